package la50

import "github.com/fanfold-printer/fanfold/printer"

var (
	truncated = printer.NewProblem("truncated",
		"{n} {character|characters} past column {detail} {was|were} not printed (first at {at}); use --margin wrap or --model auto")
	tooWide = printer.NewProblem("too-wide",
		"{n} {line was|lines were} wrapped at the edge of the widest sheet, 200 inches (first at {at}); use --margin wrap to wrap at 8 inches")
	unknownSequence = printer.NewProblem("unknown-sequence",
		"{n} unknown {sequence was|sequences were} ignored (first {detail} at {at}); fanfold inspect lists them; for a terminal's output use --terminal")
	notOnLA50 = printer.NewProblem("unknown-sequence",
		"{n} {sequence|sequences} unknown to the LA50 {was|were} ignored (first {detail} at {at}); use --model auto for a later printer's")
	brokenSequence = printer.NewProblem("broken-sequence",
		"{n} malformed or cancelled {sequence was|sequences were} ignored (first {detail} at {at}); fanfold inspect lists them")
	cutShort = printer.NewProblem("cut-short",
		"the job ends inside {detail} (from {at}); see whether all of it was sent")
	ignoredString = printer.NewProblem("ignored-string",
		"{n} {byte|bytes} in control strings {was|were} not printed (first {detail} at {at}); fanfold inspect lists them; if they are text, give its --encoding")
	undefinedCode = printer.NewProblem("undefined-code",
		"{n} {code|codes} with no character printed as ⸮ (first {detail} at {at}); give the right --encoding, or --data-bits 7 for parity")
	badEncoding = printer.NewProblem("bad-encoding",
		"{n} {byte is|bytes are} not in the text's encoding (first at {at}); stray ones were read as Windows-1252; give the right --encoding")
	badCarriage = printer.NewProblem("bad-carriage-control",
		"{n} {line starts|lines start} with no ASA carriage control and printed whole (first at {at}); for a plain file use --carriage-control none")
	levelTwo = printer.NewProblem("level-2-graphics",
		"{n} colour or raster {command|commands} in graphics {was|were} ignored (first at {at}); use --model auto")
	wrappedPicture = printer.NewProblem("wrapped-picture",
		"{n} {row|rows} of graphics wrapped at the right margin (first at {at}); use --model auto with no --margin, or --aspect 2.5")
	clippedPicture = printer.NewProblem("clipped-picture",
		"{n} {column|columns} of graphics past the right margin {was|were} not printed (first at {at}); use --margin auto")
	manyColors = printer.NewProblem("many-colours",
		"{n} colour {number|numbers} over 255 shared a lower register (first at {at}); make the picture with 256 colours at most")
)

func (p *Printer) warn(problem *printer.Problem, count int64, detail string) {
	p.warnings.Add(problem, count, p.at, detail)
}

// Warnings returns a warning for each kind of problem so far.
func (p *Printer) Warnings() []Warning { return p.warnings.List() }
