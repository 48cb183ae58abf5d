// Package serial is the input that listens on a serial port.
//
// go.bug.st/serial opens the port raw, sets its speed and format, and moves
// the modem lines. It turns the system's flow control off, which suits us: the
// printer decides when to stop the host. It also turns a damaged character into
// a NUL without a word, so on Linux we ask the system to mark those instead.
package serial

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"time"

	"go.bug.st/serial"

	"github.com/fanfold-printer/fanfold/internal/serialport"
	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/intake"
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

	Printer intake.Printer
	Status  *intake.Status

	open   func(string, *serial.Mode) (*device, error) // openDevice, outside tests
	device *device
}

// Open opens the device. One that is absent is no error: Run waits for it.
func (p *Port) Open() error {
	if err := p.connect(); err != nil && !absent(err) {
		return fmt.Errorf("serial port %s: %s", p.Device, p.explain(err))
	}
	return nil
}

// Close implements [intake.Input].
func (p *Port) Close() error {
	d := p.device
	if p.device = nil; d == nil {
		return nil
	}
	return d.close()
}

// Run implements [intake.Input].
func (p *Port) Run(ctx context.Context) {
	for {
		if err := p.connect(); err != nil {
			p.Status.Down(p.explain(err))
		} else {
			p.Status.Up("connected")
			p.Status.Connected(1)
			_ = p.Printer.Serve(ctx, p.line()) // each system has its own error for a pulled plug
			p.Status.Connected(-1)
			_ = p.Close()
			if ctx.Err() == nil {
				p.Status.Down("the device has gone; waiting for it to come back")
			}
		}
		if !intake.Sleep(ctx, reopenInterval) {
			return
		}
	}
}

var errNoModemLines = errors.New("it has no modem-control lines for Ready/Busy; use --flow xon-xoff")

func (p *Port) connect() (err error) {
	if p.device != nil {
		return nil
	}
	if p.open == nil {
		p.open = openDevice
	}
	if p.device, err = p.open(p.Device, p.Mode()); err != nil {
		return err
	}
	if p.ReadyLine != "" && p.setReady(false) != nil {
		_ = p.Close()
		return errNoModemLines
	}
	return nil
}

func (p *Port) setReady(ready bool) error {
	if p.ReadyLine == "rts" {
		return p.device.control.SetRTS(ready != p.BusyHigh)
	}
	return p.device.control.SetDTR(ready != p.BusyHigh)
}

func (p *Port) line() *intake.Line {
	d := p.device
	var marks unmarker
	doctor := doctor{log: p.Status.Log, baud: p.Baud}
	line := &intake.Line{
		Source:     archive.Source{Input: archive.Serial, Address: p.Device},
		Key:        "serial " + p.Device,
		Interrupt:  d.interrupt,
		Reply:      d.data,
		XON:        p.XON,
		Relentless: true,
		Read: func(buffer []byte) (intake.Chunk, error) {
			n, err := d.data.Read(buffer)
			chunk := intake.Chunk{Data: buffer[:n]}
			if d.marksErrors {
				chunk = marks.decode(chunk.Data)
			}
			doctor.examine(chunk)
			if errors.Is(err, io.EOF) {
				err = io.ErrUnexpectedEOF // a serial line has no end: the device has gone
			}
			return chunk, err
		},
	}
	if p.ReadyLine != "" {
		line.SetReady = p.setReady
	}
	return line
}

func absent(err error) bool {
	port, ok := errors.AsType[*serial.PortError](err)
	return ok && port.Code() == serial.PortNotFound || errors.Is(err, fs.ErrNotExist)
}

// explain gives the cause of a failure to open, and the mend.
func (p *Port) explain(err error) string {
	code := serial.PortErrorCode(-1)
	if port, ok := errors.AsType[*serial.PortError](err); ok {
		code = port.Code()
	}
	switch {
	case absent(err):
		return "no such device; waiting for it to be plugged in (fanfold ports lists the ones that are)"
	case errors.Is(err, errNoModemLines):
		return err.Error()
	case code == serial.PermissionDenied, errors.Is(err, fs.ErrPermission):
		return "permission denied; add this user to the device's group, usually dialout"
	case code == serial.PortBusy, busy(err):
		return "another program is using it; stop that program, or choose another port"
	default:
		return fmt.Sprintf("cannot be opened as a serial port at %d baud (%v); fanfold ports lists the ports, and --baud sets the rate", p.Baud, err)
	}
}
