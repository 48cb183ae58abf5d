package printer

import (
	"encoding/binary"
	"fmt"
	"io"
	"strconv"

	"github.com/fanfold-printer/fanfold/internal/charset"
	"github.com/fanfold-printer/fanfold/printer/internal/sniff"
)

// A Survey is what one pass over a stream has found, for every language to judge it by.
type Survey struct {
	// Open reads the stream again, from its start.
	Open func() io.Reader

	// Head is the stream's first 64 KiB.
	Head []byte

	found *sniff.Survey
}

// NewSurvey reads a stream to its end, in fixed memory.
func NewSurvey(open func() io.Reader) (*Survey, error) {
	found, err := sniff.Read(open())
	if err != nil {
		return nil, err
	}
	return &Survey{Open: open, Head: found.Head, found: found}, nil
}

// A Match says how well a stream parses as a language, and how that would read it.
type Match struct {
	// Score weighs the evidence: about 1 for each command that only this language
	// explains, less any that it can't. Why gives that evidence in words.
	Score int
	Why   string

	// Options are those that were given, with what was left open filled in.
	Options  Options
	Findings []Finding

	// Warnings name the other reading, wherever the stream allows two.
	Warnings []Warning

	// Plain says that the options as they were given read the stream just the same.
	Plain bool

	// Foreign names the stream's format if it is another that is known by sight,
	// such as "PostScript". Printing it would give pages of rubbish.
	Foreign string
}

// Certain is the score of a stream that announces its format.
const Certain = 1 << 30

// A Finding is a setting that was detected, with the reason.
type Finding struct {
	Setting string `json:"setting"` // its flag, less the dashes; or "format", for a foreign one
	Value   string `json:"value"`
	Why     string `json:"why"`
}

// DetectText settles those of a text's encoding, parity and line ends that the
// options leave open. The text may have ECMA-48 sequences in it. With ownSet,
// the printer has already been given a character set for the bytes above 0x9F.
func DetectText(s *Survey, options Options, ownSet bool) Match {
	d, survey := Match{Options: options}, s.found
	head := d.detectFraming(survey)
	_, national := charset.National(string(d.Options.Encoding))
	hasC1 := national || d.Options.Encoding == DEC || d.Options.Encoding == AutoEncoding && survey.HasC1()
	text := sniff.Parse(head, hasC1)
	d.Score, d.Why = text.Commands, fmt.Sprintf("it has %d of DEC's sequences", text.Commands)
	if d.Foreign = sniff.Signature(survey.Head); d.Foreign != "" {
		d.Score = Certain
		d.find("format", d.Foreign, "it begins as that format does")
	} else if d.Foreign = text.Foreign(); d.Foreign != "" {
		d.find("format", d.Foreign, "its commands and controls are not a DEC printer's")
	}
	if d.Options.Encoding == AutoEncoding {
		d.detectCodePage(survey, hasC1, text.ShiftsGR || ownSet)
	}
	if options.LineEnds == AutoLineEnds {
		d.detectLineEnds(survey, text)
	}
	if options.Carriage == NoCarriage && text.LooksASA() {
		d.doubt("asa", 0, "its lines start as FORTRAN's carriage control does (1, 0, + or a space); "+
			"if they are that, use --carriage-control asa")
	}
	found := d.Options
	d.Plain = d.Foreign == "" && found.DataBits == options.DataBits && (found.LineEnds == options.LineEnds || found.LineEnds == LFLineEnds) &&
		(found.Encoding == options.Encoding || found.DataBits == SevenBits || survey.Strays == 0 && !found.Encoding.wide())
	return d
}

func (d *Match) find(setting, value, why string) {
	d.Findings = append(d.Findings, Finding{setting, value, why})
}

func (d *Match) doubt(kind string, offset int64, message string) {
	d.Warnings = append(d.Warnings, Warning{Kind: kind, Count: 1, Offset: offset, Message: message})
}

func (d *Match) setEncoding(e Encoding, why string) {
	d.Options.Encoding = e
	d.find("encoding", string(e), why)
}

