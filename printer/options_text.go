package printer

import "github.com/fanfold-printer/fanfold/internal/enum"

// Every setting reads and writes itself as the word that its flag takes.

var (
	marginNames   = []string{"auto", "truncate", "wrap"}
	dataBitsNames = []string{"8", "7"}
	pinsNames     = []string{"auto", "9", "24 48", "16"}
	lineEndsNames = []string{"auto", "lf", "cr", "crlf", "mixed"}
	carriageNames = []string{"none", "asa fortran", "machine ibm", "pdp10"}
)

func (m Margin) String() string { return enum.Name(m, marginNames) }

// MarshalText returns the setting's name.
func (m Margin) MarshalText() ([]byte, error) { return []byte(m.String()), nil }

// UnmarshalText reads a name; its error lists the valid ones.
func (m *Margin) UnmarshalText(text []byte) error { return enum.Parse(m, text, "margin", marginNames) }

func (d DataBits) String() string { return enum.Name(d, dataBitsNames) }

// MarshalText returns the setting's name.
func (d DataBits) MarshalText() ([]byte, error) { return []byte(d.String()), nil }

// UnmarshalText reads a name; its error lists the valid ones.
func (d *DataBits) UnmarshalText(text []byte) error {
	return enum.Parse(d, text, "number of data bits", dataBitsNames)
}

func (l LineEnds) String() string { return enum.Name(l, lineEndsNames) }

// MarshalText returns the setting's name.
func (l LineEnds) MarshalText() ([]byte, error) { return []byte(l.String()), nil }

// UnmarshalText reads a name; its error lists the valid ones.
func (l *LineEnds) UnmarshalText(text []byte) error {
	return enum.Parse(l, text, "line end", lineEndsNames)
}

func (c Carriage) String() string { return enum.Name(c, carriageNames) }

// MarshalText returns the setting's name.
func (c Carriage) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// UnmarshalText reads a name; its error lists the valid ones.
func (c *Carriage) UnmarshalText(text []byte) error {
	return enum.Parse(c, text, "carriage control", carriageNames)
}

func (p Pins) String() string { return enum.Name(p, pinsNames) }

// MarshalText returns the setting's name.
func (p Pins) MarshalText() ([]byte, error) { return []byte(p.String()), nil }

// UnmarshalText reads a name; its error lists the valid ones.
func (p *Pins) UnmarshalText(text []byte) error {
	return enum.Parse(p, text, "number of pins", pinsNames)
}
