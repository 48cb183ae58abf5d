package pdf

import (
	"fmt"

	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/render/internal/layout"
)

const (
	// What a part and each of its marks weigh, besides their text and dots.
	partWeight, markWeight = 512, 64

	// The most that one part holds. A dictionary has to name its images.
	maxPartWeight = 1 << 20
	maxPartImages = 1000
)

// A page is a sheet on its way into the file.
type page struct {
	sheet      *paper.Sheet
	place      layout.Page
	id, parent id
	onlyText   bool // so its runs are dropped once they are typeset

	// A page of one part has that for its content. With more, each is a form
	// XObject, which has its own resources and leaves no graphics state behind,
	// and the content only draws them in turn.
	content id
	forms   []id
}

// A part is some of a page's marks. Only a very heavy sheet has more than one, so
// that its operators are never all in memory at once.
type part struct {
	*page
	first  bool
	weight int

	stream id // its images have the numbers that follow
	layers []layer
	images int
}

// A layer is marks that are drawn in their order.
type layer struct {
	layout.Marks
	text []byte // the operators that show the runs
}

func (p *part) imageID(i int) id { return p.stream + 1 + id(i) }

// split appends the page's parts, which have its marks in order.
func (p *page) split(parts []part) []part {
	next := part{page: p, first: true, weight: partWeight}
	fits := func(bytes int, image bool) bool {
		if next.weight >= maxPartWeight || image && next.images == maxPartImages {
			return false
		}
		if next.weight += markWeight + bytes; image {
			next.images++
		}
		return true
	}
	for rest := range layout.Layers(p.sheet) {
		for {
			next.layers = append(next.layers, layer{Marks: rest.Take(fits)})
			if len(rest.Paths)+len(rest.Images)+len(rest.Runs) == 0 {
				break
			}
			parts, next = append(parts, next), part{page: p, weight: partWeight}
		}
	}
	return append(parts, next)
}

// number gives the objects of the page and of its parts their numbers.
func (p *page) number(b *assembler, parts []part) {
	p.id = b.reserve(1)
	for i := range parts {
		parts[i].stream = b.reserve(1 + parts[i].images)
	}
	if len(parts) == 1 {
		p.content = parts[0].stream
		return
	}
	p.content = b.reserve(1)
	for i := range parts {
		p.forms = append(p.forms, parts[i].stream)
	}
}

// write adds the part's objects, and with the first part the page's own.
func (p *part) write(o *objects, s *shared, operators []byte, cancelled func() error) {
	if p.forms == nil {
		p.writeDictionary(o, s, p.imageNames())
		o.addDeflated(p.stream, "", p.withText(operators)...)
	} else {
		if p.first {
			p.writeCaller(o, s)
		}
		o.addForm(p.stream, p.place.Width, p.place.Height, s.resourcesWith(p.imageNames()), p.withText(operators)...)
	}
	n := 0
	for _, l := range p.layers {
		for i := range l.Images {
			addImage(o, p.imageID(n), &l.Images[i], cancelled)
			n++
		}
	}
}

func (p *part) imageNames() (entries []byte) {
	for i := range p.images {
		entries = fmt.Appendf(entries, "/I%d %v", i, p.imageID(i))
	}
	return entries
}

// writeCaller adds a page that draws its forms.
func (p *page) writeCaller(o *objects, s *shared) {
	var names, operators []byte
	for i, form := range p.forms {
		names, operators = fmt.Appendf(names, "/P%d %v", i, form), fmt.Appendf(operators, "/P%d Do\n", i)
	}
	p.writeDictionary(o, s, names)
	o.addDeflated(p.content, "", operators)
}

// writeDictionary adds the page object. The entries name what only this page draws.
func (p *page) writeDictionary(o *objects, s *shared, entries []byte) {
	o.begin(p.id)
	b := p.parent.append(append(o.data, "<</Type/Page/Parent "...))
	b = toMilli(p.place.Width).append(append(b, "/MediaBox[0 0 "...))
	b = toMilli(p.place.Height).append(append(b, ' '))
	b = p.content.append(append(b, "]/Contents "...))
	if b = append(b, "/Resources "...); entries == nil {
		b = s.resources.append(b)
	} else {
		b = append(b, s.resourcesWith(entries)...)
	}
	b = append(b, ">>"...)
	o.data = b
	o.end()
}
