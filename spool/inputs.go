package spool

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/fanfold-printer/fanfold/internal/serialport"
	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/filing"
	"github.com/fanfold-printer/fanfold/spool/internal/input"
	"github.com/fanfold-printer/fanfold/spool/internal/input/folder"
	"github.com/fanfold-printer/fanfold/spool/internal/input/follow"
	"github.com/fanfold-printer/fanfold/spool/internal/input/lpd"
	"github.com/fanfold-printer/fanfold/spool/internal/input/network"
	"github.com/fanfold-printer/fanfold/spool/internal/input/serial"
	"github.com/fanfold-printer/fanfold/spool/internal/store/durable"
)

// An input is one of a printer's ways in.
type inputInfo struct {
	kind    archive.Input
	address string
	status  *input.Status
}

// An opener opens the inputs of a service's printers.
type opener struct {
	service *Service
	lpd     map[string]*lpd.Server // printers may share a port, as its queues
	claimed map[string]bool
}

func (s *Service) openInputs() error {
	o := opener{s, map[string]*lpd.Server{}, map[string]bool{}}
	for _, p := range s.printers {
		for _, kind := range []struct {
			list []string
			open func(*Printer, string) error
		}{
			{p.config.Listen, o.listen}, {p.config.Connect, o.connect}, {p.config.LPD, o.serveLPD},
			{p.config.Serial, o.serial}, {p.config.Watch, o.watch}, {p.config.Follow, o.follow},
		} {
			for _, address := range kind.list {
				if err := kind.open(p, address); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// SetConsole gives the address of a web console, which a browser that comes to
// a printing port is then told of. It may be called while the service runs.
func (s *Service) SetConsole(url string) { s.console.Store(&url) }

func (s *Service) consoleAddress() string { return *cmp.Or(s.console.Load(), new("")) }

func (p *Printer) addInput(kind archive.Input, address string) *input.Status {
	status := &input.Status{Log: p.log.With(string(kind), address), Changed: p.touch}
	status.Opened = func(state string) {
		preposition := map[string]string{"listening": " on", "connected": " to"}[state]
		p.log.Info(state+preposition+" "+address, "input", kind)
	}
	p.inputs = append(p.inputs, inputInfo{kind, address, status})
	return status
}

func (o opener) run(in input.Input) { o.service.inputs = append(o.service.inputs, in) }

// claim refuses an input that is given twice, whose two readers would each get half.
func (o opener) claim(flag, address string) error {
	if o.claimed[flag+address] {
		return fmt.Errorf("%s %s is given twice; give each input to one printer, once", flag, address)
	}
	o.claimed[flag+address] = true
	return nil
}

func (o opener) listen(p *Printer, text string) error {
	address, _ := network.ParseAddress(text) // it was validated
	listener, err := network.Listen(address.HostPort, "--listen", o.service.config.MaxConnections)
	if err != nil {
		return err
	}
	kind := archive.TCP
	if address.Telnet {
		kind = archive.Telnet
	}
	o.run(&network.Server{
		Listener: listener, Telnet: address.Telnet, XON: p.config.Flow == "xon-xoff", Allow: p.config.Allow,
		Idle: p.idle(), Console: o.service.consoleAddress, Printer: receiver{p.lines}, Status: p.addInput(kind, listener.Addr()),
	})
	return nil
}

func (o opener) connect(p *Printer, text string) error {
	address, _ := network.ParseAddress(text)
	o.run(&network.Dialer{
		Address: address, XON: p.config.Flow == "xon-xoff", Idle: p.idle(),
		Printer: receiver{p.lines}, Status: p.addInput(archive.Connect, address.String()),
	})
	return o.claim("--connect", address.HostPort)
}

func (o opener) serveLPD(p *Printer, text string) error {
	address, _ := network.ParseAddress(text)
	server := o.lpd[address.HostPort]
	if server != nil {
		p.inputs = append(p.inputs, inputInfo{archive.LPD, server.Addr(), server.Status})
	} else {
		listener, err := network.Listen(address.HostPort, "--lpd", o.service.config.MaxConnections)
		if err != nil {
			return err
		}
		server = &lpd.Server{Listener: listener, Console: o.service.consoleAddress, Status: p.addInput(archive.LPD, listener.Addr())}
		o.lpd[address.HostPort] = server
		o.run(server)
	}
	server.Queues = append(server.Queues, lpd.Queue{Printer: receiver{p.lines}, Allow: p.config.Allow})
	return o.claim("--lpd", address.HostPort+" for "+p.Name())
}

func (o opener) serial(p *Printer, device string) error {
	if err := o.claim("--serial", device); err != nil {
		return err
	}
	c := &p.config
	port := &serial.Port{
		Device: device, Format: serialport.Format{Baud: c.Baud, DataBits: c.dataBits(), Parity: c.Parity, StopBits: c.StopBits},
		XON: c.Flow == "xon-xoff", BusyHigh: c.BusyLevel == "high",
		Printer: receiver{p.lines}, Status: p.addInput(archive.Serial, device),
	}
	if c.Flow == "ready-busy" {
		port.ReadyLine = c.ReadyLine
	}
	o.run(port)
	return port.Open()
}

func (o opener) watch(p *Printer, path string) error {
	path, err := filepath.Abs(path)
	if err == nil {
		err = o.refuseOwnFolders(path)
	}
	if err == nil {
		err = durable.MakeFolder(path, durable.FolderMode(o.service.config.FileMode))
	}
	if err != nil {
		return fmt.Errorf("cannot watch %s: %w; give --watch a folder of its own", path, err)
	}
	o.run(&folder.Watcher{
		Path: path, Idle: p.idle(), Printer: receiver{p.lines}, Status: p.addInput(archive.Watch, path),
	})
	return o.claim("--watch", resolve(path))
}

// refuseOwnFolders keeps the watcher, which removes what it prints, away from our own files.
func (o opener) refuseOwnFolders(path string) error {
	for _, own := range []string{"archive", filing.JournalFolder, filing.StateFolder} {
		own = filepath.Join(resolve(o.service.config.Data), own)
		if strings.HasPrefix(resolve(path)+string(filepath.Separator), own+string(filepath.Separator)) {
			return fmt.Errorf("it is in %s, where fanfold keeps its own files", own)
		}
	}
	return nil
}

func resolve(path string) string {
	resolved, _ := filepath.EvalSymlinks(path)
	return cmp.Or(resolved, path)
}

func (o opener) follow(p *Printer, path string) error {
	path, err := filepath.Abs(path)
	if err != nil {
		return err
	}
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("cannot follow %s: it is not a plain file; use --watch for a folder, or --serial for a device", path)
	}
	for _, other := range o.service.printers {
		for _, watched := range other.config.Watch {
			if watched, _ = filepath.Abs(watched); resolve(watched) == resolve(filepath.Dir(path)) {
				return fmt.Errorf("cannot follow %s: its folder is watched, so it would be printed twice and removed; give --watch a folder of its own", path)
			}
		}
	}
	follower := &follow.Follower{
		Path: path, Printer: receiver{p.lines}, Status: p.addInput(archive.Follow, path), Disk: o.service.filer.Disk,
		SnapshotPath: filepath.Join(o.service.filer.Lines.Folder, fmt.Sprintf("%.8x.snapshot", sha256.Sum256([]byte(path)))),
	}
	if p.config.Idle == 0 {
		follower.IdleTimeout = follow.FlushWait
	}
	o.run(follower)
	return o.claim("--follow", path)
}
