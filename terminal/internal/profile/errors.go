package profile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// maxErrors is how many errors a message lists. A file with more is
// probably not a profile.
const maxErrors = 10

// A Position is a line of a file.
type Position struct {
	File string
	Line int
}

func (p Position) String() string { return fmt.Sprintf("%s:%d", p.File, p.Line) }

// Wrap puts the position before an error's text. It passes nil through.
func (p Position) Wrap(err error) error {
	if err == nil {
		return nil
	}
	return lineErrors{{p, err}}
}

type lineError struct {
	at  Position
	err error
}

type lineErrors []lineError

func (f lineErrors) Error() string {
	var lines []string
	for _, one := range f[:min(len(f), maxErrors)] {
		lines = append(lines, fmt.Sprintf("%s: %v", one.at, one.err))
	}
	if len(f) > maxErrors {
		lines = append(lines, fmt.Sprintf("and %d more", len(f)-maxErrors))
	}
	return strings.Join(lines, ";\n")
}

// Join gathers what [Position.Wrap] and Join have returned into one error, in
// the order of their lines.
func Join(errs ...error) error {
	var all lineErrors
	for _, err := range errs {
		if some, ok := errors.AsType[lineErrors](err); ok {
			all = append(all, some...)
		} else if err != nil {
			return err
		}
	}
	if len(all) == 0 {
		return nil
	}
	slices.SortStableFunc(all, func(a, b lineError) int { return cmp.Compare(a.at.Line, b.at.Line) })
	return all
}
