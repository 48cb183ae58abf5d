//go:build interop

package interop

import (
	"bytes"
	"image"
	"math"
	"path/filepath"
	"strings"
	"testing"
)

// sameDots compares a PNG of ours with a raster of theirs, whose dots are each so
// many of our pixels, once the top left corners of their ink are laid together.
func sameDots(t *testing.T, ours, theirs image.Image, wide, tall int) {
	t.Helper()
	ink := func(m image.Image) (box image.Rectangle) {
		for y := range m.Bounds().Dy() {
			for x := range m.Bounds().Dx() {
				if isDark(m, x, y) {
					box = box.Union(image.Rect(x, y, x+1, y+1))
				}
			}
		}
		return box
	}
	got, want := ink(ours), ink(theirs)
	if want.Empty() || got.Dx() != want.Dx()*wide || got.Dy() != want.Dy()*tall {
		t.Fatalf("our ink spans %v, and theirs %v times %d by %d", got, want, wide, tall)
	}
	wrong := 0
	for y := range want.Dy() {
		for x := range want.Dx() {
			if isDark(ours, got.Min.X+x*wide+wide/2, got.Min.Y+y*tall+tall/2) != isDark(theirs, want.Min.X+x, want.Min.Y+y) {
				wrong++
			}
		}
	}
	if wrong > 0 {
		t.Errorf("%d dots differ", wrong)
	}
}

// dotsOf returns the one picture in the PDF of a stream, as poppler reads it.
func dotsOf(t *testing.T, dir, stream string) image.Image {
	t.Helper()
	mustRun(t, dir, fanfold, "render", "--strict", "-o", "ours.pdf", stream)
	mustRun(t, dir, "pdfimages", "ours.pdf", "dots")
	files, _ := filepath.Glob(filepath.Join(dir, "dots-*"))
	if len(files) != 1 {
		t.Fatalf("the PDF has %d pictures, want 1", len(files))
	}
	dots := readRaster(t, files[0]).(*image.Gray)
	if dark := bytes.Count(dots.Pix, []byte{0}); 2*dark > len(dots.Pix) { // a stencil's bits may be either way up
		for i := range dots.Pix {
			dots.Pix[i] ^= 0xFF
		}
	}
	return dots
}

// This page has no grey, whose halftone would move with a driver's origin.
const epsonPage = `%!
/Times-Roman findfont 40 scalefont setfont 60 690 moveto (Printed by Ghostscript) show
3 setlinewidth 300 400 200 0 360 arc stroke 200 300 150 20 rectfill
0.2 setlinewidth 60 90 moveto 560 650 lineto stroke 70 150 moveto 200 150 lineto stroke showpage`

func TestInteropGhostscriptsEpsonAndIBMDrivers(t *testing.T) {
	// A driver's origin is its Margins, in dots.
	for driver, grid := range map[string]struct{ resolution, margins string }{
		"epson": {"240x72", "-60 -28.8"}, "eps9high": {"240x216", "-48 0"}, "lq850": {"180x360", "0 0"},
		"st800": {"360x360", "-46.8 -122.4"}, "ibmpro": {"240x72", "-48 0"}, "okiibm": {"120x72", "-30 0"},
	} {
		t.Run(driver, func(t *testing.T) {
			t.Parallel()
			dir := scratch(t, "page.ps", epsonPage)
			gs := []string{"-q", "-sPAPERSIZE=letter", "-r" + grid.resolution}
			mustRun(t, dir, "gs", append(gs, "-sDEVICE="+driver, "-o", "page.prn", "page.ps")...)
			mustRun(t, dir, "gs", append(gs, "-sDEVICE=pbmraw", "-o", "page.pbm", "-c",
				"<</.MarginsHWResolution ["+strings.Replace(grid.resolution, "x", " ", 1)+"] /Margins ["+grid.margins+"]>> setpagedevice", "-f", "page.ps")...)
			sameDots(t, dotsOf(t, dir, "page.prn"), readRaster(t, filepath.Join(dir, "page.pbm")), 1, 1)
		})
	}
}

func TestInteropNetpbmsEpsonConverters(t *testing.T) {
	for _, converter := range []string{
		"pbmtoepson", "pbmtoepson -dpi=120", "pbmtoepson -protocol=escp -dpi=60",
		"pbmtoescp2", "pbmtoescp2 -compress=0 -resolution=180",
	} {
		t.Run(converter, func(t *testing.T) {
			dir := t.TempDir()
			mustRun(t, dir, "sh", "-c", "printf 'Dots from\nnetpbm\n' | pbmtext | pamenlarge 3 >page.pbm && "+converter+" page.pbm >page.prn")
			sameDots(t, dotsOf(t, dir, "page.prn"), readRaster(t, filepath.Join(dir, "page.pbm")), 1, 1)
		})
	}
}

