//go:build interop

package terminal_test

import (
	"errors"
	"os/exec"
	"strings"
	"testing"

	"github.com/fanfold-printer/fanfold/terminal"
)

// terminfoHeading returns all the names of the entry that has this name, or "".
func terminfoHeading(t *testing.T, name string) string {
	out, err := exec.Command("infocmp", "-q", "-1", name).Output()
	if _, unknown := errors.AsType[*exec.ExitError](err); unknown {
		return ""
	} else if err != nil {
		t.Fatal(err)
	}
	heading, _, _ := strings.Cut(string(out), "\n")
	return heading
}

// A host looks our name up in its terminfo, so if it names another terminal there,
// the host would send that terminal's sequences.
func TestInteropNoNameIsAnotherTerminals(t *testing.T) {
	for _, model := range terminal.Models() {
		own := ""
		if model.Terminfo != "" {
			if own = terminfoHeading(t, model.Terminfo); own == "" {
				t.Errorf("%s: terminfo has no %s; is ncurses-term installed?", model.Name, model.Terminfo)
			}
		}
		for _, name := range append(model.Aliases, model.Name) {
			if found := terminfoHeading(t, name); found != "" && found != own {
				t.Errorf("%s (%s): terminfo's %s is %s", model.Name, model.Title, name, found)
			}
		}
	}
}
