package pdf

import (
	"sync"

	"github.com/jung-kurt/gofpdf"

	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/render/internal/layout"
)

// A page is a sheet on its way into the file.
type page struct {
	sheet *paper.Sheet
	place layout.Page
	text  string // the operators that show its runs

	// Its content and then its images have the numbers that follow id.
	id, parent id
}

func (p *page) contentID() id    { return p.id + 1 }
func (p *page) imageID(i int) id { return p.id + 2 + id(i) }

// A batch is pages that one goroutine composes and compresses.
type batch struct {
	pages  []page
	weight int

	done    chan struct{} // closed when the rest is set
	objects objects
	err     error
}

var batches = sync.Pool{New: func() any { return new(batch) }}

func newBatch() *batch {
	b := batches.Get().(*batch)
	b.done = make(chan struct{})
	return b
}

// release keeps a batch's buffers for another, unless a huge sheet swelled them.
func (b *batch) release() {
	if cap(b.objects.data) <= 4*batchWeight {
		clear(b.pages)
		*b = batch{pages: b.pages[:0], objects: objects{b.objects.data[:0], b.objects.starts[:0]}}
		batches.Put(b)
	}
}

func (b *batch) add(p page) {
	const pageWeight, markWeight = 512, 64
	b.pages = append(b.pages, p)
	b.weight += pageWeight + len(p.text) + markWeight*(len(p.sheet.Runs)+len(p.sheet.Images))
	for i := range p.sheet.Images {
		b.weight += len(p.sheet.Images[i].Dots)
	}
}

// compose turns the pages into objects.
func (b *batch) compose(s *shared) {
	defer close(b.done)
	contents, err := drawPages(len(b.pages),
		func(i int) (width, height paper.Length) { return b.pages[i].place.Width, b.pages[i].place.Height },
		func(i int, f *gofpdf.Fpdf) { b.pages[i].draw(f, s) })
	if b.err = err; err != nil {
		return
	}
	for i, content := range contents {
		b.pages[i].write(&b.objects, s, content)
	}
}

// drawPages has gofpdf compose n pages, in points, and returns their content
// streams. A template is the way to get those without a document around them.
func drawPages(n int, size func(i int) (width, height paper.Length), draw func(i int, f *gofpdf.Fpdf)) ([][]byte, error) {
	sizeOf := func(i int) gofpdf.SizeType {
		width, height := size(i)
		return gofpdf.SizeType{Wd: width.Points(), Ht: height.Points()}
	}
	var err error
	template := gofpdf.CreateTpl(gofpdf.PointType{}, sizeOf(0), "P", "pt", "", func(t *gofpdf.Tpl) {
		for i := range n {
			if i > 0 { // a template starts with its first page open
				t.AddPageFormat("P", sizeOf(i))
			}
			draw(i, &t.Fpdf)
		}
		err = t.Error()
	})
	contents := make([][]byte, 0, n)
	for _, p := range template.FromPages() {
		contents = append(contents, p.Bytes())
	}
	return contents, err
}
