package png_test

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	stdpng "image/png"
	"io"
	"log"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"go.uber.org/goleak"

	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/render"
	"github.com/fanfold-printer/fanfold/render/internal/specimen"
	"github.com/fanfold-printer/fanfold/render/png"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

var (
	white = paper.Color{R: 255, G: 255, B: 255}
	looks = []render.Look{render.Impact, render.Clean}
)

func encode(t testing.TB, s *paper.Sheet, o render.Options) []byte {
	t.Helper()
	var out bytes.Buffer
	if err := png.Encode(&out, s, o); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

type picture struct{ image.Image }

func draw(t *testing.T, s *paper.Sheet, o render.Options) picture {
	t.Helper()
	m, err := stdpng.Decode(bytes.NewReader(encode(t, s, o)))
	if err != nil {
		t.Fatal(err)
	}
	return picture{m}
}

func (p picture) at(x, y int) paper.Color {
	c := color.RGBAModel.Convert(p.At(x, y)).(color.RGBA)
	return paper.Color{R: c.R, G: c.G, B: c.B}
}

// inked reports whether anything in a rectangle is darker than mid grey.
func (p picture) inked(left, top, right, bottom int) bool {
	for y := top; y < bottom; y++ {
		for x := left; x < right; x++ {
			if p.at(x, y).G < 128 {
				return true
			}
		}
	}
	return false
}

// small returns a typist whose sheet is 2 inches square.
func small() *specimen.Typist {
	t := specimen.NewTypist()
	t.Sheet.Width, t.Sheet.Height = 2*paper.Inch, 2*paper.Inch
	return t
}

func TestCleanGraphicsAreExact(t *testing.T) {
	for _, inks := range []int{1, 255} {
		for _, dpi := range []int{144, 432} { // the second takes two bands
			s, m := small().Sheet, specimen.Noise(200, 140, inks)
			s.Images = append(s.Images, m)
			p := draw(t, s, render.Options{Look: render.Clean, DPI: dpi})
			if p.Bounds().Size() != image.Pt(2*dpi, 2*dpi) {
				t.Fatalf("%v at %d dpi", p.Bounds(), dpi)
			}
			for y := range 2 * dpi {
				for x := range 2 * dpi {
					want := white
					if column, row := x*144/dpi-36, y*72/dpi; column >= 0 && column < m.Columns && row < m.Rows && m.Row(row)[column] != 0 {
						want = m.Inks[m.Row(row)[column]-1]
					}
					if got := p.at(x, y); got != want {
						t.Fatalf("%d inks, %d dpi: %d,%d is %v, want %v", inks, dpi, x, y, got, want)
					}
				}
			}
		}
	}
}

func TestThumbnailKeepsTheTone(t *testing.T) {
	s, m := small().Sheet, specimen.Noise(144, 72, 1)
	for i := range m.Dots {
		m.Dots[i] = uint8(i % 2)
	}
	s.Images = append(s.Images, m)
	for _, look := range looks {
		if got := draw(t, s, render.Options{Look: look, DPI: 12}).at(8, 5); got.R < 126 || got.R > 129 {
			t.Errorf("%v: every other dot comes out as %v", look, got)
		}
	}
}

func TestImpactDotIsRound(t *testing.T) {
	s, m := small().Sheet, specimen.Noise(1, 1, 1)
	s.Width, s.Height, m.Dots[0], m.Y = paper.Inch/2, paper.Inch/12, 1, 2*paper.Point
	s.Images = append(s.Images, m)
	p := draw(t, s, render.Options{DPI: 1440})
	// The cell is 10 by 20 pixels, centred on 365,50; its corners are 11.2 away.
	for y := 30; y < 70; y++ {
		for x := 345; x < 385; x++ {
			dx, dy := float64(x)+0.5-365, float64(y)+0.5-50
			if d := dx*dx + dy*dy; d < 10*10 && p.at(x, y) != (paper.Color{}) || d > 12.5*12.5 && p.at(x, y) != white {
				t.Fatalf("%d,%d is %v", x, y, p.at(x, y))
			}
		}
	}
}

func TestLineDrawingJoins(t *testing.T) {
	const perPoint = 4
	for _, look := range looks {
		for i, pitch := range specimen.Pitches() {
			w := small()
			w.Pitch, w.Spacing = pitch, append(specimen.Spacings(), 7777, 10500, 15000)[i%9]
			p := draw(t, w.Lines("┌──┐", "│  │", "└──┘").Sheet, render.Options{Look: look, DPI: 72 * perPoint})
			px := func(l paper.Length) int { return int(l.Points() * perPoint) }
			left, top := px(paper.LeftMargin), 5*perPoint
			// Round dots pinch a line, so allow ink in either of two pixels along it.
			for y := top; y < top+px(2*w.Spacing)-perPoint; y++ {
				if !p.inked(left, y, left+px(pitch), y+2) {
					t.Fatalf("%v, pitch %d, spacing %d: the side breaks at row %d", look, pitch, w.Spacing, y)
				}
			}
			for x := left + px(pitch/2); x < left+px(3*pitch+pitch/3); x++ {
				if !p.inked(x, 0, x+2, top+perPoint) {
					t.Fatalf("%v, pitch %d: the top breaks at column %d", look, pitch, x)
				}
			}
			if p.inked(left, top+px(2*w.Spacing)+perPoint, 576, 576) {
				t.Errorf("%v, spacing %d: there is ink below the box", look, w.Spacing)
			}
		}
	}
}

func TestUnderlineRunsUnderSpaces(t *testing.T) {
	w := small()
	w.Color = paper.Color{R: 200}
	p := draw(t, w.Type("a ", paper.Underline).Type("  ", paper.Underline|paper.Bold).Sheet, render.Options{})
	for x := 60; x < 200; x++ {
		want := white
		if x >= 72 && x < 187 { // four cells of 28.8 pixels
			want = w.Color
		}
		if got := p.at(x, 34); got != want {
			t.Fatalf("column %d is %v", x, got)
		}
	}
}

func TestStylesDiffer(t *testing.T) {
	for _, look := range looks {
		seen := map[string]paper.Style{}
		for _, style := range []paper.Style{
			0, paper.Bold, paper.Underline, paper.DoubleUnderline, paper.Overline, paper.Strike, paper.Italic, paper.Superscript, paper.Subscript,
		} {
			file := string(encode(t, small().Type("Mg", style).Sheet, render.Options{Look: look}))
			if other, ok := seen[file]; ok {
				t.Errorf("%v: styles %#x and %#x look the same", look, style, other)
			}
			seen[file] = style
		}
	}
}

func TestSpillStopsAtTheSheetsEdge(t *testing.T) {
	w := small()
	w.Y, w.Spill = -4*paper.Point, true
	p := draw(t, w.Type("H", 0).Sheet, render.Options{OffsetY: paper.Inch})
	if p.inked(0, 0, 576, 288) || !p.inked(0, 288, 576, 300) {
		t.Error("the foot of the H, and only that, should lie below the offset")
	}
}

func TestFormAndOverlay(t *testing.T) {
	p := draw(t, specimen.NewTypist().Sheet, render.Options{Form: render.GreenBar, Overlay: specimen.Overlay(), DPI: 40})
	if c := p.at(200, 10); c != white {
		t.Errorf("between the bars: %v", c)
	}
	if c := p.at(200, 30); c.G <= c.R || c.G <= c.B {
		t.Errorf("on a bar: %v", c)
	}
	for _, x := range []int{10, 370} {
		if hole, between := p.at(x, 430), p.at(x, 420); hole == white || between != white {
			t.Errorf("column %d: a hole is %v, and the strip %v", x, hole, between)
		}
	}
	if c := p.at(60, 50); c != (paper.Color{R: 120, G: 160, B: 240}) {
		t.Errorf("on the overlay: %v", c)
	}
}

func TestOverlayKeepsThinLinesWhenSmall(t *testing.T) {
	scan := image.NewGray(image.Rect(5, 5, 205, 205))
	for i := range scan.Pix {
		scan.Pix[i] = uint8(255 * min(i%10, 1)) // every tenth column is black
	}
	if got := draw(t, small().Sheet, render.Options{Overlay: scan, DPI: 10}).at(7, 7); got.R < 228 || got.R > 231 {
		t.Errorf("a tenth of black comes out as %v", got)
	}
}

func TestSameBytesOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	s, o := specimen.NewTypist().Lines(slices.Repeat([]string{"Mg│"}, 66)...).Sheet, render.Options{DPI: 130}
	want := encode(t, s, o)
	runtime.GOMAXPROCS(3)
	if !bytes.Equal(encode(t, s, o), want) {
		t.Error("three cores give other bytes than one")
	}
}

