package la50

import (
	"cmp"
	"fmt"

	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/printer"
)

// Trace makes the printer call f for each step that it takes.
func (p *Printer) Trace(f func(Step)) { p.tracer.Report = f }

func (p *Printer) tracing() bool { return p.tracer.Report != nil }

func (p *Printer) traceStep(name, effect string, ignored bool) {
	if p.tracing() {
		p.tracer.Add(Step{Offset: p.at, Length: p.past - p.at, Name: name, Effect: effect, Ignored: ignored})
	}
}

func (p *Printer) trace(name, effect string)     { p.traceStep(name, effect, false) }
func (p *Printer) traceIgnored(name, why string) { p.traceStep(name, why, true) }

func (p *Printer) traceText() {
	if p.tracing() {
		p.trace(printer.TextStep, showPosition(p))
	}
}

func (p *Printer) traceCommand(cmd *command) {
	switch {
	case !p.tracing():
	case cmd.show == nil:
		p.trace(cmd.mnemonic, cmd.title)
	default:
		p.trace(cmd.mnemonic, cmd.title+": "+cmd.show(p))
	}
}

func (p *Printer) tracePicture() {
	if g := &p.picture; p.tracing() && p.past > g.firstAt {
		p.at = g.firstAt
		p.trace("sixels", fmt.Sprintf("a picture at %.4g by %.4g dots an inch, down to %s",
			perInch(g.DotWidth), perInch(g.DotHeight), showPosition(p)))
	}
}

func perInch(l paper.Length) float64 { return 1 / l.Inches() }

func showPosition(p *Printer) string {
	page := p.feed.PageNumber()
	if p.feed.PastFoot() && p.y < p.formLength()/2 { // a picture has run off a sheet that is still in the printer
		page++
	}
	return fmt.Sprintf("page %d, line %.5g, column %.5g", page,
		1+float64(p.y)/float64(p.Spacing), 1+float64(p.x)/float64(p.Pitch))
}

func showPitch(p *Printer) string {
	return fmt.Sprintf("%.3g characters and %.3g lines an inch", perInch(p.Pitch), perInch(p.Spacing))
}

func showPage(p *Printer) string {
	page := fmt.Sprintf("%.4g inches long", p.PageLength.Inches())
	if p.PageLength == 0 {
		page = "no paging"
	}
	if p.Left+p.Right+p.Top+p.Bottom == 0 {
		return page
	}
	return fmt.Sprintf("%s, printing from %.4g to %.4g inches across and from %.4g to %.4g down", page,
		p.Left.Inches(), cmp.Or(p.Right, p.PageWidth-2*paper.LeftMargin).Inches(), p.Top.Inches(), p.bottomMargin().Inches())
}

func showSets(p *Printer) string {
	s := p.Sets
	return fmt.Sprintf("G0 to G3 are %v, %v, %v, %v; GL is G%d, GR is G%d", s.G[0], s.G[1], s.G[2], s.G[3], s.GL, s.GR)
}

func showStyle(p *Printer) string {
	if c := p.Color; c != (paper.Color{}) {
		return fmt.Sprintf("%v, colour #%02x%02x%02x", p.Style, c.R, c.G, c.B)
	}
	return p.Style.String()
}

func showModes(p *Printer) string {
	_, policy := p.rightMargin()
	return fmt.Sprintf("autowrap %t, LF returns %t, CR feeds %t, positions in units %t, unit 1/%.0f inch",
		policy == Wrap, p.feedReturns(), p.CRFeeds, p.InUnits, perInch(p.unit()))
}