// detectFraming finds what must be undone before text can be told from controls:
// UTF-16 or parity. It returns the start of the stream with that done.
func (d *Match) detectFraming(survey *sniff.Survey) []byte {
	c := &d.Options
	order, marked := survey.UTF16()
	parity, sure := survey.Parity()
	switch open := c.Encoding == AutoEncoding; {
	case c.DataBits == SevenBits:
		if open {
			c.Encoding = DEC
		}
	case open && survey.IsUTF8() && order == nil && (parity == "" || survey.Strays == 0):
		d.setEncoding(UTF8, "its bytes above 0x7F are UTF-8")
	case open && parity != "" && order == nil:
		c.DataBits, c.Encoding = SevenBits, DEC
		d.find("data-bits", "7", "the eighth bit of its characters is "+parity+" parity")
		if !sure {
			name, _ := survey.CodePage(string(c.UsualEncoding))
			d.doubt("unsure-encoding", survey.FirstHigh, fmt.Sprintf(
				"the eighth bit was read as %s parity (first set at byte %d); if it makes accents, use --encoding %s",
				parity, survey.FirstHigh, name))
		}
	case order != nil && (open || marked && c.Encoding == UTF16LE):
		e, why := UTF16LE, "every other byte is zero"
		if order == binary.ByteOrder(binary.BigEndian) {
			e = UTF16BE
		}
		if marked {
			why = "it starts with that byte-order mark"
		}
		d.setEncoding(e, why)
	}
	switch {
	case c.DataBits == SevenBits:
		return survey.StripParity()
	case c.Encoding == UTF16LE:
		return survey.DecodeUTF16(binary.LittleEndian)
	case c.Encoding == UTF16BE:
		return survey.DecodeUTF16(binary.BigEndian)
	}
	return survey.Head
}

func (d *Match) detectCodePage(survey *sniff.Survey, hasC1, ownSet bool) {
	switch {
	case survey.FirstHigh < 0:
		d.setEncoding(DEC, "it has no byte above 0x7F")
	case hasC1:
		d.setEncoding(DEC, "it has DEC's 8-bit controls")
	case ownSet && !survey.HasStrayC1():
		d.setEncoding(DEC, "a character set is chosen for its bytes above 0x7F")
	case d.Options.UsualEncoding == DEC && !survey.HasStrayC1():
		d.setEncoding(DEC, "its source sends DEC's characters")
	default:
		name, doubt := survey.CodePage(string(d.Options.UsualEncoding))
		d.setEncoding(Encoding(name), fmt.Sprintf("its bytes above 0x7F (first at byte %d) read best so", survey.FirstHigh))
		if name != string(d.Options.UsualEncoding) && survey.ReadsPoorly(name) {
			d.doubt("unsure-encoding", survey.FirstHigh, fmt.Sprintf(
				"its bytes above 0x7F (first at byte %d) make little sense in any code page, and were read as %s; "+
					"give the right --encoding, or convert it to UTF-8 with iconv", survey.FirstHigh, name))
		} else if doubt != nil {
			d.doubt("unsure-encoding", survey.FirstHigh, fmt.Sprintf(
				"read as %s, where 0x%02X is %s (first accent at byte %d); if that should be %s, use --encoding %s",
				name, doubt.Code, nameRune(doubt.Best), survey.FirstHigh, nameRune(doubt.Second), doubt.Name))
		}
	}
}

// nameRune names one side of a [sniff.Doubt].
func nameRune(r rune) string {
	switch r {
	case 0:
		return "padding"
	case '\u00A0':
		return "a no-break space"
	}
	return strconv.QuoteRune(r)
}

// detectLineEnds tells a file whose lines end in CR alone from one that
// overprints. Pictures made by overprinting have up to a dozen passes a line.
func (d *Match) detectLineEnds(survey *sniff.Survey, text *sniff.Text) {
	const mostPasses = 16
	n := text.Returns()
	returns := n.Overstrikes + n.Beside + n.Clashes
	switch {
	case n.Feeds == 0 && (n.Clashes+n.Beside > 0 || n.Overstrikes > 3), n.Feeds > 0 && returns >= mostPasses*n.Feeds,
		survey.LFs == 1 && text.EndsInLF() && n.Clashes > 1, // an editor or a spooler added it
		text.Blank() && survey.LFs == 0 && survey.CRs > mostPasses:
		d.Options.LineEnds = CRLineEnds
		d.find("line-ends", "cr", "its lines end in CR with no LF")
		return
	case n.Feeds == 0 && n.Overstrikes > 0, n.Clashes > n.Feeds:
		d.doubt("unsure-line-ends", 0, "CR with no LF was read as overprinting; if it ends lines, use --line-ends cr")
	}
	d.Options.LineEnds = LFLineEnds
	d.find("line-ends", "lf", "LF ends a line, with or without CR")
}
