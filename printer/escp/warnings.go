package escp

import "github.com/fanfold-printer/fanfold/printer"

var (
	unknownCommand = printer.NewProblem("unknown-sequence",
		"{n} unknown {command was|commands were} ignored (first {detail} at {at}); fanfold inspect lists them; for another printer's output give its --model")
	outOfRange = printer.NewProblem("broken-sequence",
		"{n} {command|commands} with a value out of range {was|were} ignored (first {detail} at {at}); fanfold inspect lists them")
	cutShort = printer.NewProblem("cut-short",
		"the job ends inside {detail} (from {at}); see whether all of it was sent, and that nothing on the way strips NUL, XON or XOFF")
	truncated = printer.NewProblem("truncated",
		"{n} {character|characters} past the right margin {was|were} not printed (first at {at}); use --margin auto")
	clippedPicture = printer.NewProblem("clipped-picture",
		"{n} {row|rows} of graphics {was|were} cut at the right margin (first at {at}); see the host's paper width, and use --margin auto")
	undefinedCode = printer.NewProblem("undefined-code",
		"{n} {code|codes} with no character printed as ⸮ (first {detail} at {at}); give the right --encoding")
	unknownTable = printer.NewProblem("unknown-character-table",
		"{n} {command asks|commands ask} for a character table that fanfold lacks (first {detail} at {at}); the text was read by --encoding")
	badBarCode = printer.NewProblem("bad-bar-code",
		"{n} bar {code was|codes were} printed as text alone, since {its|their} data doesn't suit the kind of code (first {detail} at {at}); correct it on the host")
	plainOutline = printer.NewProblem("outline-type",
		"outlined or shadowed type was printed as bold (first at {at}); fanfold has no such faces")
)

func (p *interpreter) warn(problem *printer.Problem, detail string) {
	p.warnings.Add(problem, 1, p.at, detail)
}
