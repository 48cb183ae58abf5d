package charset

// A Slot is one of the four places that hold a designated set.
type Slot uint8

// The slots.
const (
	G0 Slot = iota
	G1
	G2
	G3
)

// A Bank is the ISO 2022 state of a device.
type Bank struct {
	G  [4]Set `json:"g"`
	GL Slot   `json:"gl"`
	GR Slot   `json:"gr"`

	// Single is G2 or G3 while a single shift waits for its character, else G0.
	Single Slot `json:"single,omitempty"`
}

// Next returns the set that a graphic byte prints from, and uses up a single shift.
func (b *Bank) Next(c byte) Set {
	slot := b.GL
	switch {
	case b.Single != G0:
		slot, b.Single = b.Single, G0
	case c >= 0x80:
		slot = b.GR
	}
	return b.G[slot]
}

// Plain reports whether ASCII bytes stand for themselves.
func (b *Bank) Plain() bool { return b.Single == G0 && b.G[b.GL] == ASCII }

// Valid reports whether a bank that was read from a file can be used.
func (b *Bank) Valid() bool { return max(b.GL, b.GR, b.Single) <= G3 }

// A Designation is a Select Character Set sequence, taken apart.
type Designation struct {
	Slot       Slot
	Designator string
	Has96      bool
}

// ParseDesignation takes apart the name of an escape sequence, such as "(B" or
// "-A". It reports false if the sequence designates nothing.
func ParseDesignation(name []byte) (Designation, bool) {
	// The intermediates ( ) * + are for sets of 94, and - . / for sets of 96.
	if len(name) < 2 || name[0] < '(' || name[0] > '/' || name[0] == ',' {
		return Designation{}, false
	}
	return Designation{Slot: Slot(name[0] & 3), Designator: string(name[1:]), Has96: name[0] > ','}, true
}

// Set returns the set that is designated, if it is one that we have.
func (d Designation) Set() (Set, bool) { return Lookup(d.Designator, d.Has96) }
