package la50

import "github.com/fanfold-printer/fanfold/internal/ansi"

// begin starts on an event that is not text.
func (p *Printer) begin() {
	p.settle()
	p.at, p.past = p.intake.span()
}

// settle prints what was held back to see what would follow it.
func (p *Printer) settle() {
	if len(p.decoder.Partial()) > 0 {
		p.flushPartial()
	}
	if len(p.records.held) > 0 {
		p.releaseHeld()
	}
}

func (p events) Execute(c byte) {
	if len(p.decoder.Partial()) > 0 {
		p.flushPartial()
	}
	if !p.holdControl(c) {
		p.begin()
		p.execute(c)
	}
}

func (p *Printer) execute(c byte) {
	cmd := &controls[c]
	switch {
	case p.knows(cmd):
		cmd.run(p, nil)
		p.traceCommand(cmd)
	case c < 0x80: // LA50 4.3: all other controls cause no action
		p.traceIgnored(ansi.ControlName(c), "no action")
	default:
		p.unknown(cmd, ansi.ControlName(c))
	}
}

func (p events) Dispatch(s *ansi.Sequence) {
	p.begin()
	p.feed.CheckSequence(p.past - p.at)
	cmd := lookUp(s)
	if p.knows(cmd) && cmd.run(p.Printer, s) {
		p.traceCommand(cmd)
		return
	}
	p.unknown(cmd, s.String())
}

func (p events) Abandon(s *ansi.Sequence) {
	p.begin()
	p.feed.CheckSequence(p.past - p.at)
	if s.Introducer != ansi.ESC || len(s.Name) > 0 { // a VT340 doubles the ESC of its terminator
		p.warn(brokenSequence, 1, s.String())
	}
	p.traceIgnored(s.String(), "malformed or cancelled")
}

// knows reports whether this model has the command.
func (p *Printer) knows(cmd *command) bool {
	return cmd.run != nil && (p.auto() || !cmd.later)
}

// unknown reports a sequence that was swallowed.
func (p *Printer) unknown(cmd *command, name string) {
	why := "unknown"
	switch {
	case p.knows(cmd):
		why = cmd.title + ": unknown parameter"
	case cmd.run != nil:
		why = cmd.title + ": not on the LA50"
	case cmd.title != "":
		why = cmd.title + ": not supported"
	}
	if p.auto() {
		p.warn(unknownSequence, 1, name)
	} else {
		p.warn(notOnLA50, 1, name)
	}
	p.traceIgnored(name, why)
}
