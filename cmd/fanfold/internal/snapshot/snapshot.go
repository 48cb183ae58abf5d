// Package snapshot lays a terminal's screen out on a sheet, for `fanfold screen`.
//
// Unlike Print Screen, which sends a printer only the characters, it keeps
// their attributes and widths. Light on dark becomes dark on paper: a
// character's colour is its ink, and reverse video or a background colour is a
// tint behind it. Tints and down-loaded characters are dots of one image.
package snapshot

import (
	"slices"
	"strings"

	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/terminal"
)

// A cell has the LA50's default pitch and line spacing, and is a grid of dots.
const (
	pitch      = paper.Inch / 10
	spacing    = paper.Inch / 6
	margin     = paper.LeftMargin
	dotsAcross = 16
	dotsDown   = 12

	// textDrop centres the nine wires of a character on its tint.
	textDrop = (spacing - paper.CharacterHeight) / 2
)

// inks are the eight ANSI colours, dark enough to read. White is the screen's
// ordinary colour, so it prints black.
var inks = [8]paper.Color{
	{}, {R: 176}, {G: 120}, {R: 144, G: 104}, {B: 192}, {R: 152, B: 152}, {G: 120, B: 136}, {},
}

func ink(c terminal.Color) paper.Color {
	if n, ok := c.ANSI(); ok {
		return inks[n%len(inks)]
	}
	return paper.Color{}
}

// tint returns what lies behind a cell, if anything does.
func tint(c terminal.Cell) (paper.Color, bool) {
	behind := c.Bg
	if c.Attr&terminal.Reverse != 0 {
		behind = c.Fg
	} else if n, _ := c.Bg.ANSI(); n <= 0 {
		return paper.Color{}, false
	}
	pale := func(v uint8) uint8 { return 255 - (255-v)/4 }
	full := ink(behind)
	return paper.Color{R: pale(full.R), G: pale(full.G), B: pale(full.B)}, true
}

// Sheet returns the screen on a sheet just large enough for it.
func Sheet(term *terminal.Terminal) *paper.Sheet {
	status := term.Status()
	sheet := &paper.Sheet{
		Width:  paper.Length(status.Cols)*pitch + 2*margin,
		Height: paper.Length(status.Rows)*spacing + 2*margin,
	}
	dots := paper.Image{
		X: margin, Y: margin, DotWidth: pitch / dotsAcross, DotHeight: spacing / dotsDown,
		Columns: status.Cols * dotsAcross, Rows: status.Rows * dotsDown,
	}
	dots.Dots = make([]uint8, dots.Columns*dots.Rows)
	for row := range status.Rows {
		cells, size := term.Line(row)
		scale := 1
		if size != terminal.Single && status.Cols > 1 {
			scale = 2
		}
		sheet.Runs = append(sheet.Runs, runs(cells, row, pitch*paper.Length(scale))...)
		for col, c := range cells {
			drawCell(&dots, c, col*scale*dotsAcross, row*dotsDown, scale)
		}
	}
	if len(dots.Inks) > 0 {
		sheet.Images = []paper.Image{dots}
	}
	return sheet
}

// runs returns a row's text, cut wherever its look changes.
func runs(cells []terminal.Cell, row int, width paper.Length) []paper.Run {
	var list []paper.Run
	for col, c := range cells {
		run := paper.Run{
			X: margin + paper.Length(col)*width, Y: margin + paper.Length(row)*spacing + textDrop,
			Pitch: width, Spacing: spacing, Text: string(c.Rune), Style: style(c.Attr), Color: ink(c.Fg),
		}
		if c.Attr&terminal.Invisible != 0 || c.Dots != nil {
			run.Text = " "
		}
		if n := len(list) - 1; n >= 0 && list[n].Style == run.Style && list[n].Color == run.Color {
			list[n].Text += run.Text
		} else {
			list = append(list, run)
		}
	}
	for i := range list {
		if list[i].Style&paper.Underline == 0 {
			list[i].Text = strings.TrimRight(list[i].Text, " ")
		}
	}
	return slices.DeleteFunc(list, func(r paper.Run) bool { return r.Text == "" })
}

func style(a terminal.Attr) paper.Style {
	var s paper.Style
	if a&terminal.Bold != 0 {
		s |= paper.Bold
	}
	if a&terminal.Underline != 0 {
		s |= paper.Underline
	}
	if a&terminal.Italic != 0 {
		s |= paper.Italic
	}
	return s
}

func drawCell(m *paper.Image, c terminal.Cell, x, y, scale int) {
	if color, ok := tint(c); ok {
		fill(m, color, x, y, scale*dotsAcross, dotsDown)
	}
	const glyphWidth = 8
	width := scale * dotsAcross / glyphWidth
	for dy, bits := range c.Dots {
		for dx := range glyphWidth {
			if bits<<dx&0x80 != 0 && c.Attr&terminal.Invisible == 0 {
				fill(m, ink(c.Fg), x+dx*width, y+1+dy, width, 1)
			}
		}
	}
}

func fill(m *paper.Image, color paper.Color, x, y, width, height int) {
	if !slices.Contains(m.Inks, color) {
		m.Inks = append(m.Inks, color)
	}
	value := uint8(slices.Index(m.Inks, color) + 1)
	for dy := range height {
		row := m.Row(y + dy)[x : x+width]
		for i := range row {
			row[i] = value
		}
	}
}
