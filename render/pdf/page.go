package pdf

import (
	"fmt"

	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/render/internal/layout"
)

const (
	// What a part and each of its marks weigh, besides their text and dots.
	partWeight, markWeight = 512, 64

	maxPartWeight = 1 << 20
	maxParts      = 8191 // the longest array that PDF/A-1 allows
)

// A page is a sheet on its way into the file.
type page struct {
	sheet *paper.Sheet
	place layout.Page
	parts int

	// Its parts and then its images have the numbers that follow id.
	id, parent id
}

func (p *page) contentID(part int) id { return p.id + 1 + id(part) }
func (p *page) imageID(i int) id      { return p.contentID(p.parts) + id(i) }

func (p *page) imageObjects() []paper.Image {
	return p.sheet.Images[:min(len(p.sheet.Images), maxImageObjects)]
}

// A part is the marks in one of a page's content streams. Only a very heavy sheet
// has more than one, so that its operators are never all in memory at once.
type part struct {
	*page
	index  int
	weight int

	firstImage int // the index of images[0] on the sheet
	images     []paper.Image
	runs       []paper.Run
	text       []byte // the operators that show the runs
}

// split appends the page's parts: its images, then its runs, in order.
func (p *page) split(parts []part) []part {
	images, runs := p.sheet.Images, p.sheet.Runs
	for p.parts == 0 || len(images)+len(runs) > 0 {
		next := part{page: p, index: p.parts, weight: partWeight, firstImage: len(p.sheet.Images) - len(images)}
		n := 0
		for ; n < len(images) && next.weight < maxPartWeight; n++ {
			next.weight += markWeight + len(images[n].Dots)
		}
		next.images, images = images[:n], images[n:]
		for n = 0; n < len(runs) && next.weight < maxPartWeight; n++ {
			next.weight += markWeight + len(runs[n].Text)
		}
		next.runs, runs = runs[:n], runs[n:]
		parts, p.parts = append(parts, next), p.parts+1
	}
	return parts
}

// write adds the part's objects.
func (p *part) write(o *objects, s *shared, content []byte) {
	if p.index == 0 {
		o.begin(p.id)
		o.data = p.appendDictionary(o.data, s)
		o.end()
	}
	o.addDeflated(p.contentID(p.index), "", content)
	for i := range p.images {
		if n := p.firstImage + i; n < maxImageObjects {
			addImage(o, p.imageID(n), &p.images[i])
		}
	}
}

func (p *page) appendDictionary(b []byte, s *shared) []byte {
	b = p.parent.append(append(b, "<</Type/Page/Parent "...))
	b = toMilli(p.place.Width).append(append(b, "/MediaBox[0 0 "...))
	b = toMilli(p.place.Height).append(append(b, ' '))
	b = append(b, "]/Contents"...)
	if p.parts == 1 {
		b = p.contentID(0).append(append(b, ' '))
	} else {
		b = append(b, '[')
		for i := range p.parts {
			b = append(p.contentID(i).append(b), ' ')
		}
		b = append(b, ']')
	}
	if len(p.sheet.Images) == 0 {
		return append(s.resources.append(append(b, "/Resources "...)), ">>"...)
	}
	b = fmt.Appendf(b, "/Resources<</Font %v/XObject<<%s", s.fonts, s.pictures)
	for i := range p.imageObjects() {
		b = fmt.Appendf(b, "/I%d %v", i, p.imageID(i))
	}
	return append(b, ">>>>>>"...)
}
