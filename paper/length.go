package paper

// A Length is a distance on paper, in units of 1/79200 inch.
type Length int64

const (
	// Inch is the length of an inch.
	Inch Length = 79200

	// Point is 1/72 inch, which is also the distance between two wires of the
	// print head.
	Point = Inch / 72

	// LeftMargin is where column 1 starts on a sheet.
	LeftMargin = Inch / 4

	// CharacterHeight is the height of the nine wires that print a character.
	CharacterHeight = 9 * Point

	// Baseline is how far below the top of its cell a character stands.
	Baseline = 7 * Point

	// MaxSide is the longest side of a sheet: the most that PDF viewers open.
	MaxSide = 200 * Inch
)

// Points returns the length in points.
func (l Length) Points() float64 { return float64(l) / float64(Point) }

// Inches returns the length in inches.
func (l Length) Inches() float64 { return float64(l) / float64(Inch) }
