package fonts

import (
	"bytes"
	"image"
	"io/fs"
	"math"
	"testing"

	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"github.com/fanfold-printer/fanfold/fonts/internal/chart"
	"github.com/fanfold-printer/fanfold/fonts/internal/compile"
)

func TestFontsAreCompiledFromTheCharts(t *testing.T) {
	lib, err := chart.Load(files)
	if err != nil {
		t.Fatal(err)
	}
	compiled := compile.Fonts(lib)
	for name, want := range compiled {
		if got, _ := files.ReadFile("ttf/" + name); !bytes.Equal(got, want) {
			t.Errorf("ttf/%s disagrees with the charts under glyphs; run go generate ./fonts", name)
		}
	}
	for _, entry := range must(fs.ReadDir(files, "ttf")) {
		if compiled[entry.Name()] == nil {
			t.Errorf("ttf/%s is not compiled from the charts; delete it", entry.Name())
		}
	}
}

func TestEveryGlyphLoadsAndIsOneCellWide(t *testing.T) {
	var buf sfnt.Buffer
	for face := range faceCount {
		f := must(sfnt.Parse(face.TrueType()))
		if name := must(f.Name(&buf, sfnt.NameIDPostScript)); name != face.String() {
			t.Errorf("the font of %v is called %s", face, name)
		}
		em := fixed.I(int(f.UnitsPerEm()))
		for glyph := range sfnt.GlyphIndex(f.NumGlyphs()) {
			if _, err := f.LoadGlyph(&buf, glyph, em, nil); err != nil {
				t.Errorf("%v, glyph %d: %v", face, glyph, err)
			}
			m := face.Metrics()
			advance := m.Size * float64(must(f.GlyphAdvance(&buf, glyph, em, font.HintingNone))) / float64(em)
			if face.plain() != Clean && advance != 7.2 || advance != 0 && math.Abs(advance-m.Advance) > 0.001 {
				t.Errorf("%v, glyph %d: %v points wide, and Metrics says %v", face, glyph, advance, m.Advance)
			}
		}
	}
}

// scale is pixels to the point in draw's pictures, which have a margin of one point.
const scale = 10

// draw sets text with x/image's rasteriser, by the face's metrics.
func draw(face Face) func(text string) *image.Alpha {
	m := face.Metrics()
	sized := must(opentype.NewFace(must(sfnt.Parse(face.TrueType())), &opentype.FaceOptions{Size: m.Size, DPI: 72 * scale}))
	return func(text string) *image.Alpha {
		picture := image.NewAlpha(image.Rect(-scale, -scale, 9*scale, 13*scale))
		origin := fixed.Point26_6{Y: fixed.Int26_6(m.Baseline * scale * 64)}
		(&font.Drawer{Dst: picture, Src: image.Opaque, Face: sized, Dot: origin}).DrawString(text)
		return picture
	}
}

// A page may be drawn from the outlines or from the dots, and must look the same.
func TestOutlinesAreTheDots(t *testing.T) {
	for face, set := range map[Face]chart.Set{
		Draft: library().Draft, EnhancedBold: library().Enhanced, draftCloseBold: library().Close,
	} {
		drawText := draw(face)
		for r := range set {
			dots, _ := face.Dots(r)
			picture := drawText(string(r))
			for y := -5; y < 125; y += 5 {
				for x := -5; x < 85; x += 4 {
					nearest := math.Inf(1) // squared, in points
					for _, dot := range dots {
						dx, dy := (float64(x)+0.5)/scale-dot.X*7.2, (float64(y)+0.5)/scale-dot.Y
						if d := dx*dx + dy*dy; d < nearest {
							nearest = d
						}
					}
					outside := math.Sqrt(nearest) - DotDiameter/2
					if ink := picture.AlphaAt(x, y).A; outside < -0.1 && ink < 250 || outside > 0.1 && ink > 5 {
						t.Fatalf("%v %q: ink %d at (%d, %d), %.2f points outside a dot", face, r, ink, x, y, outside)
					}
				}
			}
		}
	}
}

func TestSolidBlocksFillTheLine(t *testing.T) {
	for spacing, height := range map[Spacing]int{SixLines: 12 * scale, EightLines: 9 * scale} {
		face, _, _ := Clean.Pick('█', spacing)
		picture := draw(face)("█")
		for y := range height {
			for x := range 72 {
				if picture.AlphaAt(x, y).A < 250 {
					t.Fatalf("%v: a hole at (%d, %d)", face, x, y)
				}
			}
		}
		if picture.AlphaAt(36, height+1).A != 0 {
			t.Errorf("%v: the block hangs into the next line", face)
		}
	}
}

// The first line starts at the sheet's edge, and the next may be 9 points below.
func TestCleanTextStaysOnItsLine(t *testing.T) {
	picture := draw(Clean)
	for _, r := range "Hbdfhklgjpqy" {
		ink := picture(string(r))
		for x := range 72 {
			if ink.AlphaAt(x, -1).A > 0 || ink.AlphaAt(x, 10*scale+1).A > 0 {
				t.Fatalf("%c leaves its line", r)
			}
		}
	}
}

func TestPick(t *testing.T) {
	for _, c := range []struct {
		ask     Face
		r       rune
		spacing Spacing
		want    Face
		missing bool
	}{
		{ask: EnhancedBold, r: 'a', want: EnhancedBold},
		{ask: Enhanced, r: 'ｱ', want: Enhanced},
		{ask: Clean, r: 'é', want: Clean},
		{ask: DraftBold, r: 'Ж', want: CleanBold},
		{ask: Enhanced, r: 'ā', want: Clean},
		{ask: Clean, r: 'ｱ', want: Draft},
		{ask: CleanBold, r: '␉', want: DraftBold},
		{ask: Draft, r: '│', want: Draft},
		{ask: DraftBold, r: '│', spacing: EightLines, want: draftCloseBold},
		{ask: Draft, r: 'é', spacing: EightLines, want: Draft},
		{ask: Clean, r: '⎺', want: rules},
		{ask: CleanBold, r: '╬', spacing: EightLines, want: rulesCloseBold},
		{ask: rules, r: 'a', want: Draft},
		{ask: Draft, r: ErrorCharacter, want: Draft},
		{ask: Enhanced, r: '漢', want: Enhanced, missing: true},
		{ask: CleanBold, r: '😀', want: DraftBold, missing: true},
		{ask: Clean, r: 0x10041, want: Draft, missing: true},
		{ask: Clean, r: '\r', want: Draft, missing: true},
		{ask: Draft, r: -1, want: Draft, missing: true},
	} {
		wantRune := c.r
		if c.missing {
			wantRune = ErrorCharacter
		}
		face, drawn, ok := c.ask.Pick(c.r, c.spacing)
		if face != c.want || drawn != wantRune || ok == c.missing || !face.Has(drawn) {
			t.Errorf("%v.Pick(%q) = %v, %q, %v; want %v, %q, %v", c.ask, c.r, face, drawn, ok, c.want, wantRune, !c.missing)
		}
	}
}

func TestOnlyDotFacesHaveDots(t *testing.T) {
	for face := range faceCount {
		dotted := face.plain() == Draft || face.plain() == Enhanced || face.plain() == draftClose
		for _, r := range " A─Ж" {
			if _, ok := face.Dots(r); ok != (dotted && face.Has(r)) {
				t.Errorf("%v.Dots(%q) reports %v", face, r, ok)
			}
		}
	}
}

// What a program pays before its first dot.
func BenchmarkLoadCharts(b *testing.B) {
	for b.Loop() {
		must(chart.Load(files))
	}
}
