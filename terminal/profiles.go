package terminal

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/fanfold-printer/fanfold/terminal/internal/profile"
	"github.com/fanfold-printer/fanfold/terminal/internal/table"
	"github.com/fanfold-printer/fanfold/terminal/internal/vt"
)

//go:generate go run ./internal/gendoc ../docs/reference/terminals.md

const (
	profileSuffix  = ".profile"
	maxProfileSize = 256 << 10
)

// Open returns the model that a user has asked for. A name that has a slash,
// or ends in ".profile", is a file that describes a terminal, in the format of
// docs/reference/profiles.md; its errors are reported by line. Any other goes to [Lookup].
func Open(name string) (Model, error) {
	if filepath.Base(name) == name && !strings.HasSuffix(strings.ToLower(name), profileSuffix) || name == "" {
		return Lookup(name)
	}
	text, err := readProfile(name)
	if err != nil {
		return Model{}, err
	}
	library := &profile.Library{Parent: profile.Builtin()}
	if err := library.Add(name, text); err != nil {
		return Model{}, err
	}
	c := catalog(library)
	switch terminals := c.Terminals(); len(terminals) {
	case 0:
		return Model{}, fmt.Errorf(`%s: there is no terminal in it; start one with "terminal NAME TITLE"`, name)
	case 1:
		model, err := c.Model(terminals[0].Name)
		model.Terminfo = c.NearestTerminfo(model.Name) // no host has a terminfo entry for a user's profile
		return exportModel(model), err
	default:
		return Model{}, fmt.Errorf(`%s: a second terminal; a file defines only one, so start the others with "family"`, terminals[1].At)
	}
}

// readProfile takes UTF-8, and what Windows editors mark as UTF-8 or UTF-16.
func readProfile(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", fmt.Errorf("terminal profile: %w", err)
	}
	defer file.Close()
	decoded := transform.NewReader(file, unicode.BOMOverride(unicode.UTF8.NewDecoder()))
	text, err := io.ReadAll(io.LimitReader(decoded, maxProfileSize+1))
	switch {
	case err != nil:
		return "", fmt.Errorf("terminal profile: %w", err)
	case slices.Contains(text, 0):
		return "", fmt.Errorf("%s: it is not text; save the profile as UTF-8", path)
	case len(text) > maxProfileSize:
		return "", fmt.Errorf("%s: it is over %d KiB, too large to be a profile", path, maxProfileSize>>10)
	}
	return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(text)), nil
}

func catalog(library *profile.Library) table.Catalog {
	return table.Catalog{Library: library, Dialects: vt.Models()}
}

// builtinProfiles compiles the built-in terminals that are wanted, and reads no others.
func builtinProfiles(wanted func(profile.Heading) bool) []Model {
	var models []Model
	c := catalog(profile.Builtin())
	for _, heading := range c.Terminals() {
		if !wanted(heading) {
			continue
		}
		model, err := c.Model(heading.Name)
		if err != nil {
			panic(err) // the data is part of the program, and its tests compile it all
		}
		models = append(models, exportModel(model))
	}
	return models
}

func allProfiles() []Model { return builtinProfiles(func(profile.Heading) bool { return true }) }

func findProfile(name string) (Model, bool) {
	found := builtinProfiles(func(h profile.Heading) bool { return h.Name == name || slices.Contains(h.Aliases, name) })
	if len(found) == 0 {
		return Model{}, false
	}
	return found[0], true
}
