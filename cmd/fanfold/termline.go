package main

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/fanfold-printer/fanfold/cmd/fanfold/internal/tui/link"
	"github.com/fanfold-printer/fanfold/convert"
	"github.com/fanfold-printer/fanfold/internal/serialport"
	"github.com/fanfold-printer/fanfold/printer"
	"github.com/fanfold-printer/fanfold/spool"
)

// lineFlags set up term's serial port.
type lineFlags struct {
	baud, stopBits int
	parity, flow   string
}

func addLineFlags(cmd *cobra.Command) *lineFlags {
	f, flags := new(lineFlags), cmd.Flags()
	flags.IntVar(&f.baud, "baud", spool.DefaultBaud, "a serial port's `rate`")
	flags.StringVar(&f.parity, "parity", "none", "its `parity`: none, even, odd, mark or space")
	flags.IntVar(&f.stopBits, "stop-bits", 1, "its stop `bits`: 1 or 2")
	flags.StringVar(&f.flow, "flow", "xon-xoff", "its flow `control`: xon-xoff or none")
	offer(cmd, "parity", spool.Choices("parity")...)
	offer(cmd, "flow", "xon-xoff", "none")
	return f
}

// A connector opens the line to the host.
type connector func(context.Context, link.Terminal) (link.Link, error)

// connector parses the target. Any error is a usage error.
func (f *lineFlags) connector(args []string, isCommand bool, settings convert.Settings) (connector, error) {
	port, err := f.port(args[0], settings)
	switch {
	case err != nil:
		return nil, err
	case isCommand:
		return func(_ context.Context, t link.Terminal) (link.Link, error) { return link.Start(args, t) }, nil
	case strings.Contains(args[0], "://"):
		address, err := link.ParseAddress(args[0])
		return func(ctx context.Context, t link.Terminal) (link.Link, error) { return link.Dial(ctx, address, t) }, err
	}
	return func(context.Context, link.Terminal) (link.Link, error) { return link.OpenSerial(port) }, nil
}

// port takes the formats that serve does, but a terminal has no Ready/Busy line.
func (f *lineFlags) port(device string, settings convert.Settings) (link.SerialPort, error) {
	port := link.SerialPort{
		Device: device, XON: f.flow == "xon-xoff",
		Format: serialport.Format{Baud: cmp.Or(f.baud, spool.DefaultBaud), DataBits: 8, Parity: f.parity, StopBits: f.stopBits},
	}
	if settings.DataBits == printer.SevenBits {
		port.Format.DataBits = 7
	}
	if !port.XON && f.flow != "none" {
		return port, fmt.Errorf("--flow %q: use xon-xoff or none", f.flow)
	}
	served := spool.PrinterConfig{Settings: settings, Baud: f.baud, Parity: f.parity, StopBits: f.stopBits}
	return port, served.Validate()
}
