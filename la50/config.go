package la50

import (
	"github.com/fanfold-printer/fanfold/internal/charset"
	"github.com/fanfold-printer/fanfold/printer"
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

	// UsualEncoding is as in [printer.Options].
	UsualEncoding Encoding `json:"usual_encoding,omitempty"`

	// more holds the options that have no field above.
	more printer.Options
}

func (c Config) options() printer.Options {
	o := c.more
	c.swap(&o)
	return o
}

func (c Config) with(o printer.Options) Config {
	next := Config{Model: c.Model, Nation: c.Nation, Aspect: c.Aspect}
	next.swap(&o)
	next.more = o
	return next
}

func (c *Config) swap(o *printer.Options) {
	c.Margin, c.DataBits, c.Encoding, o.Margin, o.DataBits, o.Encoding = o.Margin, o.DataBits, o.Encoding, c.Margin, c.DataBits, c.Encoding
	c.LineEnds, c.Carriage, o.LineEnds, o.Carriage = o.LineEnds, o.Carriage, c.LineEnds, c.Carriage
	c.Limits, c.UsualEncoding, o.Limits, o.UsualEncoding = o.Limits, o.UsualEncoding, c.Limits, c.UsualEncoding
}

// encoding returns the encoding that the printer works with.
func (c Config) encoding() Encoding {
	if _, national := charset.National(string(c.Encoding)); national || c.Encoding == AutoEncoding && c.Model == LA50 {
		return DEC
	}
	return c.Encoding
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

// The names of each setting's values, in order. A value's other spellings
// follow its name, after spaces.
var (
	modelNames  = []string{"auto", "la50"}
	nationNames = []string{
		"us united-states usa", "britain uk gb british", "finland fi finnish", "france fr french",
		"french-canada ca canada french-canadian", "germany de german", "italy it italian", "japan jp",
		"norway-denmark no dk norway denmark norway/denmark", "spain es spanish", "sweden se swedish",
	}
	aspectNames = []string{"2 2:1", "2.5 2.5:1"}
)
