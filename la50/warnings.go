package la50

import (
	"fmt"
	"strconv"
	"strings"
)

// A Warning tells of one kind of thing that was not printed as the stream asked.
type Warning struct {
	Kind    string `json:"kind"`    // a short name that doesn't change, such as "truncated"
	Count   int64  `json:"count"`   // how often it happened
	Offset  int64  `json:"offset"`  // where in the stream it first did
	Message string `json:"message"` // all of that in a sentence, with the mend
}

func (w Warning) String() string { return w.Message }

// A trouble is a kind of warning. In its text, {n} is the count, {detail} tells
// of the first case, {at} is that one's offset, and {a|b} is a for one, b for more.
type trouble struct{ kind, text string }

var (
	truncated = &trouble{"truncated",
		"{n} {character|characters} past column {detail} {was|were} not printed (first at {at}); use --margin wrap or --model auto"}
	tooWide = &trouble{"too-wide",
		"{n} {line was|lines were} wrapped at the edge of the widest sheet, 200 inches (first at {at}); use --margin wrap to wrap at 8 inches"}
	unknownSequence = &trouble{"unknown-sequence",
		"{n} unknown {sequence was|sequences were} ignored (first {detail} at {at}); fanfold inspect lists them; for a terminal's output use --terminal"}
	notOnLA50 = &trouble{"unknown-sequence",
		"{n} {sequence|sequences} unknown to the LA50 {was|were} ignored (first {detail} at {at}); use --model auto for a later printer's"}
	brokenSequence = &trouble{"broken-sequence",
		"{n} malformed or cancelled {sequence was|sequences were} ignored (first {detail} at {at}); fanfold inspect lists them"}
	cutShort = &trouble{"cut-short",
		"the job ends inside {detail} (from {at}); see whether all of it was sent"}
	ignoredString = &trouble{"ignored-string",
		"{n} {byte|bytes} in control strings {was|were} not printed (first {detail} at {at}); fanfold inspect lists them; if they are text, give its --encoding"}
	undefinedCode = &trouble{"undefined-code",
		"{n} {code|codes} with no character printed as ⸮ (first {detail} at {at}); give the right --encoding, or --data-bits 7 for parity"}
	badEncoding = &trouble{"bad-encoding",
		"{n} {byte is|bytes are} not Unicode text (first at {at}); stray ones were read as Windows-1252; give the right --encoding"}
	badCarriage = &trouble{"bad-carriage-control",
		"{n} {line starts|lines start} with no ASA carriage control and printed whole (first at {at}); for a plain file use --carriage-control none"}
	levelTwo = &trouble{"level-2-graphics",
		"{n} colour or raster {command|commands} in graphics {was|were} ignored (first at {at}); use --model auto"}
	wrappedPicture = &trouble{"wrapped-picture",
		"{n} {row|rows} of graphics wrapped at the right margin (first at {at}); use --model auto with no --margin, or --aspect 2.5"}
	clippedPicture = &trouble{"clipped-picture",
		"{n} {column|columns} of graphics past the right margin {was|were} not printed (first at {at}); use --margin auto"}
	manyColors = &trouble{"many-colours",
		"{n} colour {number|numbers} over 255 shared a lower register (first at {at}); make the picture with 256 colours at most"}
)

type sighting struct {
	*trouble
	count, at int64
	detail    string
}

// warnings are in the order in which each kind first came.
type warnings []sighting

func (p *Printer) warn(t *trouble, count int64, detail string) {
	for i := range p.warnings {
		if w := &p.warnings[i]; w.trouble == t {
			w.count += count
			return
		}
	}
	if count > 0 {
		p.warnings = append(p.warnings, sighting{t, count, p.at, detail})
	}
}

// Warnings returns a warning for each kind of trouble so far.
func (p *Printer) Warnings() []Warning {
	var all []Warning
	for _, s := range p.warnings {
		all = append(all, s.warning())
	}
	return all
}

func (s sighting) warning() Warning {
	var message strings.Builder
	for text := s.text; text != ""; {
		plain, rest, _ := strings.Cut(text, "{")
		field, rest, _ := strings.Cut(rest, "}")
		message.WriteString(plain + s.expand(field))
		text = rest
	}
	return Warning{Kind: s.kind, Count: s.count, Offset: s.at, Message: message.String()}
}

func (s sighting) expand(field string) string {
	switch field {
	case "n":
		return strconv.FormatInt(s.count, 10)
	case "at":
		return fmt.Sprintf("byte %d", s.at)
	case "detail":
		return s.detail
	}
	one, more, _ := strings.Cut(field, "|")
	if s.count == 1 {
		return one
	}
	return more
}
