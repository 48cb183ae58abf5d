// Package json writes sheets as one JSON document that holds all of the page
// model, for programs that want positions and styles without reading a PDF.
//
//	{"version":1,"units_per_inch":79200,"sheets":[
//	{"width":673200,"height":871200,"end":7,"runs":[
//	{"x":19800,"y":0,"pitch":7920,"spacing":13200,"text":"Hello"}
//	],"images":[]}
//	]}
//
// The fields are those of [paper.Sheet] and its marks. A style is a list of names,
// a colour is "#rrggbb", and an image's dots are a byte each, in base 64. A sheet
// has "paths" only if it has some, and their lines are lists of x and y by turns.
// A later release may add fields; it changes the version if it changes a meaning.
package json

import (
	"bufio"
	"bytes"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/fanfold-printer/fanfold/paper"
)

const version = 1

// styleNames is in the order of the bits of [paper.Style].
var styleNames = [...]string{
	"bold", "enhanced", "underline", "double_underline", "overline", "strike", "italic", "superscript", "subscript",
}

// A Writer is a [paper.Sink] that writes JSON. The document is whole once the
// Writer is closed.
type Writer struct {
	out    *bufio.Writer
	err    error
	sheets int
	closed bool

	scratch bytes.Buffer
	encoder *json.Encoder // into scratch
}

// NewWriter returns a Writer that writes to w.
func NewWriter(w io.Writer) *Writer {
	j := &Writer{out: bufio.NewWriterSize(w, 64<<10)}
	j.encoder = json.NewEncoder(&j.scratch)
	j.encoder.SetEscapeHTML(false)
	j.printf(`{"version":%d,"units_per_inch":%d,"sheets":[`, version, paper.Inch)
	return j
}

// WriteSheet writes one sheet.
func (w *Writer) WriteSheet(s *paper.Sheet) error {
	if w.closed {
		return errors.New("the JSON document is already closed")
	}
	w.beginItem(w.sheets)
	w.sheets++
	w.printf(`{"width":%d,"height":%d,"end":%d,"runs":[`, s.Width, s.Height, s.End)
	for i := range s.Runs {
		w.beginItem(i)
		w.writeRun(&s.Runs[i])
	}
	w.endList(len(s.Runs))
	w.printf(`,"images":[`)
	for i := range s.Images {
		w.beginItem(i)
		w.writeImage(&s.Images[i])
	}
	w.endList(len(s.Images))
	if len(s.Paths) > 0 {
		w.printf(`,"paths":[`)
		for i := range s.Paths {
			w.beginItem(i)
			writeValue(w, pathOf(&s.Paths[i]))
		}
		w.endList(len(s.Paths))
	}
	w.printf("}")
	return w.err
}

// Close ends the document. It doesn't close the underlying writer.
func (w *Writer) Close() error {
	if !w.closed {
		w.closed = true
		w.endList(w.sheets)
		w.printf("}\n")
		w.keep(w.out.Flush())
	}
	return w.err
}

type run struct {
	X       paper.Length `json:"x"`
	Y       paper.Length `json:"y"`
	Pitch   paper.Length `json:"pitch"`
	Spacing paper.Length `json:"spacing"`
	Text    string       `json:"text"`
	Style   []string     `json:"style,omitempty"`
	Color   string       `json:"color,omitempty"`
	Spill   bool         `json:"spill,omitempty"`

	Overprint bool           `json:"overprint,omitempty"`
	Face      string         `json:"face,omitempty"`
	Size      paper.Length   `json:"size,omitempty"`
	Advances  []paper.Length `json:"advances,omitempty"`
	Angle     float64        `json:"angle,omitempty"`
	Slant     float64        `json:"slant,omitempty"`
	Layer     int            `json:"layer,omitempty"`
}

