package printer

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/printer/internal/sniff"
)

// A Layout is what is decided for all the sheets of a job; see [Measure].
type Layout struct {
	paper.Extent

	// A sheet that was loaded with the first one's width gets the job's.
	loadedWidth, width paper.Length

	// A sheet of this length, on which only blank lines run past 11 inches, is cut there.
	cropped paper.Length
}

func (l *Layout) apply(s *paper.Sheet) {
	if s.Extent = l.Extent; s.Width == l.loadedWidth {
		s.Width = l.width
	}
	if s.Height == l.cropped {
		s.Height = usualLines * lineHeight
	}
}

// A measure is the sink of a job that is printed only to be measured.
type measure struct {
	sniff.Pages
	loadedWidth, width, right paper.Length

	// unset is the page length, unless the host has set one. hostBottom is the lowest print on such pages.
	unset, hostBottom paper.Length
	pictures          bool
}

func (*measure) WriteSheet(*paper.Sheet) error { return nil }

func (m *measure) add(f *Feeder, s *paper.Sheet) {
	var bottom paper.Length
	for i := range s.Runs {
		bottom = max(bottom, s.Runs[i].Y+paper.CharacterHeight)
	}
	for i := range s.Images {
		bottom, m.pictures = max(bottom, s.Images[i].Y+s.Images[i].Height()), true
	}
	if bottom == 0 {
		return
	}
	if m.loadedWidth = cmp.Or(m.loadedWidth, s.Width); s.Width == m.loadedWidth {
		m.right, m.width = max(m.right, f.right, f.imageRight), max(m.width, widthFor(f.right+paper.LeftMargin, s.Width))
		if f.imageRight > s.Width { // a picture may run to the paper's edge
			m.width = max(m.width, widthFor(f.imageRight+paper.LeftMargin, s.Width))
		}
	}
	lines := func(l paper.Length) int { return int((l + lineHeight - 1) / lineHeight) }
	if s.Height != m.unset {
		m.hostBottom = max(m.hostBottom, bottom+lineHeight-paper.CharacterHeight)
	} else {
		m.Add(lines(max(f.stood, bottom)), lines(bottom), !f.closing)
	}
}

// Measure decides what all the sheets of a job on continuous paper have in
// common, and puts that in the match: one width, and a page length if the form
// feeds show one. Plain text was measured by the survey; anything else is
// printed for it, to no paper.
func Measure(language Language, s *Survey, m *Match, start State) error {
	o := &m.Options
	probe := *o
	probe.PageLines = cmp.Or(o.PageLines, MaxPageLines)
	found := &measure{unset: probe.PageLength()}
	if columns, plain := s.found.Columns(); plain && start.IsZero() && (m.OnlyStyles || m.Plain && o.Layout.Listing && o.simple()) {
		found.Pages, found.loadedWidth = s.found.Pages, paper.Inch*17/2
		found.right = min(paper.LeftMargin+paper.Length(columns)*paper.Inch/10, paper.MaxSide-paper.LeftMargin)
		found.width = widthFor(found.right+paper.LeftMargin, found.loadedWidth)
	} else {
		p := language.New(found, probe, start)
		_, err := io.Copy(p, s.Open())
		if _, over := errors.AsType[*LimitError](cmp.Or(err, p.Close())); err != nil && !over { // printing meets a limit again
			return err
		}
	}
	if lines, pages := found.Length(); lines > 0 && o.PageLines == 0 && !found.pictures {
		o.PageLines, m.Plain = lines, false
		m.find("page-lines", strconv.Itoa(lines), fmt.Sprintf("%d of its pages end in a form feed after about that many lines", pages))
		if found.Deepest <= usualLines {
			o.Layout.cropped = o.PageLength()
		}
	}
	o.Layout.loadedWidth, o.Layout.width, o.Layout.Right = found.loadedWidth, found.width, found.right
	o.Layout.Bottom = max(found.hostBottom, min(paper.Length(found.Deepest)*lineHeight, o.PageLength()))
	return nil
}

// simple reports whether the options leave ASCII text to print as the survey measures it.
func (o *Options) simple() bool {
	return o.Margin == ModelMargin && o.LineEnds == LFLineEnds && o.Carriage == NoCarriage && o.RecordLength == 0 &&
		(o.Encoding == DEC || o.Encoding == UTF8)
}
