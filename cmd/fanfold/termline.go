package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"go.bug.st/serial"

	"github.com/fanfold-printer/fanfold/internal/tui/link"
	"github.com/fanfold-printer/fanfold/la50"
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
	offer(cmd, "parity", "none", "even", "odd", "mark", "space")
	offer(cmd, "flow", "xon-xoff", "none")
	return f
}

// A connector opens the line to the host.
type connector func(context.Context, link.Terminal) (link.Link, error)

// connector reads the target. An error is one of usage.
func (f *lineFlags) connector(args []string, isCommand bool, bits la50.DataBits) (connector, error) {
	port, err := f.port(args[0], bits)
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

func (f *lineFlags) port(device string, bits la50.DataBits) (link.SerialPort, error) {
	parity, knownParity := map[string]serial.Parity{
		"none": serial.NoParity, "even": serial.EvenParity, "odd": serial.OddParity,
		"mark": serial.MarkParity, "space": serial.SpaceParity,
	}[f.parity]
	stop, knownStop := map[int]serial.StopBits{1: serial.OneStopBit, 2: serial.TwoStopBits}[f.stopBits]
	port := link.SerialPort{
		Device: device, XON: f.flow == "xon-xoff",
		Mode: serial.Mode{BaudRate: f.baud, DataBits: 8, Parity: parity, StopBits: stop},
	}
	if bits == la50.SevenBits {
		port.Mode.DataBits = 7
	}
	switch {
	case f.baud < 1:
		return port, fmt.Errorf("--baud %d: give a rate such as 9600", f.baud)
	case !knownParity:
		return port, fmt.Errorf("--parity %q: use none, even, odd, mark or space", f.parity)
	case !knownStop:
		return port, fmt.Errorf("--stop-bits %d: use 1 or 2", f.stopBits)
	case !port.XON && f.flow != "none":
		return port, fmt.Errorf("--flow %q: use xon-xoff or none", f.flow)
	}
	return port, nil
}
