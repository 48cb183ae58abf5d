package printer

// Options are the settings that every language takes. The zero value is the default for each.
type Options struct {
	Margin   Margin
	DataBits DataBits
	Encoding Encoding
	LineEnds LineEnds
	Carriage Carriage
	Limits   Limits

	// UsualEncoding is the code page that the stream's source is known to favour.
	// [DetectText] takes it unless another reads clearly better, or, if it is [DEC],
	// unless the stream has bytes that DEC's set lacks or is UTF-8.
	UsualEncoding Encoding
}

// A Margin says what becomes of characters past the right margin.
type Margin uint8

// The margin settings.
const (
	ModelMargin Margin = iota // the printer's own rule; most widen the sheet
	Truncate
	Wrap
)

// DataBits is the number of data bits in a character.
type DataBits uint8

// The character sizes.
const (
	EightBits DataBits = iota
	SevenBits          // the eighth bit is parity, and is dropped
)

// LineEnds says which control starts a new line by itself.
type LineEnds uint8

// The line ends.
const (
	AutoLineEnds LineEnds = iota // as detected, or else the printer's own rule
	LFLineEnds                   // LF, VT and FF also return the carriage; CR alone overprints
	CRLineEnds                   // CR feeds a line too, and CR LF is one line end
	CRLFLineEnds                 // each control does only its own work
)

// Carriage is a convention for paper motion that is written in the text.
type Carriage uint8

// The conventions.
const (
	NoCarriage Carriage = iota
	ASA                 // FORTRAN's: a line's first character is 1, 0, -, + or a space
)
