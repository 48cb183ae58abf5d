package escp

import (
	"slices"

	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/printer"
	"github.com/fanfold-printer/fanfold/printer/internal/raster"
)

// modes is what outlives a job. It is stored, so a key never changes its meaning.
// Its slices are replaced and never changed, since saved states share them.
type modes struct {
	Pins printer.Pins `json:"pins,omitempty"`

	Pitch        paper.Length `json:"pitch"`
	Proportional bool         `json:"proportional,omitempty"`
	Condensed    bool         `json:"condensed,omitempty"`
	Wide         bool         `json:"wide,omitempty"`
	WideLine     bool         `json:"wide_line,omitempty"`
	Tall         bool         `json:"tall,omitempty"`
	AddedSpace   uint8        `json:"added_space,omitempty"` // in dots
	Step         paper.Length `json:"step,omitempty"`        // ESC c's, which overrides all the above
	Size         paper.Length `json:"size,omitempty"`        // of scalable type; 0 if that is off

	Style         paper.Style `json:"style,omitempty"`
	DoubleStrike  bool        `json:"double_strike,omitempty"`
	Outlined      bool        `json:"outlined,omitempty"`
	LetterQuality bool        `json:"letter_quality,omitempty"`
	Typeface      typeface    `json:"typeface,omitempty"`
	Ink           raster.Ink  `json:"ink"`

	Tables        [4]table `json:"tables"`
	Table         uint8    `json:"table"`
	Country       country  `json:"country,omitempty"`
	UpperControls bool     `json:"upper_controls,omitempty"` // 0x80 to 0x9F are controls
	LowLetters    bool     `json:"low_letters,omitempty"`    // unused controls print
	SetBit        byte     `json:"set_bit,omitempty"`        // ORed into each character
	ClearBit      byte     `json:"clear_bit,omitempty"`
	UserSet       bool     `json:"user_set,omitempty"`
	Glyphs        []glyph  `json:"glyphs,omitempty"`

	Left    paper.Length   `json:"left,omitempty"`
	Right   paper.Length   `json:"right,omitempty"` // 0 until the host sets it
	Justify justification  `json:"justify,omitempty"`
	Tabs    []paper.Length `json:"tabs"` // from the left margin; nil for every eighth column

	Spacing       depth      `json:"spacing"`
	StoredSpacing depth      `json:"stored_spacing,omitempty"` // waits for IBM's ESC 2
	FeedUnit      depth      `json:"feed_unit,omitempty"`      // of ESC 3 and ESC J, if the host has set it
	AutoFeed      bool       `json:"auto_feed,omitempty"`
	DoubleFeed    bool       `json:"double_feed,omitempty"`
	PageLength    depth      `json:"page_length,omitempty"` // 0 until the host sets it
	Top           depth      `json:"top,omitempty"`
	Bottom        depth      `json:"bottom,omitempty"` // where the next page begins instead, or 0
	Channels      [8][]depth `json:"channels"`         // nil for one that was never set
	Channel       uint8      `json:"channel,omitempty"`

	// The defined units, or 0.
	PageUnit   depth `json:"page_unit,omitempty"`
	DownUnit   depth `json:"down_unit,omitempty"`
	AcrossUnit depth `json:"across_unit,omitempty"`

	Densities [4]byte `json:"densities"` // the bit-image modes of ESC K, L, Y and Z
}

func (p *interpreter) defaults() modes {
	return modes{
		Pitch: paper.Inch / 10, Ink: raster.Black, Spacing: inch / 6, Densities: [4]byte{0, 1, 2, 3},
		Tables: [4]table{italicTable, ownTable, userTable, ownTable}, Table: 1,
	}
}

// Valid reports whether modes that were read from a file can be used.
func (m modes) Valid() bool {
	across := append([]paper.Length{m.Pitch - 1, m.Step, m.Size, m.Left, m.Right}, m.Tabs...)
	down := slices.Concat(append(m.Channels[:], []depth{m.Spacing, m.StoredSpacing, m.FeedUnit, m.PageLength, m.Top, m.Bottom, m.PageUnit, m.DownUnit, m.AcrossUnit})...)
	_, known := nationalSet(m.Country)
	return known && slices.Min(across) >= 0 && slices.Max(across) <= paper.MaxSide && m.Pitch <= paper.Inch && m.Size <= maxTypeSize &&
		slices.Min(down) >= 0 && slices.Max(down) <= maxDepth && (m.PageLength == 0 || m.PageLength >= minPageLength) &&
		m.Ink > 0 && m.Ink <= raster.Black && int(m.Table) < len(m.Tables) && int(m.Channel) < len(m.Channels) &&
		!slices.ContainsFunc(m.Glyphs, func(g glyph) bool { return !g.valid() })
}
