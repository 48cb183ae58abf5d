package press

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/fanfold-printer/fanfold/la50"
	"github.com/fanfold-printer/fanfold/terminal"
)

// Terminal returns the set-up of a terminal that has this printer on its port.
func (s Settings) Terminal(port io.Writer) terminal.Config {
	return terminal.Config{
		Printer:     port,
		AutoPrinter: s.Model == la50.Auto && s.Margin == la50.ModelMargin,
		CodePage:    s.Encoding.String(),
		Nation:      s.Nation.String(),
	}
}

// ErrNothingSent says that a host printed nothing through its terminal.
var ErrNothingSent = errors.New("the host sent nothing to the printer")

// Replay plays what a host sent to a terminal, and writes what left the terminal's printer port.
func (s Settings) Replay(port io.Writer, model terminal.Model, host io.Reader) error {
	t := terminal.New(model, s.Terminal(port))
	_, err := io.Copy(t, host)
	if err = cmp.Or(err, t.Flush()); err == nil && t.Status().Printed == 0 {
		return fmt.Errorf("%w of this %s; to print its last screen use fanfold screen", ErrNothingSent, model.Name)
	}
	return err
}
