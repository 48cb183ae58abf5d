// Package fonts holds the faces that fanfold prints with: dot faces like those of
// a nine-wire print head, Go Mono for a clean look, and a scalable [Family] for
// each kind of type that later printers have. The rest of this is about a [Face].
//
// Every character fills one cell. The cell is nine rows of dots tall, a point
// apart, and as wide as the pitch, to which the glyph is stretched. Capitals take
// the top seven rows. Draft glyphs have 8 columns and enhanced glyphs 16; bold
// strikes each dot again a little to the right. Line-drawing and block characters
// reach below the ninth row, to meet the next line.
//
// No one face has every character. Ask the face that you want to [Face.Pick] the
// one that draws a rune, then either set that face's [Face.TrueType] font by its
// [Face.Metrics], or stamp its [Face.Dots].
//
// The dot glyphs are drawn in the text files under glyphs, and go generate
// compiles them into the fonts under ttf. The fonts have no hinting, no italics,
// and nothing beyond the Basic Multilingual Plane.
package fonts

import (
	"embed"
	"slices"
	"strconv"

	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/gofont/gomonobold"

	"github.com/fanfold-printer/fanfold/fonts/internal/chart"
)

//go:generate go run ./internal/gen

//go:embed glyphs ttf
var files embed.FS

// A Face is one font. [Face.Pick] may return faces other than those named here;
// they draw lines and blocks, and every method works on them.
type Face uint8

// The faces to ask for. Each bold face follows its plain one.
const (
	Draft Face = iota
	DraftBold
	Enhanced
	EnhancedBold
	Clean
	CleanBold

	draftClose // the glyphs that join, for 8 lines an inch
	draftCloseBold
	rules // the glyphs that join, in solid strokes for the clean faces
	rulesBold
	rulesClose
	rulesCloseBold

	faceCount
)

// plain and weight take a face apart: f == f.plain() + f.weight().
func (f Face) plain() Face  { return f &^ 1 }
func (f Face) weight() Face { return f & 1 }

// String returns the PostScript name of the face's font.
func (f Face) String() string {
	if f >= faceCount {
		return "Face(" + strconv.Itoa(int(f)) + ")"
	}
	return [faceCount]string{
		"FanfoldDraft-Regular", "FanfoldDraft-Bold",
		"FanfoldEnhanced-Regular", "FanfoldEnhanced-Bold",
		"GoMono", "GoMono-Bold",
		"FanfoldDraftClose-Regular", "FanfoldDraftClose-Bold",
		"FanfoldRules-Regular", "FanfoldRules-Bold",
		"FanfoldRulesClose-Regular", "FanfoldRulesClose-Bold",
	}[f]
}

// TrueType returns a new copy of the face's font file.
func (f Face) TrueType() []byte {
	switch f {
	case Clean:
		return slices.Clone(gomono.TTF)
	case CleanBold:
		return slices.Clone(gomonobold.TTF)
	default:
		return must(files.ReadFile("ttf/" + f.String() + ".ttf"))
	}
}

// Metrics say how to set a face's font on the cell. All are in points.
type Metrics struct {
	Size     float64 // the font size
	Advance  float64 // the width of every glyph at that size; stretch it to the pitch
	Baseline float64 // down from the top of the cell
}

// Metrics returns the size and place at which the face's font fits the cell.
func (f Face) Metrics() Metrics {
	if f.plain() == Clean {
		// The largest whole size at which lines don't collide at 8 to the inch, set
		// low enough that the first line's ascenders stay on the sheet.
		return Metrics{Size: 10, Advance: 6, Baseline: 7.9}
	}
	return Metrics{Size: chart.LineRows, Advance: points(chart.CellWidth), Baseline: points(chart.Baseline)}
}

func points(hundredths int) float64 { return float64(hundredths) / chart.RowHeight }

// must is for reading what is embedded, which the tests have read before.
func must[T any](value T, err error) T {
	if err != nil {
		panic("fonts: " + err.Error())
	}
	return value
}
