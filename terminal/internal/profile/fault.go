package profile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// maxFaults is how many faults a message lists. A file with more is
// probably not a profile.
const maxFaults = 10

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
	return faults{{p, err}}
}

type fault struct {
	at  Position
	err error
}

type faults []fault

func (f faults) Error() string {
	var lines []string
	for _, one := range f[:min(len(f), maxFaults)] {
		lines = append(lines, fmt.Sprintf("%s: %v", one.at, one.err))
	}
	if len(f) > maxFaults {
		lines = append(lines, fmt.Sprintf("and %d more", len(f)-maxFaults))
	}
	return strings.Join(lines, ";\n")
}

// Join gathers what [Position.Wrap] and Join have returned into one error, in
// the order of their lines.
func Join(errs ...error) error {
	var all faults
	for _, err := range errs {
		if some, ok := errors.AsType[faults](err); ok {
			all = append(all, some...)
		} else if err != nil {
			return err
		}
	}
	if len(all) == 0 {
		return nil
	}
	slices.SortStableFunc(all, func(a, b fault) int { return cmp.Compare(a.at.Line, b.at.Line) })
	return all
}
