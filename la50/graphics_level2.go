package la50

import (
	"math"

	"github.com/fanfold-printer/fanfold/internal/ansi"
	"github.com/fanfold-printer/fanfold/paper"
)

// The bounds of a picture's grid (PPL2 5.4.1.3 and DECGRA).
const (
	minDot    = decipoint
	maxDot    = 99 * decipoint
	maxAspect = 10

	// finestImpactDot is what an impact printer makes of a finer grid. Hosts
	// count on it: they ask for 1 decipoint and mean 180 dots an inch.
	finestImpactDot = paper.Inch / 180
)

// macroWidths are the dot widths that the macro parameter selects, for a dot
// height of one point (PPL2 table 5-1).
var macroWidths = [...]paper.Length{2: 22, 3: 33, 4: 40, 5: 54, 6: 66, 7: 77, 8: 89, 9: 100}

// selectGrid reads the parameters of DCS q, which the LA50 ignores.
func (p *Printer) selectGrid(s *ansi.Sequence) grid {
	g := grid{DotWidth: paper.Inch / 144, DotHeight: paper.Point}
	if p.config.Aspect == Aspect25To1 {
		g.DotWidth = paper.Inch / 180
	}
	if !p.auto() {
		return g
	}
	if n := s.Param(0, 0); n < len(macroWidths) && macroWidths[n] != 0 {
		g.DotWidth = macroWidths[n] * centipoint
	}
	if n := s.Param(2, 0); n > 0 {
		width := clamp(paper.Length(n)*p.unit(), minDot, maxDot)
		if p.Unit == 0 {
			width = max(width, finestImpactDot)
		}
		g.DotWidth, g.DotHeight = width, width*g.DotHeight/g.DotWidth
	}
	return g
}

// setAspect handles DECGRA. The size that it also declares is ignored, as on
// the printers: a picture is as large as its dots make it.
func (g *grid) setAspect(tall, wide int) {
	height := g.DotWidth * paper.Length(max(tall, 1)) / paper.Length(max(wide, 1))
	g.DotHeight = clamp(height, max(minDot, g.DotWidth/maxAspect), g.DotWidth*maxAspect)
}

// ink returns the selected colour. A register is black until it is assigned.
func (p *Printer) ink() paper.Color { return p.Inks[p.picture.Ink] }

// selectInk handles DECGCI: it selects a colour register, and may first assign it.
func (p *Printer) selectInk() {
	const hls, rgb = 1, 2
	g := &p.picture
	register, system, x, y, z := g.Params[0], g.Params[1], g.Params[2], g.Params[3], g.Params[4]
	if register > math.MaxUint8 {
		p.warn(manyColors, 1, "")
	}
	g.Ink = uint8(register % (math.MaxUint8 + 1))
	var color paper.Color
	switch {
	case system == hls && x <= 360 && max(y, z) <= 100:
		color = fromHLS(float64(x), float64(y)/100, float64(z)/100)
	case system == rgb && max(x, y, z) <= 100:
		color = paper.Color{R: level(float64(x) / 100), G: level(float64(y) / 100), B: level(float64(z) / 100)}
	default:
		return
	}
	if p.Inks == nil {
		p.Inks = map[uint8]paper.Color{}
	}
	p.Inks[g.Ink] = color
}

// fromHLS converts from DEC's colour wheel, which has blue at 0 degrees, red at
// 120 and green at 240 (PPL2 table 5-4).
func fromHLS(hue, lightness, saturation float64) paper.Color {
	reach := saturation * min(lightness, 1-lightness)
	primary := func(at float64) uint8 {
		away := math.Abs(math.Remainder(hue-at, 360))
		return level(lightness + reach*max(-1, min((90-away)/30, 1)))
	}
	return paper.Color{R: primary(120), G: primary(240), B: primary(0)}
}

func level(share float64) uint8 { return uint8(math.Round(share * math.MaxUint8)) }
