// Package paper is the page model that stands between a printer and a renderer.
//
// A printer turns bytes into [Sheet] values and hands each to a [Sink] as it
// finishes. A sheet holds three kinds of mark: a [Run] of characters, an [Image]
// of dots on a grid, and a [Path] of straight lines. Nothing here knows an escape
// sequence, a font file or a file format.
//
// Marks are drawn by their Layer, lowest first, and a later mark covers an earlier
// one, even if it is white. Within a layer come the paths, then the images, then
// the runs, each in the order of their list. Each list is sorted by layer.
//
// Every distance is a [Length], a whole number of 1/79200 inch. That unit
// divides each pitch and dot grid of DEC's printers, so positions are exact
// and never drift. X grows to the right from the sheet's left edge, and Y grows
// downward from its top edge.
package paper

// A Sheet is one page of output. The receiver of a sheet may keep it, and
// nobody changes it afterwards.
type Sheet struct {
	Width, Height Length

	// Runs are in the order in which their lines were printed. They may overlap.
	Runs []Run

	// Images lie wholly on the sheet. A picture that crosses the perforation
	// is an image on each side of it.
	Images []Image

	Paths []Path

	// Extent is that of the sheet's job, or zero if that isn't known.
	Extent Extent

	// End is how many bytes of the print stream had been read when the paper
	// left this sheet: the place to cut the stream between it and the next.
	End int64
}

// An Extent says how far a job's print reaches on any of its sheets, so that a
// renderer can place them all alike.
type Extent struct {
	// Bottom is the foot of the lowest line, taken to be 1/6 inch tall.
	Right, Bottom Length

	// Listing says that the job is text with no printer command. It has asked for
	// no place on the paper, so a renderer gives it margins.
	Listing bool
}

// Blank reports whether nothing is printed on the sheet.
func (s *Sheet) Blank() bool { return len(s.Runs) == 0 && len(s.Images) == 0 && len(s.Paths) == 0 }

// A Sink takes the sheets of a job, in order. An error ends the job.
type Sink interface {
	WriteSheet(*Sheet) error
}

// SinkFunc makes a function a [Sink].
type SinkFunc func(*Sheet) error

// WriteSheet calls f.
func (f SinkFunc) WriteSheet(s *Sheet) error { return f(s) }

// Stack is a [Sink] that keeps its sheets in memory.
type Stack []*Sheet

// WriteSheet adds the sheet to the stack.
func (k *Stack) WriteSheet(s *Sheet) error {
	*k = append(*k, s)
	return nil
}
