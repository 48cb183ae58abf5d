// Package text writes sheets as plain UTF-8 text.
//
// Characters keep their columns and lines keep the blank lines between them, as
// nearly as a file without pitches can. Where characters overprint, the last
// one stays, except that an underscore never hides another character. Styles
// and graphics are left out.
package text

import (
	"bufio"
	"io"

	"github.com/fanfold-printer/fanfold/paper"
)

// A Writer is a [paper.Sink] that writes each sheet's [Lines], ended by line
// feeds, with a form feed between sheets.
type Writer struct {
	out     *bufio.Writer
	started bool
}

// NewWriter returns a Writer that writes to w.
func NewWriter(w io.Writer) *Writer {
	return &Writer{out: bufio.NewWriterSize(w, 64<<10)}
}

// WriteSheet writes the text of one sheet.
func (w *Writer) WriteSheet(s *paper.Sheet) error {
	var page []byte
	if w.started {
		page = append(page, '\f')
	}
	w.started = true
	for _, line := range Lines(s) {
		page = append(append(page, line...), '\n')
	}
	_, err := w.out.Write(page)
	return err
}

// Close writes what is buffered. It doesn't close the underlying writer.
func (w *Writer) Close() error { return w.out.Flush() }
