package layout_test

import (
	"image"
	"math"
	"testing"

	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/render"
	"github.com/fanfold-printer/fanfold/render/internal/layout"
)

func TestAListingClearsWhatAnOfficePrinterCannotReach(t *testing.T) {
	const line = paper.Inch / 6
	for _, options := range []render.Options{{}, {Paper: render.A4}, {Paper: render.Letter, Landscape: true}, {Form: render.GreenBar}} {
		for _, columns := range []int{10, 132} {
			sheet := &paper.Sheet{Width: paper.Inch * 119 / 8, Height: 66 * line}
			sheet.Extent = paper.Extent{Right: paper.LeftMargin + paper.Length(columns)*paper.Inch/10, Bottom: 66 * line, Listing: true}
			for _, y := range []paper.Length{0, 65 * line} {
				sheet.Runs = append(sheet.Runs, paper.Run{X: paper.LeftMargin, Y: y, Pitch: paper.Inch / 10, Spacing: line, Text: "x"})
			}
			p, err := layout.Place(sheet, &options)
			if err != nil {
				t.Fatal(err)
			}
			top := p.Sheet.Runs[0].Y.Inches() * p.Scale
			foot := p.Height.Inches() - (p.Sheet.Runs[1].Y+paper.CharacterHeight).Inches()*p.Scale
			bars := p.BarsY.Inches() + 65*line.Inches()*p.BarsScale - p.Sheet.Runs[1].Y.Inches()*p.Scale
			if top < 0.25 || top > 0.3 || foot < 1./3 || math.Abs(bars) > 0.001 || options.Paper != render.Auto && columns == 132 && p.Scale == 1 {
				t.Errorf("%+v, %d columns: %g inches above, %g below, scale %g, and the bars are %g off", options, columns, top, foot, p.Scale, bars)
			}
			for _, lined := range []render.Options{{OffsetY: 1}, {Overlay: image.NewGray(image.Rect(0, 0, 1, 1))}} {
				if p, _ := layout.Place(sheet, &lined); p.Sheet != sheet {
					t.Errorf("print that is lined up by %+v was moved", lined)
				}
			}
		}
	}
}
