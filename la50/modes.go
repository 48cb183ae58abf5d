package la50

import "github.com/fanfold-printer/fanfold/internal/ansi"

// A mode is a parameter of SM and RM; those of DECSET and DECRST are private.
type mode struct {
	private bool
	number  int
}

// selectModes handles SM, RM, DECSET and DECRST (PPL2 2.5.2.3).
func (p *Printer) selectModes(s *ansi.Sequence) bool {
	on, known := s.Final() == 'h', true
	for _, n := range parameters(s) {
		switch (mode{s.Name[0] == '?', n}) {
		case mode{false, 11}: // PUM
			p.InUnits = on
		case mode{false, 20}: // LNM
			p.LFReturns = force(on)
		case mode{true, 7}: // DECAWM
			p.Autowrap = force(on)
		case mode{true, 40}: // DECCRNLM
			p.CRFeeds = on
		case mode{true, 41}, mode{true, 52}: // DECUPM and DECOPM, which guide only the mechanism
		case mode{false, 3}, mode{true, 27}, mode{true, 58}: // CRM, DECPSP and DECIPEM are always off
			known = known && !on
		default:
			known = false
		}
	}
	return known
}

// reset handles RIS, DECSTR and DECSCL. Status reports belong to the line, and go on.
func (p *Printer) reset() {
	reports := p.Reports
	p.settings = powerUp(p.config)
	p.Reports = reports
	p.setUTF8(false)
	p.finishPage()
}
