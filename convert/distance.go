package convert

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/fanfold-printer/fanfold/paper"
)

// A Distance is a length as people write it: a number with in, mm, cm or pt.
// A bare number is in inches.
type Distance paper.Length

const maxDistance = 20 * paper.Inch

var units = []struct {
	name   string
	inches float64
}{{"in", 1}, {"mm", 1 / 25.4}, {"cm", 1 / 2.54}, {"pt", 1. / 72}, {"", 1}}

// Length returns the distance in the page model's units.
func (d Distance) Length() paper.Length { return paper.Length(d) }

// String gives inches, with enough places to read back the same distance.
func (d Distance) String() string {
	return strconv.FormatFloat(math.Round(d.Length().Inches()*1e6)/1e6, 'f', -1, 64) + "in"
}

// MarshalText returns the distance in inches.
func (d Distance) MarshalText() ([]byte, error) { return []byte(d.String()), nil }

// UnmarshalText reads a distance of up to 20 inches either way.
func (d *Distance) UnmarshalText(text []byte) error {
	for _, unit := range units {
		number, found := strings.CutSuffix(strings.ToLower(string(text)), unit.name)
		n, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
		if inches := n * unit.inches; found && err == nil && math.Abs(inches) <= maxDistance.Inches() {
			*d = Distance(math.Round(inches * float64(paper.Inch)))
			return nil
		}
	}
	return fmt.Errorf("%q is not a distance of up to 20 inches; write it as 0.5in, 6mm, 1.2cm or -10pt", text)
}
