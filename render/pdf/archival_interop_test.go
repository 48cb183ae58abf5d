//go:build interop

package pdf_test

import (
	"bytes"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/render"
	"github.com/fanfold-printer/fanfold/render/internal/specimen"
)

// save writes a PDF to a file, and returns its path.
func save(t *testing.T, o render.Options, sheets ...*paper.Sheet) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "job.pdf")
	if err := os.WriteFile(path, write(t, o, sheets...), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// run returns a program's output. A complaint about the file fails the test.
func run(t *testing.T, program string, args ...string) string {
	t.Helper()
	var stderr bytes.Buffer
	cmd := exec.Command(program, args...)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	complaints := strings.ReplaceAll(stderr.String(), "warning: ICC support is not available\n", "") // Debian's MuPDF
	if err != nil || complaints != "" {
		t.Fatalf("%s: %v\n%s%.2000s", program, err, complaints, out)
	}
	return string(out)
}

// pdfbox runs a class from Debian's libpdfbox2-java.
func pdfbox(t *testing.T, args ...string) string {
	t.Helper()
	var jars []string
	for _, name := range []string{"preflight", "pdfbox2", "pdfbox2-tools", "fontbox2", "xmpbox", "commons-logging", "jaxb-api", "javax.activation"} {
		jars = append(jars, "/usr/share/java/"+name+".jar")
	}
	return run(t, "java", append([]string{"-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Dfile.encoding=UTF-8", "-cp", strings.Join(jars, ":")}, args...)...)
}

// repertoire returns sheets with every character from one to another.
func repertoire(first, last rune) []*paper.Sheet {
	var all []rune
	for r := first; r <= last; r++ {
		all = append(all, r)
	}
	var sheets []*paper.Sheet
	for page := range slices.Chunk(all, 64*64) {
		t := specimen.NewTypist()
		for line := range slices.Chunk(page, 64) {
			t.Lines(string(line))
		}
		sheets = append(sheets, t.Sheet)
	}
	return sheets
}

// confetti returns a sheet with more images than a dictionary may have entries.
func confetti() *paper.Sheet {
	s := specimen.NewTypist().Sheet
	for i := range paper.Length(4200) {
		m := specimen.Noise(9, 3, 1+int(i%2)*2)
		m.X, m.Y, m.DotWidth = i%60*paper.Inch/8, i/60*paper.Inch/8, m.DotHeight
		s.Images = append(s.Images, m)
	}
	return s
}

// crowded returns a sheet that is too heavy for one content stream. Its first line
// is "head", its last "tail", and a red rule is printed over and over between them.
func crowded() *paper.Sheet {
	t := specimen.NewTypist().Lines("head")
	t.Color = paper.Color{R: 255}
	t.Type(" ", paper.Underline)
	t.Sheet.Runs = append(t.Sheet.Runs, slices.Repeat(t.Sheet.Runs[1:], 20_000)...)
	t.Sheet.Images = []paper.Image{specimen.Noise(1100, 1000, 1), specimen.Noise(10, 10, 3)}
	t.Sheet.Images[0].Y, t.Sheet.Images[0].DotHeight, t.Sheet.Images[1].X = paper.Inch, paper.Inch/144, 4*paper.Inch
	t.Color = paper.Color{}
	return t.Lines("", "tail").Sheet
}

const awkwardTitle = `</rdf:li> ) \ & "é" ]]> %d 😀`

func TestInteropArchival(t *testing.T) {
	sampler := specimen.Sampler()
	everyCharacter := slices.Concat(repertoire(0xA0, 0x4FF), repertoire(0x2000, 0x26FF), repertoire(0xFF61, 0xFF9F))
	tiny := specimen.NewTypist().Lines("x").Sheet
	tiny.Height = paper.Inch / 12
	huge := &paper.Sheet{Width: paper.MaxSide, Height: paper.MaxSide, Runs: sampler.Runs}
	var list strings.Builder
	files := map[string]string{
		"impact":    save(t, render.Options{}, append(everyCharacter, sampler)...),
		"clean":     save(t, render.Options{Look: render.Clean}, append(everyCharacter, sampler)...),
		"blank":     save(t, render.Options{}, specimen.NewTypist().Sheet),
		"long":      save(t, render.Options{}, slices.Repeat([]*paper.Sheet{tiny}, 9000)...),
		"crowded":   save(t, render.Options{Form: render.BlueBar}, crowded()),
		"confetti":  save(t, render.Options{}, confetti()),
		"sizes":     save(t, render.Options{Form: render.GrayBar, OffsetX: -paper.Inch, OffsetY: paper.Inch}, tiny, huge, sampler),
		"overlay":   save(t, render.Options{Form: render.GreenBar, Overlay: specimen.Overlay(), Paper: render.A4, Landscape: true}, sampler, huge),
		"gray scan": save(t, render.Options{Overlay: image.NewGray(image.Rect(3, 3, 50, 50))}, sampler),
		"metadata":  save(t, render.Options{Title: " \x00\xff\uffff\r\n" + awkwardTitle, Producer: "<é>", Date: time.Now().In(time.FixedZone("", -12600))}, tiny),
		"title":     save(t, render.Options{Title: strings.Repeat("😀  ", 40_000)}, tiny),
	}
	for _, path := range files {
		run(t, "qpdf", "--check", path)
		list.WriteString(path + "\n")
	}
	listPath := filepath.Join(t.TempDir(), "list")
	if err := os.WriteFile(listPath, []byte(list.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	report := pdfbox(t, "org.apache.pdfbox.preflight.Validator_A1b", "group", listPath)
	if strings.Count(report, "is a valid PDF/A-1b file") != len(files) {
		t.Errorf("Preflight says, of %v:\n%.3000s", files, report)
	}
}

func TestInteropMetadata(t *testing.T) {
	date := time.Date(1982, 11, 5, 1, 2, 3, 0, time.FixedZone("", 2*3600))
	// With 128 pages to a node, this many make a tree of three levels.
	blank := slices.Repeat([]*paper.Sheet{specimen.NewTypist().Sheet}, 128*128)
	path := save(t, render.Options{Title: awkwardTitle, Producer: "tester 1.0", Date: date}, append(blank, specimen.NewTypist().Lines("last").Sheet)...)
	info := strings.Join(strings.Fields(run(t, "pdfinfo", "-isodates", path)), " ")
	for _, want := range []string{"Title: " + awkwardTitle, "Producer: tester 1.0", "CreationDate: 1982-11-04T23:02:03Z", "Pages: 16385", "612 x 792 pts"} {
		if !strings.Contains(info, want) {
			t.Errorf("no %q in %s", want, info)
		}
	}
	if got := run(t, "pdftotext", "-f", "16385", path, "-"); strings.TrimSpace(got) != "last" {
		t.Errorf("the last page says %q", got)
	}
}
