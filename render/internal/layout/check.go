package layout

import (
	"errors"
	"fmt"

	"github.com/fanfold-printer/fanfold/paper"
)

const (
	// minSide is the shortest side that PDF allows a page.
	minSide = 3 * paper.Point

	// Glyphs are drawn to their pitch, and font files hold them within these.
	minPitch = paper.Point / 2
	maxPitch = 2 * paper.Inch
)

// checkSheet refuses a sheet that breaks the page model's rules. The printer
// makes none, but a program that builds its own sheets can.
func checkSheet(s *paper.Sheet) error {
	if min(s.Width, s.Height) < minSide || max(s.Width, s.Height) > paper.MaxSide {
		return fmt.Errorf("a sheet is %.4g by %.4g inches; each side must be from 1/24 inch to %g inches",
			s.Width.Inches(), s.Height.Inches(), paper.MaxSide.Inches())
	}
	for i := range s.Runs {
		if pitch := s.Runs[i].Pitch; pitch < minPitch || pitch > maxPitch {
			return fmt.Errorf("a run has a pitch of %.4g inch; it must be from 1/144 inch to 2 inches", pitch.Inches())
		}
	}
	for i := range s.Images {
		if err := checkImage(&s.Images[i]); err != nil {
			return err
		}
	}
	return nil
}

func checkImage(m *paper.Image) error {
	switch {
	case m.Columns <= 0 || m.Rows <= 0 || int64(len(m.Dots)) != int64(m.Columns)*int64(m.Rows):
		return fmt.Errorf("an image of %d by %d cells has %d dots", m.Columns, m.Rows, len(m.Dots))
	case m.DotWidth <= 0 || m.DotHeight <= 0 || max(m.DotWidth, m.DotHeight) > paper.MaxSide:
		return errors.New("an image's dots have no size, or are larger than any sheet")
	case len(m.Inks) == 0 || len(m.Inks) > 255:
		return fmt.Errorf("an image has %d inks; it must have from 1 to 255", len(m.Inks))
	}
	return nil
}
