package la50

import (
	"unicode/utf8"

	"github.com/fanfold-printer/fanfold/internal/charset"
	"github.com/fanfold-printer/fanfold/paper"
)

// A look is all that the characters of a run have in common.
type look struct {
	pitch, spacing paper.Length
	style          paper.Style
	color          paper.Color
}

// A run is a paper.Run whose text still lies in the sheet's one buffer.
type run struct {
	look
	x, y     paper.Length
	cells    int
	from, to int
}

func (r *run) right() paper.Length { return r.x + paper.Length(r.cells)*r.pitch }

// marks is what has been printed on the sheet in the printer.
type marks struct {
	text   []byte
	runs   []run
	images []paper.Image
	canvas canvas
	count  int64 // of characters and images
	area   int64 // of the images, in dots

	// The line under the head: its first run, how far right it reaches, and
	// whether any of it was printed over. It is merged again when the sheet's
	// count reaches mergeAt, so that endless overprinting takes no room.
	lineStart  int
	lineRight  paper.Length
	overstruck bool
	mergeAt    int64
}

const (
	mergeEvery = 1 << 16

	// pictureMarks is how many marks a picture counts as. However small it is,
	// it takes the memory of that many characters.
	pictureMarks = 10
)

// addText prints characters at x on the line under the head. They join the last
// run if they can, so runs don't depend on how the stream was cut.
func (f *feeder) addText(x paper.Length, l look, text []byte, cells int) {
	if f.err != nil {
		return
	}
	if f.sink == nil {
		f.noteText(x, l, text, cells)
		return
	}
	last := f.lastRun(x)
	for (last == nil || last.look != l) && l.style&lining == 0 && text[0] == ' ' { // which starts no run
		if x, text, cells = x+l.pitch, text[1:], cells-1; cells == 0 {
			return
		}
		last = f.lastRun(x)
	}
	size, starts := int64(len(text))*textByte, last == nil || last.look != l
	if starts {
		size += runSize
	}
	if !f.hold(size) {
		f.noteText(x, l, text, cells)
		return
	}
	if starts {
		if f.overstruck && f.count >= f.mergeAt {
			before := f.textSize()
			f.mergeLine()
			f.release(f.held - max(0, before-f.textSize()))
		}
		f.overstruck = f.tidy && (f.overstruck || x < f.lineRight)
		f.runs = append(f.runs, run{look: l, x: x, y: f.position, from: len(f.text)})
		last = &f.runs[len(f.runs)-1]
	}
	f.text = append(f.text, text...)
	last.cells, last.to = last.cells+cells, len(f.text)
	f.lineRight = max(f.lineRight, last.right())
	f.countMarks(cells)
}

func (m *marks) textSize() int64 { return int64(len(m.text)*textByte + len(m.runs)*runSize) }

// lastRun returns the run that was printed last, if it is on this line and ends at x.
func (m *marks) lastRun(x paper.Length) *run {
	if n := len(m.runs); n > m.lineStart && m.runs[n-1].right() == x {
		return &m.runs[n-1]
	}
	return nil
}

// composeLast puts an accent on the letter that ends at x, if Unicode has the two as one.
func (m *marks) composeLast(x paper.Length, accent rune) bool {
	last := m.lastRun(x)
	if last == nil || len(m.text) == 0 {
		return false
	}
	letter, size := utf8.DecodeLastRune(m.text)
	composed, ok := charset.Compose(letter, accent)
	if ok {
		m.text = utf8.AppendRune(m.text[:len(m.text)-size], composed)
		last.to = len(m.text)
	}
	return ok
}

func (f *feeder) countMarks(n int) {
	if f.count += int64(n); f.count > f.limits.Marks {
		f.fail(f.limits.overMarks())
	}
}

func (f *feeder) countDots(n int64) {
	if f.struck += n; f.struck > f.limits.Dots {
		f.fail(f.limits.overDots())
	}
}

// endLine is called before the paper moves.
func (m *marks) endLine() {
	if m.overstruck {
		m.mergeLine()
	}
	m.lineStart, m.lineRight, m.overstruck, m.mergeAt = len(m.runs), 0, false, m.count+mergeEvery
}

// addDots prints a sixel n times, in the band under the head.
func (f *feeder) addDots(g grid, column, n int, dots byte, ink paper.Color) {
	c := &f.canvas
	if !c.useInk(ink) {
		f.endPicture()
		c.useInk(ink)
	}
	c.reach(g, f.position, column, n, dots)
	switch f.countDots(int64(n) * sixelDots); {
	case f.err != nil:
	case f.spanned+c.area() > f.limits.Dots:
		f.fail(f.limits.overDots())
	case f.area+c.area() > f.limits.Picture:
		f.fail(f.limits.overPicture())
	case f.sink != nil:
		if more := c.growth(column + n); f.hold(more) {
			c.size += more
			c.strike(column, n, dots)
		}
	}
}

// endPicture turns the canvas into an image on the sheet.
func (f *feeder) endPicture() {
	if !f.canvas.empty() && f.err == nil {
		m := f.canvas.frame()
		dots := int64(m.Columns) * int64(m.Rows)
		if f.hold(imageSize + dots) {
			f.images = append(f.images, f.canvas.image())
			f.release(f.held - f.canvas.size)
		} else {
			f.noteImage(m)
		}
		f.area += dots
		f.spanned += f.canvas.area()
		f.countMarks(pictureMarks)
	}
	f.canvas = canvas{}
}

func (m *marks) blank() bool { return len(m.runs) == 0 && len(m.images) == 0 && m.canvas.empty() }

// appendRuns adds the runs as the page model has them. They share one string.
func (m *marks) appendRuns(runs []paper.Run) []paper.Run {
	text := string(m.text)
	for i := range m.runs {
		r := &m.runs[i]
		to := r.to
		for to > 0 && r.style&lining == 0 && text[to-1] == ' ' { // such a run never starts with a space
			to--
		}
		runs = append(runs, paper.Run{
			X: paper.LeftMargin + r.x, Y: r.y, Pitch: r.pitch, Spacing: r.spacing,
			Text: text[r.from:to], Style: r.style, Color: r.color,
		})
	}
	return runs
}
