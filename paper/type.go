package paper

// A Type says how a run is set. Whatever its size, its baseline starts at the
// run's X, and [Baseline] below its Y.
type Type struct {
	Face Face

	// Size is the height of the em. The [Dots] face has its usual height at 12 points.
	Size Length

	// Width is that of each glyph, where it isn't the run's Pitch.
	Width Length

	// Chars, unless nil, has an entry for each rune of the run. The run's Pitch
	// is then only the usual width of a character.
	Chars []Char

	// Angle turns the run counterclockwise about the start of its baseline, in degrees.
	Angle float64

	// Slant is how far the glyphs lean to the right for each unit of height.
	Slant float64
}

// A Face is a kind of typeface.
type Face uint8

// The faces.
const (
	Dots  Face = iota // a print head's
	Mono              // such as Courier
	Sans              // such as Univers or Arial
	Serif             // such as Times
)

// String returns the face's name.
func (f Face) String() string { return [...]string{"dots", "mono", "sans", "serif"}[min(f, Serif)] }

// A Char is the measure of one character of a run.
type Char struct {
	// Advance is the distance to the next character. The glyph is fitted to Width.
	Advance, Width Length

	// Glyph, unless nil, is a down-loaded picture that is drawn in place of the face's.
	// Its X and Y are from the start of the character's baseline, and it takes the run's colour.
	Glyph *Image
}
