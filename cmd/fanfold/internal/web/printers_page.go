package web

import (
	"net/http"
	"net/url"
	"slices"
	"strconv"

	"github.com/fanfold-printer/fanfold/convert"
	"github.com/fanfold-printer/fanfold/spool"
)

const latestJobs = "5"

// A dipSwitch is a setting of a printer, shown as one of the LA50's switches.
type dipSwitch struct {
	setting
	Value string
	Moved bool // from where the factory left it
}

func switchesOf(c spool.PrinterConfig) []dipSwitch {
	var switches []dipSwitch
	add := func(name, label, value, factory string) {
		switches = append(switches, dipSwitch{setting{name, label}, value, value != factory})
	}
	own, factory := valuesOf(c.Settings), valuesOf(convert.Settings{})
	always := []string{"model", "nation", "margin", "aspect", "data-bits", "encoding", "look", "form"}
	for _, s := range settings {
		if slices.Contains(always, s.Name) || own[s.Name] != factory[s.Name] {
			add(s.Name, s.Label, own[s.Name], factory[s.Name])
		}
	}
	add("flow", "Flow control", c.Flow, spool.Choices("flow")[0])
	add("speed", "Speed", c.Speed, spool.Choices("speed")[0])
	if len(c.Serial) > 0 {
		add("baud", "Baud rate", strconv.Itoa(c.Baud), strconv.Itoa(spool.DefaultBaud))
		add("parity", "Parity", c.Parity, spool.Choices("parity")[0])
	}
	if c.Terminal != "" {
		add("terminal", "Terminal", c.Terminal, "")
	}
	return switches
}

type printerView struct {
	printerState
	API      string
	Dips     []dipSwitch
	Counters spool.Counters
}

// Has reports whether the printer has a fault, by its name.
func (v printerView) Has(fault string) bool { return slices.Contains(v.Faults, fault) }

// Trials are the faults that can be raised to try a host, and that have no button on the panel.
func (printerView) Trials() []fault { return faults[1:4] }

// Condition says in a word or two what the printer is doing.
func (v printerView) Condition() string {
	if v.Trouble != "" {
		return "Can't store jobs"
	}
	for _, f := range faults {
		if f.settable && v.Has(f.Name) {
			return f.Label
		}
	}
	if v.InHand > 0 {
		return "Printing"
	}
	return "Ready"
}

func (c *Console) printersPage(w http.ResponseWriter, r *http.Request) error {
	var view struct {
		Printers []printerView
		List     listView
	}
	for _, p := range c.service.Printers() {
		view.Printers = append(view.Printers, printerView{stateOf(p), "/api/printers/" + url.PathEscape(p.Name()), switchesOf(p.Config()), p.Status().Counters})
	}
	// The panel matters most when the disk is full, which is when the index fails.
	result, err := c.find(r.Context(), url.Values{"limit": {latestJobs}})
	if view.List = c.listOf(r, result, ""); err != nil {
		view.List = listView{Problem: err.Error()}
	}
	return writePage(w, http.StatusOK, "printers", c.frame("Printers", "printers", "printer", "index"), view)
}

// waysToPrint returns commands that send a first job, one for each kind of input.
func (c *Console) waysToPrint(r *http.Request) []string {
	var ways []string
	told := map[string]bool{}
	for _, printer := range c.service.Printers() {
		for _, in := range printer.Status().Inputs {
			if way := c.site.HowToPrint(printer.Name(), in); way != "" && !told[string(in.Kind)] {
				ways, told[string(in.Kind)] = append(ways, way), true
			}
		}
	}
	curl, address := "curl ", url.URL{Scheme: "http", Host: r.Host, Path: "/api/jobs"}
	if r.TLS != nil {
		address.Scheme = "https"
	}
	if c.site.Password != "" {
		curl += "-u fanfold "
	}
	return append(ways, curl+"--data-binary @FILE "+address.String())
}
