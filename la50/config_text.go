package la50

import "github.com/fanfold-printer/fanfold/internal/enum"

// Every setting reads and writes itself as the word that its flag takes.

func (m Model) String() string { return enum.Name(m, modelNames) }

// MarshalText returns the setting's name.
func (m Model) MarshalText() ([]byte, error) { return []byte(m.String()), nil }

// UnmarshalText reads a name; its error lists the valid ones.
func (m *Model) UnmarshalText(text []byte) error { return enum.Parse(m, text, "model", modelNames) }

func (n Nation) String() string { return enum.Name(n, nationNames) }

// MarshalText returns the setting's name.
func (n Nation) MarshalText() ([]byte, error) { return []byte(n.String()), nil }

// UnmarshalText reads a name; its error lists the valid ones.
func (n *Nation) UnmarshalText(text []byte) error { return enum.Parse(n, text, "nation", nationNames) }

func (a Aspect) String() string { return enum.Name(a, aspectNames) }

// MarshalText returns the setting's name.
func (a Aspect) MarshalText() ([]byte, error) { return []byte(a.String()), nil }

// UnmarshalText reads a name; its error lists the valid ones.
func (a *Aspect) UnmarshalText(text []byte) error {
	return enum.Parse(a, text, "aspect ratio", aspectNames)
}
