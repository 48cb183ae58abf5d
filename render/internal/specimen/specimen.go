// Package specimen builds sheets for the renderers' tests and examples.
package specimen

import (
	"image"
	"image/color"
	"image/draw"
	"math/rand/v2"
	"unicode/utf8"

	"github.com/fanfold-printer/fanfold/paper"
)

// Pitches returns the cell widths of DEC's printers, from 5 to 18 characters an inch.
func Pitches() []paper.Length {
	var pitches []paper.Length
	for _, hundredths := range []paper.Length{500, 600, 660, 825, 900, 1000, 1200, 1320, 1500, 1650, 1710, 1800} {
		pitches = append(pitches, paper.Inch*100/hundredths)
	}
	return pitches
}

// Spacings returns the line spacings, from 2 to 12 lines an inch.
func Spacings() []paper.Length {
	return []paper.Length{paper.Inch / 2, paper.Inch / 3, paper.Inch / 4, paper.Inch / 6, paper.Inch / 8, paper.Inch / 12}
}

// A Typist fills a sheet. Its Run is where and how the next text prints.
type Typist struct {
	paper.Run
	Sheet *paper.Sheet
}

// NewTypist returns a Typist at the top of a letter sheet, at 10 by 6 to the inch.
func NewTypist() *Typist {
	return &Typist{
		Run:   paper.Run{X: paper.LeftMargin, Pitch: paper.Inch / 10, Spacing: paper.Inch / 6},
		Sheet: &paper.Sheet{Width: 17 * paper.Inch / 2, Height: 11 * paper.Inch},
	}
}

// Type prints a run.
func (t *Typist) Type(text string, style paper.Style) *Typist {
	t.Text, t.Style = text, style
	t.Sheet.Runs = append(t.Sheet.Runs, t.Run)
	t.X += t.Pitch * paper.Length(utf8.RuneCountInString(text))
	return t
}

// Lines prints plain text, and starts a new line after each string.
func (t *Typist) Lines(lines ...string) *Typist {
	for _, line := range lines {
		if line != "" {
			t.Type(line, 0)
		}
		t.X, t.Y = paper.LeftMargin, t.Y+t.Spacing
	}
	return t
}

// Noise returns an image on the LA50's grid at column 1 of line 1. Each cell is
// blank or one of the inks, at random but always the same.
func Noise(columns, rows, inks int) paper.Image {
	random := rand.New(rand.NewPCG(uint64(columns), uint64(inks)))
	m := paper.Image{
		X: paper.LeftMargin, DotWidth: paper.Inch / 144, DotHeight: paper.Inch / 72,
		Columns: columns, Rows: rows, Dots: make([]uint8, columns*rows), Inks: make([]paper.Color, inks),
	}
	for i := 1; i < inks; i++ {
		m.Inks[i] = paper.Color{R: uint8(random.Uint32()), G: uint8(random.Uint32()), B: uint8(random.Uint32())}
	}
	for i := range m.Dots {
		m.Dots[i] = uint8(random.IntN(inks + 1))
	}
	return m
}

// Sampler returns a sheet with something of everything.
func Sampler() *paper.Sheet {
	t := NewTypist()
	t.Y = -6 * paper.Point
	t.X, t.Spill = 6*paper.Inch, true
	t.Type("Overhang gjpqy", paper.Underline)
	t.X, t.Y, t.Spill = paper.LeftMargin, 0, false
	t.Lines("ÉÅ (Ñandú) \\ Łódź Ωμέγα Жук ｶﾀｶﾅ 漢 😀")
	for _, pitch := range Pitches() {
		t.Pitch = pitch
		t.Type("Jackdaws love 12 ", 0).Type("bold ", paper.Bold).Type("enhanced ", paper.Enhanced).Type("italic", paper.Italic).Lines("")
	}
	t.Pitch = paper.Inch / 10
	t.Type("under line", paper.Underline).Type(" ", 0).Type("double line", paper.DoubleUnderline).Type(" ", 0)
	t.Type("over", paper.Overline).Type(" ", 0).Type("strike", paper.Strike)
	t.Type(" x", 0).Type("2", paper.Superscript).Type(" H", 0).Type("2", paper.Subscript).Type("O ", 0)
	t.Color = paper.Color{R: 200}
	t.Type("red ink", paper.Bold|paper.Underline).Lines("")
	t.Color = paper.Color{}
	for i, spacing := range Spacings() {
		t.Spacing, t.Pitch = spacing, Pitches()[2*i+1]
		t.Lines("┌─┬─┐╔═╗░▒▓█▀▄", "└─┴─┘╚═╝░▒▓█▀▄")
	}
	for i, inks := range []int{1, 3, 15, 255} {
		m := Noise(100, 50, inks)
		m.X, m.Y = paper.Length(3+i)*paper.Inch, 3*paper.Inch
		t.Sheet.Images = append(t.Sheet.Images, m)
	}
	return t.Sheet
}

// Overlay returns a letter-sized picture at 20 pixels an inch: transparent, with
// a blue square from 1 to 2 inches each way.
func Overlay() image.Image {
	m := image.NewNRGBA(image.Rect(0, 0, 170, 220))
	draw.Draw(m, image.Rect(20, 20, 40, 40), image.NewUniform(color.NRGBA{R: 120, G: 160, B: 240, A: 255}), image.Point{}, draw.Src)
	return m
}
