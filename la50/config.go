package la50

import (
	"fmt"
	"strings"
)

// Config holds the printer's switches. The zero value is the default for each.
type Config struct {
	Model    Model    `json:"model"`
	Nation   Nation   `json:"nation"`
	Aspect   Aspect   `json:"aspect"`
	Margin   Margin   `json:"margin"`
	DataBits DataBits `json:"data_bits"`
	Encoding Encoding `json:"encoding"`
	LineEnds LineEnds `json:"line_ends"`
	Carriage Carriage `json:"carriage_control"`
	Limits   Limits   `json:"limits,omitzero"`

	// UsualEncoding is the code page that the stream's source is known to favour.
	// [Detect] takes it unless another reads clearly better, or, if it is [DEC],
	// unless the stream has bytes that DEC's set lacks or is UTF-8.
	UsualEncoding Encoding `json:"usual_encoding,omitempty"`
}

// A Model is a set of commands and habits.
type Model uint8

// The models.
const (
	Auto Model = iota // an LA50 that also knows later printers and text files
	LA50              // the manual, exactly
)

// A Nation chooses the character sets at power-up (LA50 table 3-1). Its value
// is that of the switches SW1-1 to SW1-4.
type Nation uint8

// The nations.
const (
	US Nation = iota
	Britain
	Finland
	France
	FrenchCanada
	Germany
	Italy
	Japan
	NorwayDenmark
	Spain
	Sweden
)

// An Aspect is the shape of a graphic dot (LA50 3.3.2).
type Aspect uint8

// The aspect ratios.
const (
	Aspect2To1  Aspect = iota // 144 dots an inch
	Aspect25To1               // 180 dots an inch: 2.5 to 1
)

// A Margin says what becomes of characters past the right margin (LA50 3.3.4).
type Margin uint8

// The margin settings.
const (
	ModelMargin Margin = iota // the LA50 truncates; Auto widens the sheet
	Truncate
	Wrap
)

// DataBits is the number of data bits in a character (LA50 3.3.6).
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
	AutoLineEnds LineEnds = iota // CRLFLineEnds for the LA50; else LFLineEnds, unless Detect finds otherwise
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

// The names of each setting's values, in order. A value's other spellings
// follow its name, after spaces.
var (
	modelNames  = []string{"auto", "la50"}
	nationNames = []string{
		"us united-states usa", "britain uk gb british", "finland fi finnish", "france fr french",
		"french-canada ca canada french-canadian", "germany de german", "italy it italian", "japan jp",
		"norway-denmark no dk norway denmark norway/denmark", "spain es spanish", "sweden se swedish",
	}
	aspectNames   = []string{"2 2:1", "2.5 2.5:1"}
	marginNames   = []string{"auto", "truncate", "wrap"}
	dataBitsNames = []string{"8", "7"}
	lineEndsNames = []string{"auto", "lf", "cr", "crlf"}
	carriageNames = []string{"none", "asa fortran"}
)

func nameOf[T ~uint8](v T, names []string) string {
	if int(v) >= len(names) {
		return fmt.Sprintf("invalid(%d)", uint8(v))
	}
	name, _, _ := strings.Cut(names[v], " ")
	return name
}

func parseName[T ~uint8](v *T, text []byte, what string, names []string) error {
	valid := make([]string, len(names))
	for i, spellings := range names {
		for s := range strings.FieldsSeq(spellings) {
			if strings.EqualFold(s, string(text)) {
				*v = T(i)
				return nil
			}
		}
		valid[i] = nameOf(T(i), names)
	}
	return unknownValue(what, text, valid)
}

func unknownValue(what string, text []byte, valid []string) error {
	return fmt.Errorf("unknown %s %q; use one of %s", what, text, strings.Join(valid, ", "))
}
