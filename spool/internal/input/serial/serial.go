// Package serial is the input that listens on a serial port.
//
// Package serialport deals with the system. This one keeps the port open as its
// adapter comes and goes, signals Ready/Busy, and says in the log when the line
// seems to be set up wrongly or has lost characters.
package serial

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/fanfold-printer/fanfold/internal/serialport"
	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/input"
)

// reopenInterval is how often a missing device is looked for.
const reopenInterval = 500 * time.Millisecond

// A Port is a serial device and how it is set up.
type Port struct {
	Device string
	serialport.Format

	// XON selects the XON/XOFF protocol.
	XON bool

	// ReadyLine, "dtr" or "rts", selects the Ready/Busy protocol on that line,
	// and BusyHigh its polarity.
	ReadyLine string
	BusyHigh  bool

	Printer input.Printer
	Status  *input.Status

	fake   device // for tests, since a pseudo-terminal has no modem lines
	device device
}

// device is what we use of a [serialport.Port].
type device interface {
	io.WriteCloser
	Receive(buffer []byte) (data []byte, damaged []int, err error)
	Baud() int
	Overruns() int
	Interrupt()
	SetDTR(high bool) error
	SetRTS(high bool) error
}

// Open opens the device. One that is absent is no error: Run waits for it.
func (p *Port) Open() error {
	if err := p.connect(); err != nil && !errors.Is(err, serialport.ErrAbsent) {
		return fmt.Errorf("serial port %s: %w", p.Device, err)
	}
	return nil
}

// Close implements [input.Input].
func (p *Port) Close() error {
	d := p.device
	if p.device = nil; d == nil {
		return nil
	}
	return d.Close()
}

// Run implements [input.Input].
func (p *Port) Run(ctx context.Context) {
	for {
		switch err := p.connect(); {
		case errors.Is(err, serialport.ErrAbsent):
			p.Status.Down("no such device; waiting for it to be plugged in (fanfold ports lists the ones that are)")
		case err != nil:
			p.Status.Down(err.Error())
		default:
			p.Status.Up("connected")
			p.Status.Connected(1)
			_ = p.Printer.Serve(ctx, p.line()) // each system has its own error for a pulled plug
			p.Status.Connected(-1)
			_ = p.Close()
			if ctx.Err() == nil {
				p.Status.Down("the device has gone; waiting for it to come back")
			}
		}
		if !input.Sleep(ctx, reopenInterval) {
			return
		}
	}
}

func (p *Port) connect() error {
	if p.device != nil {
		return nil
	}
	if p.device = p.fake; p.device == nil {
		port, err := serialport.Open(p.Device, p.Format)
		if err != nil {
			return err
		}
		p.device = port
	}
	if p.ReadyLine != "" && p.setReady(false) != nil {
		_ = p.Close()
		return errors.New("it has no modem-control lines for Ready/Busy; use --flow xon-xoff")
	}
	return nil
}

func (p *Port) setReady(ready bool) error {
	if p.ReadyLine == "rts" {
		return p.device.SetRTS(ready != p.BusyHigh)
	}
	return p.device.SetDTR(ready != p.BusyHigh)
}

func (p *Port) line() *input.Line {
	d := p.device
	diagnostics := lineDiagnostics{log: p.Status.Log, baud: p.Baud, overruns: d.Overruns()}
	diagnostics.checkRate(d.Baud())
	line := &input.Line{
		Source:     archive.Source{Input: archive.Serial, Address: p.Device},
		Key:        "serial " + p.Device,
		Interrupt:  d.Interrupt,
		Reply:      d,
		XON:        p.XON,
		Unpausable: true,
		Read: func(buffer []byte) (chunk input.Chunk, err error) {
			chunk.Data, chunk.Damaged, err = d.Receive(buffer)
			diagnostics.examine(chunk)
			diagnostics.checkOverruns(d.Overruns())
			return chunk, err
		},
	}
	if p.ReadyLine != "" {
		line.SetReady = p.setReady
	}
	return line
}
