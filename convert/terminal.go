package convert

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/fanfold-printer/fanfold/la50"
	"github.com/fanfold-printer/fanfold/printer"
	"github.com/fanfold-printer/fanfold/terminal"
)

// TerminalConfig returns the set-up of a terminal that has this printer on its port.
func TerminalConfig(s Settings, port io.Writer) terminal.Config {
	return terminal.Config{
		Printer:     port,
		AutoPrinter: s.Model == la50.Auto && s.Margin == printer.ModelMargin,
		CodePage:    s.Encoding.String(),
		SevenBits:   s.DataBits == printer.SevenBits,
		Nation:      s.Nation.String(),
	}
}

// ErrNothingSent says that a host printed nothing through its terminal.
var ErrNothingSent = errors.New("the host sent nothing to the printer")

// Replay plays what a host sent to a terminal, and writes what left the terminal's printer port.
func Replay(s Settings, port io.Writer, model terminal.Model, host io.Reader) ([]printer.Warning, error) {
	t := terminal.New(model, TerminalConfig(s, port))
	_, err := io.Copy(t, host)
	switch err = cmp.Or(err, t.Flush()); {
	case err != nil:
		return nil, err
	case t.Status().Printed == 0:
		return nil, fmt.Errorf("%w of this %s; to print its last screen use fanfold screen", ErrNothingSent, model.Name)
	case t.Status().Transparent:
		return []printer.Warning{{Kind: "still-printing", Count: 1, Offset: t.Status().Printed, Message: "the host never " +
			"turned the printer off, so the printout is cut short or has the screen's text at its end; check --terminal and --data-bits"}}, nil
	}
	if n := t.Status().Stripped; n > 0 {
		return []printer.Warning{StrippedWarning(model.Name, n)}, nil
	}
	return nil, nil
}

// StrippedWarning tells of a terminal's [terminal.Status.Stripped].
func StrippedWarning(model string, count int64) printer.Warning {
	return printer.Warning{Kind: "stripped-bytes", Count: count, Message: fmt.Sprintf("the %s strips NUL, XON and XOFF from what it prints, and %d of "+
		"them were in printer commands or graphics; connect the host's printer line to fanfold directly", model, count)}
}
