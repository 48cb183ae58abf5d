package la50

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/fanfold-printer/fanfold/paper"
)

// A Step is a piece of a stream, and what the printer made of it.
type Step struct {
	Offset  int64  `json:"offset"`
	Length  int64  `json:"length"`
	Name    string `json:"name"`   // a mnemonic, "text" or "sixels"
	Effect  string `json:"effect"` // for people to read
	Ignored bool   `json:"ignored"`
}

// Trace makes the printer call f for each step that it takes.
func (p *Printer) Trace(f func(Step)) { p.tracer.report = f }

// tracer joins the pieces of a stretch of text, or of padding, into one step.
type tracer struct {
	report  func(Step)
	pending Step
	text    []byte
}

const (
	textStep     = "text"
	maxTraceText = 200
)

func (t *tracer) add(s Step) {
	last := &t.pending
	joins := s.Name == textStep || s.Name == "NUL" || s.Name == "DEL"
	if joins && s.Name == last.Name && s.Offset <= last.Offset+last.Length {
		last.Length = s.Offset + s.Length - last.Offset
		return
	}
	t.flush()
	*last = s
}

func (t *tracer) addText(text []byte) {
	if t.pending.Name == textStep && len(t.text) <= maxTraceText {
		t.text = append(t.text, text[:min(len(text), maxTraceText+1-len(t.text))]...)
	}
}

func (t *tracer) flush() {
	s := t.pending
	if s.Name == textStep {
		if len(t.text) > maxTraceText {
			t.text = append(t.text[:maxTraceText], "…"...)
		}
		s.Effect = fmt.Sprintf("%q at %s", strings.ToValidUTF8(string(t.text), ""), s.Effect)
	}
	if s.Name != "" {
		t.report(s)
	}
	t.pending, t.text = Step{}, t.text[:0]
}

func (p *Printer) tracing() bool { return p.tracer.report != nil }

func (p *Printer) traceStep(name, effect string, ignored bool) {
	if p.tracing() {
		p.tracer.add(Step{p.at, p.past - p.at, name, effect, ignored})
	}
}

func (p *Printer) trace(name, effect string)     { p.traceStep(name, effect, false) }
func (p *Printer) traceIgnored(name, why string) { p.traceStep(name, why, true) }

func (p *Printer) traceText() {
	if p.tracing() {
		p.trace(textStep, showPosition(p))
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
	page := p.feed.number()
	if p.feed.position >= p.feed.length && p.y < p.feed.length/2 { // a picture has run off a sheet that is still in the printer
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
