package la50

import (
	"github.com/fanfold-printer/fanfold/internal/ansi"
	"github.com/fanfold-printer/fanfold/internal/charset"
)

var nationalSets = [...]charset.Set{
	US: charset.ASCII, Britain: charset.British, Finland: charset.Finnish, France: charset.French,
	FrenchCanada: charset.FrenchCanadian, Germany: charset.German, Italy: charset.Italian, Japan: charset.JISRoman,
	NorwayDenmark: charset.NorwegianDanish, Spain: charset.Spanish, Sweden: charset.Swedish,
}

// sets returns the character sets at power-up (LA50 table 3-1). Switch settings
// that are no nation's are those of the United States (3.3.1).
func (c Config) sets() charset.Bank {
	b := charset.Bank{
		G:  [4]charset.Set{charset.ASCII, charset.SpecialGraphics, charset.Multinational, charset.ASCII},
		GR: charset.G2,
	}
	if set, ok := charset.National(string(c.Encoding)); ok {
		b.G[charset.G0] = set
	} else if int(c.Nation) < len(nationalSets) {
		b.G[charset.G0] = nationalSets[c.Nation]
	}
	if c.Nation == Japan {
		b.G[charset.G1], b.G[charset.G2] = charset.Katakana, charset.Katakana
	}
	return b
}

// shiftLeft, shiftRight and shiftOnce make the shifts of LA50 table 5-1.
func shiftLeft(g charset.Slot) action  { return always(func(p *Printer) { p.Sets.GL = g }) }
func shiftRight(g charset.Slot) action { return always(func(p *Printer) { p.Sets.GR = g }) }
func shiftOnce(g charset.Slot) action  { return always(func(p *Printer) { p.Sets.Single = g }) }

// designate handles SCS (LA50 table 5-2; PPL2 table 7-7).
func (p *Printer) designate(s *ansi.Sequence) bool {
	d, _ := charset.ParseDesignation(s.Name)
	set, ok := d.Set()
	switch {
	case !p.auto():
		ok = ok && set <= charset.SpecialGraphics && len(d.Designator) == 1
	case d.Designator == "<":
		set, ok = p.Preferred, true
	}
	if ok {
		p.Sets.G[d.Slot] = set
	}
	return ok
}

// assignPreferred handles DECAUPSS, which says what the designator "<" stands for.
func (p *Printer) assignPreferred(designator string, has96 bool) bool {
	set, ok := charset.Lookup(designator, has96)
	if ok {
		p.Preferred = set
	}
	return ok
}

// announce handles ASCEF.
func (p *Printer) announce(s *ansi.Sequence) bool {
	p.Sets.G[charset.G0], p.Sets.GL = charset.ASCII, charset.G0
	if s.Final() != 'N' {
		p.Sets.G[charset.G1], p.Sets.GR = charset.Latin1, charset.G1
	}
	return true
}
