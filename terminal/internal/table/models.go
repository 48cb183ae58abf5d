package table

import (
	"cmp"
	"fmt"
	"slices"
	"sync"

	"github.com/fanfold-printer/fanfold/terminal/internal/axel"
	"github.com/fanfold-printer/fanfold/terminal/internal/device"
	"github.com/fanfold-printer/fanfold/terminal/internal/profile"
	"github.com/fanfold-printer/fanfold/terminal/internal/vt"
)

// A Catalog makes models of a library's profiles.
type Catalog struct {
	Library *profile.Library

	// Dialects are the terminals written in Go, which a profile may extend.
	Dialects []device.Model
}

// Terminals returns the headings of the library's own terminals, without its families.
func (c Catalog) Terminals() []profile.Heading {
	return slices.DeleteFunc(c.Library.Headings(), func(h profile.Heading) bool { return h.Family })
}

// Model reads and compiles one profile. An error has a line for each mistake.
func (c Catalog) Model(name string) (device.Model, error) {
	ancestry, err := c.Ancestry(name)
	if err != nil {
		return device.Model{}, err
	}
	p, err := compile(ancestry, c.dialect(ancestry.Dialect))
	if err != nil {
		return device.Model{}, err
	}
	indexed := sync.OnceValue(p.index) // a mere listing needs no index
	own := ancestry.Own()
	model := device.Model{
		Name: own.Name, Aliases: own.Aliases, Title: cmp.Or(own.Title, own.Name),
		Terminfo: own.Terminfo, Source: source(own), PrintPaths: p.printPaths, Rows: p.rows, Cols: p.cols,
		CodePage: p.codePage, New: func(d *device.Device) device.Dialect { return indexed().start(d) },
	}
	return model, nil
}

// NearestTerminfo returns the terminfo name of a profile or of its nearest
// ancestor that has one, or "".
func (c Catalog) NearestTerminfo(name string) string {
	ancestry, err := c.Ancestry(name)
	if err != nil {
		return ""
	}
	for _, p := range slices.Backward(ancestry.Profiles) {
		if p.Terminfo != "" {
			return p.Terminfo
		}
	}
	if base := c.dialect(ancestry.Dialect); base != nil {
		return base.Terminfo
	}
	return ""
}

// Ancestry reads one profile and its ancestors.
func (c Catalog) Ancestry(name string) (*profile.Ancestry, error) {
	return c.Library.Ancestry(name, func(name string) bool { return c.dialect(name) != nil })
}

// ecma48 is the dialect under every ANSI profile. It is no terminal of its
// own, and takes the print paths of DEC's.
var ecma48 = sync.OnceValue(func() *device.Model {
	return &device.Model{Rows: defaultRows, Cols: defaultCols, PrintPaths: vt.PrintPaths(), New: vt.Generic().New}
})

func (c Catalog) dialect(name string) *device.Model {
	if name == "ecma48" {
		return ecma48()
	}
	if d := axel.Dialect(name); d != nil {
		return d
	}
	for i, m := range c.Dialects {
		if m.Name == name || slices.Contains(m.Aliases, name) {
			return &c.Dialects[i]
		}
	}
	return nil
}

func source(p *profile.Profile) string {
	sheet := fmt.Sprintf("1985 data sheet, page %d", p.Sheet)
	switch {
	case p.Sheet == 0:
		return cmp.Or(p.Source, p.At.File)
	case p.Source == "":
		return sheet
	}
	return p.Source + "; " + sheet
}
