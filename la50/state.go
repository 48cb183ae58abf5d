package la50

import (
	"maps"
	"reflect"
	"slices"

	"github.com/fanfold-printer/fanfold/internal/ansi"
	"github.com/fanfold-printer/fanfold/internal/charset"
	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/printer"
)

// settings is all that a host can set. It is stored with each job, so a
// field's name and meaning never change.
type settings struct {
	Pitch      paper.Length `json:"pitch"`
	Spacing    paper.Length `json:"spacing"`
	PageLength paper.Length `json:"page_length"` // 0 for no paging
	PageWidth  paper.Length `json:"page_width"`

	// The margins, from column 1 and from the top of the form. A Right or
	// Bottom of 0 is not set.
	Left   paper.Length `json:"left,omitempty"`
	Right  paper.Length `json:"right,omitempty"`
	Top    paper.Length `json:"top,omitempty"`
	Bottom paper.Length `json:"bottom,omitempty"`

	Tabs     stops `json:"tabs,omitzero"`
	LineTabs stops `json:"line_tabs,omitzero"`

	Style paper.Style           `json:"style,omitempty"` // as asked for; see printedStyle
	Color paper.Color           `json:"color,omitzero"`
	Inks  map[uint8]paper.Color `json:"inks,omitempty"` // the graphics colour registers

	Sets      charset.Bank `json:"sets,omitzero"`
	Preferred charset.Set  `json:"preferred_set"`
	UTF8      bool         `json:"utf8,omitempty"`

	Autowrap  override     `json:"autowrap,omitempty"`
	LFReturns override     `json:"lf_returns,omitempty"`
	CRFeeds   bool         `json:"cr_feeds,omitempty"`
	InUnits   bool         `json:"in_units,omitempty"` // positions are in Unit, not in columns and lines
	Unit      paper.Length `json:"unit,omitempty"`     // 0 until the host selects one

	Reports reportMode `json:"reports,omitempty"`
}

// An override is a host's word on something that a switch decides otherwise.
type override uint8

const (
	bySwitch override = iota
	forcedOn
	forcedOff
)

func force(on bool) override {
	if on {
		return forcedOn
	}
	return forcedOff
}

func (o override) or(def bool) bool { return o == forcedOn || o == bySwitch && def }

// powerUp returns the settings of LA50 appendix B.
func powerUp(config Config) settings {
	return settings{
		Pitch:      paper.Inch / 10,
		Spacing:    paper.Inch / 6,
		PageLength: config.more.PageLength(),
		PageWidth:  letterWidth,
		Sets:       config.sets(),
		Preferred:  charset.Multinational,
	}
}

func (s settings) clone() settings {
	s.Tabs, s.LineTabs, s.Inks = slices.Clone(s.Tabs), slices.Clone(s.LineTabs), maps.Clone(s.Inks)
	return s
}

var states = printer.NewStateType[savedState]("")

// savedState is the settings, and any sequence or picture that the job stopped in.
type savedState struct {
	settings
	Unfinished []byte     `json:"unfinished,omitempty"`
	Picture    *sixelHead `json:"picture,omitempty"`
}

// State returns the state that the next job starts in.
func (p *Printer) State() State {
	s := savedState{settings: p.clone(), Unfinished: append([]byte(nil), p.decoder.Partial()...)}
	if seq, _ := p.intake.Unfinished(); seq != nil {
		s.Unfinished = seq.Append(nil)
	}
	if p.picture.open {
		head := p.picture.sixelHead
		s.Picture = &head
	}
	if reflect.DeepEqual(s, savedState{settings: powerUp(p.config)}) {
		return State{}
	}
	if s.Sets == p.config.sets() {
		s.Sets = charset.Bank{} // so that the job can be printed again for another nation
	}
	if s.PageLength == p.config.more.PageLength() && max(s.Top, s.Bottom) < letterLength {
		s.PageLength = letterLength // which stands for the next job's own
	}
	return states.Save(s)
}

// Restore puts a new printer in the state that an earlier job left. Call it
// before the first Write.
func (p *Printer) Restore(state State) {
	s, ok := states.Open(state)
	if !ok {
		return
	}
	p.settings = s.clone()
	if p.Sets == (charset.Bank{}) {
		p.Sets = p.config.sets()
	}
	if own := p.config.more.PageLength(); p.PageLength == letterLength && max(p.Top+p.Spacing, p.Bottom) <= own {
		p.PageLength = own
	}
	p.loadPaper()
	p.setUTF8(p.UTF8)
	if s.Picture != nil {
		p.intake.Parse(events{p}, []byte{ansi.ESC, 'P', 'q'})
		p.picture.sixelHead = *s.Picture
	}
	p.intake.Parse(events{p}, s.Unfinished)
	p.intake.SetOffset(0)
}

// Valid reports whether a printer can be in the state.
func (s savedState) Valid() bool {
	return within(minAdvance, maxAdvance, s.Pitch, s.Spacing) &&
		within(0, maxPageLength, s.PageLength, s.Top, s.Bottom) && s.Top < s.formLength() &&
		within(letterWidth/2, paper.MaxSide, s.PageWidth) &&
		within(0, widestLine, s.Left, s.Right, s.Unit) &&
		within(0, paper.MaxSide, slices.Concat(s.Tabs, s.LineTabs)...) &&
		s.Sets.Valid() && (s.Picture == nil || s.Picture.valid())
}

func within(least, most paper.Length, lengths ...paper.Length) bool {
	return !slices.ContainsFunc(lengths, func(l paper.Length) bool { return l < least || l > most })
}
