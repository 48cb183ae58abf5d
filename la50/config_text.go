package la50

// Every setting reads and writes itself as the word that its flag takes.

func (m Model) String() string { return nameOf(m, modelNames) }

// MarshalText returns the setting's name.
func (m Model) MarshalText() ([]byte, error) { return []byte(m.String()), nil }

// UnmarshalText reads a name; its error lists the valid ones.
func (m *Model) UnmarshalText(text []byte) error { return parseName(m, text, "model", modelNames) }

func (n Nation) String() string { return nameOf(n, nationNames) }

// MarshalText returns the setting's name.
func (n Nation) MarshalText() ([]byte, error) { return []byte(n.String()), nil }

// UnmarshalText reads a name; its error lists the valid ones.
func (n *Nation) UnmarshalText(text []byte) error { return parseName(n, text, "nation", nationNames) }

func (a Aspect) String() string { return nameOf(a, aspectNames) }

// MarshalText returns the setting's name.
func (a Aspect) MarshalText() ([]byte, error) { return []byte(a.String()), nil }

// UnmarshalText reads a name; its error lists the valid ones.
func (a *Aspect) UnmarshalText(text []byte) error {
	return parseName(a, text, "aspect ratio", aspectNames)
}

func (m Margin) String() string { return nameOf(m, marginNames) }

// MarshalText returns the setting's name.
func (m Margin) MarshalText() ([]byte, error) { return []byte(m.String()), nil }

// UnmarshalText reads a name; its error lists the valid ones.
func (m *Margin) UnmarshalText(text []byte) error { return parseName(m, text, "margin", marginNames) }

func (d DataBits) String() string { return nameOf(d, dataBitsNames) }

// MarshalText returns the setting's name.
func (d DataBits) MarshalText() ([]byte, error) { return []byte(d.String()), nil }

// UnmarshalText reads a name; its error lists the valid ones.
func (d *DataBits) UnmarshalText(text []byte) error {
	return parseName(d, text, "number of data bits", dataBitsNames)
}

func (l LineEnds) String() string { return nameOf(l, lineEndsNames) }

// MarshalText returns the setting's name.
func (l LineEnds) MarshalText() ([]byte, error) { return []byte(l.String()), nil }

// UnmarshalText reads a name; its error lists the valid ones.
func (l *LineEnds) UnmarshalText(text []byte) error {
	return parseName(l, text, "line end", lineEndsNames)
}

func (c Carriage) String() string { return nameOf(c, carriageNames) }

// MarshalText returns the setting's name.
func (c Carriage) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// UnmarshalText reads a name; its error lists the valid ones.
func (c *Carriage) UnmarshalText(text []byte) error {
	return parseName(c, text, "carriage control", carriageNames)
}