type path struct {
	Paint string           `json:"paint"`
	Color string           `json:"color"`
	Width paper.Length     `json:"width,omitempty"`
	Cap   string           `json:"cap,omitempty"`
	Join  string           `json:"join,omitempty"`
	Clip  []paper.Length   `json:"clip,omitempty"` // x, y, width and height
	Layer int              `json:"layer,omitempty"`
	Lines [][]paper.Length `json:"lines"`
}

func pathOf(p *paper.Path) *path {
	out := &path{Paint: [...]string{"stroke", "even_odd", "non_zero"}[p.Paint%3], Color: hex(p.Color), Layer: p.Layer}
	if p.Paint == paper.Stroke {
		out.Width, out.Cap, out.Join = p.Width, [...]string{"round", "butt", "square"}[p.Cap%3], [...]string{"round", "miter", "bevel"}[p.Join%3]
	}
	if c := p.Clip; c != (paper.Rect{}) {
		out.Clip = []paper.Length{c.X, c.Y, c.Width, c.Height}
	}
	for _, line := range p.Lines {
		numbers := make([]paper.Length, 0, 2*len(line))
		for _, at := range line {
			numbers = append(numbers, at.X, at.Y)
		}
		out.Lines = append(out.Lines, numbers)
	}
	return out
}

func (w *Writer) writeRun(r *paper.Run) {
	out := run{X: r.X, Y: r.Y, Pitch: r.Pitch, Spacing: r.Spacing, Text: r.Text, Spill: r.Spill, Overprint: r.Overprint, Layer: r.Layer}
	if t := r.Type; t != nil {
		out.Face, out.Size, out.Angle, out.Slant = t.Face.String(), t.Size, t.Angle, t.Slant
		for _, c := range t.Chars {
			out.Advances = append(out.Advances, c.Advance)
		}
	}
	for bit, name := range styleNames {
		if r.Style&(1<<bit) != 0 {
			out.Style = append(out.Style, name)
		}
	}
	if r.Color != (paper.Color{}) {
		out.Color = hex(r.Color)
	}
	writeValue(w, &out)
}

func writeValue[T run | path](w *Writer, value *T) {
	w.scratch.Reset()
	w.keep(w.encoder.Encode(value))
	_, err := w.out.Write(bytes.TrimSuffix(w.scratch.Bytes(), []byte("\n")))
	w.keep(err)
}

// writeImage streams the dots, which can be tens of megabytes.
func (w *Writer) writeImage(m *paper.Image) {
	w.printf(`{"x":%d,"y":%d,"dot_width":%d,"dot_height":%d,"columns":%d,"rows":%d,`,
		m.X, m.Y, m.DotWidth, m.DotHeight, m.Columns, m.Rows)
	if m.RowsPerInch > 0 {
		w.printf(`"rows_per_inch":%d,`, m.RowsPerInch)
	}
	w.printf(`"inks":[`)
	for i, ink := range m.Inks {
		if i > 0 {
			w.printf(",")
		}
		w.printf("%q", hex(ink))
	}
	if w.printf("]"); m.Layer != 0 {
		w.printf(`,"layer":%d`, m.Layer)
	}
	w.printf(`,"dots":"`)
	dots := base64.NewEncoder(base64.StdEncoding, w.out)
	_, err := dots.Write(m.Dots)
	for y := 0; m.Bits != nil && y < m.Rows && err == nil; y++ {
		_, err = dots.Write(m.Row(y))
	}
	w.keep(err)
	w.keep(dots.Close())
	w.printf(`"}`)
}

func hex(c paper.Color) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

// beginItem starts item i of a list on a line of its own.
func (w *Writer) beginItem(i int) {
	if i > 0 {
		w.printf(",")
	}
	w.printf("\n")
}

func (w *Writer) endList(items int) {
	if items > 0 {
		w.printf("\n")
	}
	w.printf("]")
}

func (w *Writer) printf(format string, args ...any) {
	_, err := fmt.Fprintf(w.out, format, args...)
	w.keep(err)
}

// keep remembers the first error.
func (w *Writer) keep(err error) {
	if w.err == nil {
		w.err = err
	}
}
