package layout

import (
	"image"
	"image/draw"
)

// FlattenRow fills row, which is one pixel high and as wide as the overlay, with
// row y of the overlay as it looks on white paper. Both count from zero.
func FlattenRow(row *image.RGBA, overlay image.Image, y int) {
	for i := range row.Pix {
		row.Pix[i] = 0xff
	}
	draw.Draw(row, row.Rect, overlay, overlay.Bounds().Min.Add(image.Pt(0, y)), draw.Over)
}