func TestAbsurdPicturesAreRefusedWithAWayOut(t *testing.T) {
	overprinted := specimen.NewTypist().Lines(strings.Repeat("X", 80)).Sheet
	overprinted.Runs = slices.Repeat(overprinted.Runs, 100_000)
	for name, c := range map[string]struct {
		sheet    *paper.Sheet
		dpi, fix int
	}{
		"huge sheet":  {&paper.Sheet{Width: paper.MaxSide, Height: paper.MaxSide}, 0, 81},
		"overprinted": {overprinted, 0, 179},
		"negative":    {small().Sheet, -1, 2400},
		"too fine":    {small().Sheet, 1 << 30, 2400},
	} {
		err := png.Encode(io.Discard, c.sheet, render.Options{DPI: c.dpi})
		if err == nil || !regexp.MustCompile(`--dpi .*\b`+strconv.Itoa(c.fix)+`\b`).MatchString(err.Error()) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestTinyPicture(t *testing.T) {
	s := specimen.NewTypist().Lines("tiny").Sheet
	s.Height = paper.Inch / 12
	if size := draw(t, s, render.Options{DPI: 1, Form: render.GrayBar, Overlay: specimen.Overlay()}).Bounds().Size(); size != image.Pt(10, 1) {
		t.Errorf("%v pixels", size)
	}
}

func TestFullDiskIsReported(t *testing.T) {
	for _, room := range []int{0, 200} {
		if err := png.Encode(&specimen.Disk{Room: room}, specimen.NewTypist().Sheet, render.Options{}); !errors.Is(err, specimen.ErrFull) {
			t.Errorf("with room for %d bytes: %v", room, err)
		}
	}
}

func TestMissing(t *testing.T) {
	var got []rune
	encode(t, small().Lines("a漢éЖ漢").Sheet, render.Options{Missing: func(r rune) { got = append(got, r) }})
	if string(got) != "漢漢" {
		t.Errorf("got %q", got)
	}
}

func BenchmarkGraphics(b *testing.B) {
	s := specimen.NewTypist().Sheet
	s.Images = append(s.Images, specimen.Noise(1152, 792, 1))
	for _, look := range looks {
		b.Run(look.String(), func(b *testing.B) {
			for b.Loop() {
				encode(b, s, render.Options{Look: look})
			}
		})
	}
}

func Example() {
	sheet := &paper.Sheet{
		Width: 17 * paper.Inch / 2, Height: 11 * paper.Inch,
		Runs: []paper.Run{{X: paper.LeftMargin, Pitch: paper.Inch / 10, Spacing: paper.Inch / 6, Text: "Hello"}},
	}
	var file bytes.Buffer
	if err := png.Encode(&file, sheet, render.Options{DPI: 100}); err != nil {
		log.Fatal(err)
	}
	config, err := stdpng.DecodeConfig(&file)
	fmt.Println(config.Width, config.Height, err)
	// Output: 850 1100 <nil>
}