// The PNG must not drift where a row, 1/216 inch, is no whole number of the page model's units.
func TestInteropFinePassesKeepTheirPlaceInAPNG(t *testing.T) {
	dir := scratch(t, "page.ps", epsonPage)
	gs := []string{"-q", "-sPAPERSIZE=letter", "-r120x216"}
	mustRun(t, dir, "gs", append(gs, "-sDEVICE=eps9high", "-o", "page.prn", "page.ps")...)
	mustRun(t, dir, fanfold, "render", "--look", "clean", "--dpi", "1080", "-o", "ours.png", "page.prn")
	sameDots(t, readRaster(t, filepath.Join(dir, "ours.png")), dotsOf(t, dir, "page.prn"), 9, 5)
}

func TestInteropEpsonsWordsLandByTheManualsArithmetic(t *testing.T) {
	// Each line has a word, ten characters or a move from column 1. Points follow.
	lines := []struct {
		commands, word string
		x              float64
	}{
		{"", "pica", 72}, {"\x1bM", "elite", 60}, {"\x1bg", "fifteen", 48}, {"\x0f", "condensed", 42}, {"\x1bM\x0f", "twenty", 36},
		{"\x1bW1", "wide", 144}, {"\x1b \x06", "spaced", 108}, {"\x1bx1\x1b \x06", "quality", 96}, {"\x1bc\x1b\x00", "step", 54},
		{"\x1bp1", "proportional", 60}, {"\x1b$\x1e\x00", "absolute", 36 + 72}, {"\x1b\\\x1e\x00", "relative", 18 + 72},
		{"\x1bl\x05", "margin", 36 + 72}, {"\x1bD\x07\x00\t", "tab", 50.4 + 72}, {"\x1b(U\x01\x00\x0a\x1b$\x5a\x00", "unit", 18 + 72},
	}
	var stream strings.Builder
	for _, l := range lines {
		stream.WriteString("\x1b@" + l.commands + strings.Repeat(" ", 10) + l.word + "\r\n")
	}
	stream.WriteString("\x1b@top\x1bJ\x5a\rfed\x1b+\x24\nspacing\x1b(v\x02\x00\xb4\x00\rmoved")
	dir := scratch(t, "job.prn", stream.String())
	mustRun(t, dir, fanfold, "render", "--strict", "job.prn")
	boxes := wordBoxes(t, dir, "job.pdf")
	for _, l := range lines {
		if got, ok := boxes[l.word]; !ok || math.Abs(got[0]-18-l.x) > 0.1 {
			t.Errorf("%s starts at %v, want %v", l.word, got[0]-18, l.x)
		}
	}
	for word, down := range map[string]float64{"fed": 36, "spacing": 43.2, "moved": 79.2} {
		if got := boxes[word][1] - boxes["top"][1]; math.Abs(got-down) > 0.1 {
			t.Errorf("%s is %v points down, want %v", word, got, down)
		}
	}
}

func TestInteropTheEpsonSampleIsSearchable(t *testing.T) {
	pdf := filepath.Join(t.TempDir(), "sample.pdf")
	mustRun(t, root, fanfold, "render", "--strict", "-o", pdf, "samples/epson.prn")
	mustRun(t, root, "qpdf", "--check", pdf)
	text := string(singleSpaced(string(mustRun(t, root, "pdftotext", "-layout", pdf, "-"))))
	for _, phrase := range []string{"Packing Slip", "│ 2 │ Fresnel lens, second order │", "condensed, wide, underlined", "Grüße", "packed in straw", "SLIP-0417"} {
		if !strings.Contains(text, phrase) {
			t.Errorf("pdftotext doesn't find %q in:\n%s", phrase, text)
		}
	}
}

func TestInteropZbarReadsEpsonsBarCodes(t *testing.T) {
	for _, code := range []struct {
		kind, flags byte
		data, want  string
	}{
		{0, 1, "400638133393", "EAN-13:4006381333931"}, {0, 0, "4006381333931", "EAN-13:4006381333931"}, {1, 1, "9638507", "EAN-8:96385074"},
		{2, 0, "1234567", "I2/5:01234567"}, {3, 1, "03600029145", "UPC-A:036000291452"},
		{4, 1, "0425261", "UPC-E:04252614"}, {4, 0, "042100005264", "UPC-E:04252614"},
		{5, 2, "FAN-42", "CODE-39:FAN-42"}, {6, 0, "BFan 42", "CODE-128:Fan 42"}, {6, 1, "C12345", "CODE-128:012345"},
	} {
		for _, pins := range []string{"9", "24"} {
			command := append([]byte{0x1b, '(', 'B', byte(6 + len(code.data)), 0, code.kind, 3, 0, 90, 0, code.flags}, code.data...)
			dir := scratch(t, "code.prn", "\r\n   "+string(command))
			mustRun(t, dir, fanfold, "render", "--strict", "--pins", pins, "code.prn")
			mustRun(t, dir, "pdftoppm", "-r", "240", "-H", "500", "-gray", "-singlefile", "code.pdf", "code")
			if got := strings.TrimSpace(string(mustRun(t, dir, "zbarimg", "-q", "--nodbus", "-Supca.enable", "-Supce.enable", "code.pgm"))); got != code.want {
				t.Errorf("%s on %s pins reads as %q, want %q", code.data, pins, got, code.want)
			}
		}
	}
}
