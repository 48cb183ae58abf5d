package la50

import (
	"slices"

	"github.com/fanfold-printer/fanfold/paper"
)

// feeder is the paper: continuous, with a perforation between sheets. It knows
// where the paper stands, which PLD and PLU can part from the active line.
type feeder struct {
	sink   paper.Sink // nil if no print is kept; see dropPrint
	limits Limits
	tidy   bool   // merge overstrikes, and drop the blank sheets before the job
	end    *int64 // how much of the stream has been read
	err    error

	budget         reserver
	held, reserved int64 // bytes

	width, length paper.Length
	position      paper.Length // of the head, from the top of the sheet
	marks
	carried paper.Sheet // what hangs over from the sheet before

	// Blank sheets wait here, since those at the end of a job are not wanted.
	blanks     []*paper.Sheet
	blankCount int64

	pages           int
	struck, spanned int64 // the job's graphic dots: those printed, and those that its pictures span
}

// fail stops the making of sheets.
func (f *feeder) fail(err error) {
	if f.err == nil {
		f.err = err
	}
}

// load sets the size of the sheet in the printer, and of those that follow.
func (f *feeder) load(width, length paper.Length) { f.width, f.length = width, length }

// advance moves the paper, and ejects a sheet as soon as the head leaves it.
func (f *feeder) advance(distance paper.Length) { f.move(distance, 0) }

// nudge moves the paper by part of a line. The sheet stays in the printer until
// the head is well past it, since the paper is likely to come back.
func (f *feeder) nudge(distance paper.Length) { f.move(distance, paper.Inch) }

// move ejects each sheet that the head leaves behind by slack or more.
func (f *feeder) move(distance, slack paper.Length) {
	if distance == 0 {
		return
	}
	f.endLine()
	f.position = max(f.position+distance, -maxPageLength)
	for f.position >= f.length+slack {
		f.eject()
		f.position -= f.length
	}
}

// ejectLonger ejects the sheet if the head or a picture has run off its foot, and
// reports whether it did. To hold such a picture, the sheet takes the given length.
func (f *feeder) ejectLonger(length paper.Length) bool {
	f.endPicture()
	usual, inked := f.length, paper.Length(0)
	for i := range f.images {
		inked = max(inked, f.images[i].Y+f.images[i].Height())
	}
	if inked > usual {
		f.length = max(length, inked)
	} else if f.position < usual {
		return false
	}
	f.eject()
	f.length, f.position = usual, 0
	return true
}

// skipToTop brings the head to the top of a sheet that has nothing on it.
func (f *feeder) skipToTop() {
	f.finish()
	f.position = 0
}

// finish ejects every sheet that has been printed on.
func (f *feeder) finish() {
	for f.err == nil && (!f.blank() || hasPrint(&f.carried)) {
		f.eject()
	}
}

func (f *feeder) eject() {
	f.endLine()
	f.endPicture()
	if f.err != nil {
		return
	}
	if f.blank() && f.carried.Blank() && f.blankCount >= f.limits.Pages {
		f.blankCount++ // too many to print, so there is no need to keep them
		return
	}
	sheet := f.sheet()
	f.carried = cutAtPerforation(sheet)
	fit(sheet)
	f.marks = marks{text: f.text[:0], runs: f.runs[:0]}
	switch {
	case hasPrint(sheet):
		f.deliver(sheet)
	case !f.tidy || f.pages > 0:
		if f.blankCount++; f.hold(sheetSize) {
			f.blanks = append(f.blanks, sheet)
		}
	}
	f.releaseSheet()
}

// sheet returns the sheet in the printer, with all that is on it or hangs over it.
func (f *feeder) sheet() *paper.Sheet {
	return &paper.Sheet{
		Width:  f.width,
		Height: f.length,
		Runs:   f.appendRuns(slices.Grow(slices.Clone(f.carried.Runs), len(f.runs))),
		Images: slices.Concat(f.carried.Images, f.images),
		End:    *f.end,
	}
}

func (f *feeder) deliver(sheet *paper.Sheet) {
	if int64(f.pages)+f.blankCount >= f.limits.Pages {
		f.fail(f.limits.overPages())
		return
	}
	f.pages += int(f.blankCount) + 1
	for _, s := range append(f.blanks, sheet) {
		if f.sink != nil && f.err == nil {
			f.fail(f.sink.WriteSheet(s))
		}
	}
	f.blanks, f.blankCount = nil, 0
}

func (f *feeder) preview() *paper.Sheet {
	if f.sink == nil {
		return &paper.Sheet{Width: f.width, Height: f.length, End: *f.end}
	}
	sheet := f.sheet()
	if !f.canvas.empty() && f.err == nil {
		sheet.Images = append(sheet.Images, f.canvas.image())
	}
	cutAtPerforation(sheet)
	fit(sheet)
	return sheet
}

// number returns the page number of the sheet in the printer.
func (f *feeder) number() int64 { return int64(f.pages) + f.blankCount + 1 }
