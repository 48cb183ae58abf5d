package terminal_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/fanfold-printer/fanfold/terminal"
)

func openProfile(t *testing.T, text string) (terminal.Model, error) {
	path := filepath.Join(t.TempDir(), "lab.profile")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return terminal.Open(path)
}

func TestProfileEncodingsAndLineEnds(t *testing.T) {
	// It extends the built-in terminal whose name it takes.
	const text = "format 1\nterminal adm3a Ours\n\textends adm3a\n\tESC P -> print-through ESC Q // printer\n"
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
	for form, saved := range map[string]string{
		"plain": text, "BOM": "\ufeff" + text, "UTF-16": utf16, "Latin-1 comment": text + "// caf\xe9", "no last newline": strings.TrimSpace(text),
		"CR LF": strings.ReplaceAll(text, "\n", "\r\n"), "CR": strings.ReplaceAll(text, "\n", "\r"),
	} {
		model, err := openProfile(t, saved)
		if err != nil {
			t.Fatalf("%s: %v", form, err)
		}
		var printed strings.Builder
		term := terminal.New(model, terminal.Config{Printer: &printed})
		fmt.Fprint(term, "\x1b= \"a\x1bPreport\x1bQb")
		if screen := strings.TrimRight(term.Text(), "\n"); screen != "  ab" || printed.String() != "report" {
			t.Errorf("%s: showed %q and printed %q", form, screen, &printed)
		}
	}
}

func TestAProfileTakesItsAncestorsTerminfoName(t *testing.T) {
	for parent, want := range map[string]string{"kaypro84": "kaypro", "vt240": "vt220", "teletype": ""} {
		if model, err := openProfile(t, "terminal lab\nextends "+parent); err != nil || model.Terminfo != want {
			t.Errorf("after %s it is %q (%v), want %q", parent, model.Terminfo, err, want)
		}
	}
}

func TestAHeadingsCommentIsNotItsTitle(t *testing.T) {
	if model, err := openProfile(t, "terminal lab The lab's // since 1984"); err != nil || model.Title != "The lab's" {
		t.Errorf("the title is %q (%v)", model.Title, err)
	}
}

func TestProfileErrorsAreInLineOrder(t *testing.T) {
	_, err := openProfile(t, "terminal a\n^K -> upward\n"+strings.Repeat("size\n", 11))
	lines := strings.Split(fmt.Sprint(err), "\n")
	if len(lines) != 11 || !strings.Contains(lines[0], ":2: ") || lines[10] != "and 2 more" {
		t.Error(err)
	}
}

func TestAProfileThatCannotBeUsed(t *testing.T) {
	for text, want := range map[string]string{
		"":                                  "lab.profile: there is no terminal in it",
		"terminal a\nterminal b":            "lab.profile:2: a second terminal",
		"terminal a\n\n^K -> upward":        `lab.profile:3: there is no action or keyword "upward"`,
		"terminal a\nglyphs \"a\" \"\xe9\"": "lab.profile:2: this line is not UTF-8",
		"t\x00e\x00r\x00m\x00":              "lab.profile: it is not text",
		strings.Repeat("// x\n", 60000):     "too large to be a profile",
	} {
		if _, err := openProfile(t, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30q: got %v, want %s", text, err, want)
		}
	}
	if _, err := terminal.Open("missing.profile"); err == nil || !strings.Contains(err.Error(), "open missing.profile") {
		t.Errorf("a missing file gives %v", err)
	}
}

func TestEveryNameFindsItsOwnTerminal(t *testing.T) {
	models := terminal.Models()
	if len(models) < 150 {
		t.Errorf("there are only %d terminals", len(models))
	}
	for _, model := range models {
		for _, name := range append(model.Aliases, model.Name) {
			if found, err := terminal.Open(strings.ToUpper(name)); err != nil || found.Title != model.Title {
				t.Errorf("%s finds %q, not %q (%v)", name, found.Title, model.Title, err)
			}
		}
	}
}

func TestAMistypedProfileGetsTheNearest(t *testing.T) {
	for typed, want := range map[string]string{"wy-50": "wy50", "adm3": "adm3a", "hp2262": "hp2622", "teleray": "teleray7"} {
		if _, err := terminal.Open(typed); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want an offer of %s", typed, err, want)
		}
	}
}
