package journal

import (
	"fmt"
	"slices"

	"github.com/fanfold-printer/fanfold/spool/archive"
)

// These are the values that this release can obey, for the types that don't
// check themselves as they are read. An input is not among them: it is only
// shown, and a program that submits jobs may name its own.
var (
	knownEndings = []archive.Ending{
		archive.Close, archive.Silence, archive.Banner, archive.Trailer, archive.Button, archive.Shutdown,
		archive.Size, archive.Broken, archive.Interrupted, archive.Crash, archive.Stalled,
	}
	knownEdits = []archive.EditKind{archive.Damaged, archive.Overflow, archive.LineFeed}
)

func checkKnown[T ~string](what string, value T, known []T) error {
	if value == "" || slices.Contains(known, value) {
		return nil
	}
	return fmt.Errorf("unknown %s %q", what, value)
}

func (n note) checkKnown() error {
	switch {
	case n.Edit != nil:
		return checkKnown("kind of edit", n.Edit.Kind, knownEdits)
	case n.Cut != nil:
		return checkKnown("ending", n.Cut.By, knownEndings)
	case n.Seal != nil:
		return checkKnown("ending", n.Seal.By, knownEndings)
	default:
		return nil
	}
}
