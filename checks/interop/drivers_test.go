//go:build interop

package interop

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const driverPage = `%!
/Times-Roman findfont 40 scalefont setfont 30 740 moveto (Printed by Ghostscript) show
3 setlinewidth 300 400 200 0 360 arc stroke
0.6 setgray 200 300 150 120 rectfill 0 setgray
30 30 moveto 560 700 lineto stroke showpage`

func readRaster(t *testing.T, path string) image.Image {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if m, err := png.Decode(bytes.NewReader(data)); err == nil {
		return m
	}
	// A raw PBM, whose header may have a comment.
	var width, height int
	for line := range bytes.Lines(data) {
		if n, _ := fmt.Sscan(string(line), &width, &height); n == 2 {
			break
		}
	}
	m, stride := image.NewGray(image.Rect(0, 0, width, height)), (width+7)/8
	bits := data[len(data)-stride*height:]
	for i := range m.Pix {
		if x, y := i%width, i/width; bits[y*stride+x/8]&(0x80>>(x%8)) == 0 {
			m.Pix[i] = 0xFF
		}
	}
	return m
}

func isDark(m image.Image, x, y int) bool {
	r, _, _, _ := m.At(x, y).RGBA()
	return image.Pt(x, y).In(m.Bounds()) && r < 0x8000
}

// differing counts the pixels of ours that are not as in theirs, whose dots are
// tall pixels high and start at column 1.
func differing(ours, theirs image.Image, dpi, tall int) (wrong, inked int) {
	for y := range ours.Bounds().Dy() {
		for x := range ours.Bounds().Dx() {
			want := isDark(theirs, x-dpi/4, y/tall)
			if want {
				inked++
			}
			if isDark(ours, x, y) != want {
				wrong++
			}
		}
	}
	return wrong, inked
}

// What Ghostscript's drivers send must print as Ghostscript's own raster.
func TestInteropGhostscriptDrivers(t *testing.T) {
	for _, c := range []struct {
		driver, model string
		dpi, tall     int
	}{
		{"la50", "la50", 144, 2}, {"la50", "auto", 144, 2}, {"la75", "la50", 144, 2}, {"la75", "auto", 144, 2},
		{"la70", "auto", 144, 1}, {"la75plus", "auto", 180, 1}, {"ln03", "auto", 300, 1},
	} {
		t.Run(c.driver+"/"+c.model, func(t *testing.T) {
			t.Parallel()
			dir, dpi := scratch(t, "page.ps", driverPage), fmt.Sprint(c.dpi)
			mustRun(t, dir, "gs", "-q", "-sPAPERSIZE=letter", "-sDEVICE="+c.driver, "-o", "page.prn", "page.ps")
			mustRun(t, dir, "gs", "-q", "-sPAPERSIZE=letter", "-sDEVICE=pbmraw", fmt.Sprintf("-r%dx%d", c.dpi, c.dpi/c.tall), "-o", "want.pbm", "page.ps")
			for _, output := range []string{"page.png", "page.pdf"} {
				mustRun(t, dir, fanfold, "render", "--strict", "--model", c.model, "--look", "clean", "--dpi", dpi, "-o", output, "page.prn")
			}
			if info := string(mustRun(t, dir, "pdfinfo", "page.pdf")); !strings.Contains(strings.Join(strings.Fields(info), " "), "Pages: 1 ") {
				t.Errorf("the PDF is not one page:\n%s", info)
			}
			mustRun(t, dir, "gs", "-q", "-sDEVICE=pbmraw", "-r"+dpi, "-o", "pdf.pbm", "page.pdf")
			want := readRaster(t, filepath.Join(dir, "want.pbm"))
			for _, name := range []string{"page.png", "pdf.pbm"} {
				if wrong, inked := differing(readRaster(t, filepath.Join(dir, name)), want, c.dpi, c.tall); wrong > 0 || inked < 20_000 {
					t.Errorf("%s: %d pixels differ, with %d inked", name, wrong, inked)
				}
			}
		})
	}
}

// The public captures are not part of the project. Where a folder of them lies
// beside it, each must print as one page of graphics, with no text or warning.
func TestInteropCaptures(t *testing.T) {
	captures, _ := filepath.Glob(root + "/../shared/captures/*.six")
	t.Logf("%d captures", len(captures))
	for _, capture := range append(captures, sixelFromImg2sixel(t)) {
		if text := mustRun(t, ".", fanfold, "render", "--strict", "--format", "txt", "-o", "-", capture); len(bytes.TrimSpace(text)) > 0 {
			t.Errorf("%s printed text: %q", capture, text)
		}
		// Standard output takes one page, and a job with nothing on it fails.
		mustRun(t, ".", fanfold, "render", "--format", "png", "--dpi", "30", "-o", "-", capture)
	}
}

func sixelFromImg2sixel(t *testing.T) string {
	t.Helper()
	m := image.NewRGBA(image.Rect(0, 0, 200, 120))
	for i := range m.Pix {
		m.Pix[i] = []uint8{uint8(i / 4 % 200), uint8(i / 400), 90, 0xFF}[i%4]
	}
	var picture bytes.Buffer
	if err := png.Encode(&picture, m); err != nil {
		t.Fatal(err)
	}
	dir := scratch(t, "in.png", picture.String())
	mustRun(t, dir, "img2sixel", "-8", "-o", "out.six", "in.png")
	return filepath.Join(dir, "out.six")
}
