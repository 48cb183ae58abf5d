// Package script reads the conformance cases of every printer language, and
// describes sheets in their terms. README.md gives the format.
package script

import (
	"bytes"
	"cmp"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/fanfold-printer/fanfold/internal/ansi"
	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/printer"
)

// A Case is a stream, and all that a printer may make of it.
type Case struct {
	Title    string
	Settings [][2]string // a flag's name and its value
	Stream   []byte
	Want     []string
}

// Read returns the cases in a folder.
func Read(t testing.TB, folder string) (all []Case) {
	files, _ := filepath.Glob(filepath.Join(folder, "*.txt"))
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		var common Case
		c := &common
		for line := range strings.Lines(string(data)) {
			switch word, rest, _ := strings.Cut(strings.TrimRight(line, "\r\n"), " "); word {
			case "", "#":
			case "==":
				all = append(all, Case{Title: strings.TrimSuffix(filepath.Base(file), ".txt") + " " + rest, Settings: slices.Clone(common.Settings)})
				c = &all[len(all)-1]
			case "set":
				name, value, _ := strings.Cut(rest, " ")
				c.Settings = append(c.Settings, [2]string{name, value})
			case "send":
				c.Stream = append(c.Stream, Expand(rest)...)
			default:
				c.Want = append(c.Want, word+" "+reduce(word, rest))
			}
		}
	}
	if len(all) == 0 {
		t.Fatalf("%s has no cases", folder)
	}
	return all
}

// Lines returns all that a printer gave, as a case would have it.
func Lines(sheets paper.Stack, replies string, warnings []printer.Warning) []string {
	lines := Describe(sheets)
	if replies != "" {
		lines = append(lines, "reply "+replies)
	}
	for _, w := range warnings {
		lines = append(lines, fmt.Sprintf("warn %s %d at %d", w.Kind, w.Count, w.Offset))
	}
	return lines
}

func perInch(l paper.Length) float64 { return float64(paper.Inch) / float64(l) }

// describePath gives the corner and size of what a path's lines span, in inches.
func describePath(page int, p paper.Path) string {
	kind := "fill"
	if p.Paint == paper.Stroke {
		kind = "stroke"
	}
	p.Width = 0
	r := p.Bounds()
	line := fmt.Sprintf("%s %d %s %s %.3fx%.3f %d", kind, page, inches(r.X-paper.LeftMargin), inches(r.Y), r.Width.Inches(), r.Height.Inches(), len(p.Lines))
	if p.Color != (paper.Color{}) {
		line += describeColor(p.Color)
	}
	return line
}

var (
	repetition = regexp.MustCompile(`\{(\d+)\*([^{}]*)\}`)
	namedByte  = regexp.MustCompile(`<(\w{2,4})>`)
)

// Expand turns the text of a send line into bytes.
func Expand(text string) string {
	text = repetition.ReplaceAllStringFunc(text, func(s string) string {
		m := repetition.FindStringSubmatch(s)
		n, _ := strconv.Atoi(m[1])
		return strings.Repeat(m[2], n)
	})
	return namedByte.ReplaceAllStringFunc(text, func(s string) string { return cmp.Or(codes[s], s) })
}

var codes = func() map[string]string {
	m := map[string]string{"<SP>": " "}
	for c := range 256 {
		m[fmt.Sprintf("<x%02X>", c)] = string([]byte{byte(c)})
		m["<"+ansi.ControlName(byte(c))+">"] = string([]byte{byte(c)})
	}
	return m
}()

// reduce puts an expected line's fractions in their lowest terms.
func reduce(word, rest string) string {
	fields := strings.SplitN(Expand(rest), " ", 4)
	for i := 1; i < min(3, len(fields)) && word != "warn" && word != "reply"; i++ {
		if r, ok := new(big.Rat).SetString(fields[i]); ok {
			fields[i] = r.RatString()
		}
	}
	return strings.Join(fields, " ")
}

func inches(l paper.Length) string { return big.NewRat(int64(l), int64(paper.Inch)).RatString() }

func describeColor(c paper.Color) string { return fmt.Sprintf(" #%02x%02x%02x", c.R, c.G, c.B) }

// DescribeRun returns a run as a case would have it.
func DescribeRun(page int, r paper.Run) string {
	line := fmt.Sprintf(`text %d %s %s "%s"`, page, inches(r.X-paper.LeftMargin), inches(r.Y), r.Text)
	if r.Pitch != paper.Inch/10 {
		line += fmt.Sprintf(" %.3gcpi", perInch(r.Pitch))
	}
	if t := r.Type; t != nil {
		line += fmt.Sprintf(" %v %.4gpt", t.Face, t.Size.Points())
		if t.Chars != nil {
			line += " width " + inches(r.Width())
		}
		if t.Angle != 0 {
			line += fmt.Sprintf(" turned %.4g", t.Angle)
		}
	}
	if r.Style != 0 {
		line += " " + r.Style.String()
	}
	if r.Color != (paper.Color{}) {
		line += describeColor(r.Color)
	}
	if r.Spill {
		line += " spill"
	}
	return line
}

func describeImage(page int, m paper.Image) string {
	var rows []string
	for y := range m.Rows {
		row := bytes.Clone(m.Row(y))
		for x, dot := range row {
			row[x] = ".#23456789"[min(dot, 9)]
		}
		rows = append(rows, string(row))
	}
	line := fmt.Sprintf("dots %d %s %s %.4gx%.4g %s", page, inches(m.X-paper.LeftMargin), inches(m.Y),
		perInch(m.DotWidth), cmp.Or(float64(m.RowsPerInch), perInch(m.DotHeight)), strings.Join(rows, "/"))
	if !slices.Equal(m.Inks, []paper.Color{{}}) {
		for _, ink := range m.Inks {
			line += describeColor(ink)
		}
	}
	return line
}

// Describe returns sheets as a script would have them.
func Describe(sheets paper.Stack) (lines []string) {
	for i, s := range sheets {
		if s.Width != paper.Inch*17/2 || s.Height != 11*paper.Inch || s.Blank() {
			lines = append(lines, fmt.Sprintf("sheet %d %s %s", i+1, inches(s.Width), inches(s.Height)))
		}
		for _, r := range s.Runs {
			lines = append(lines, DescribeRun(i+1, r))
		}
		for _, m := range s.Images {
			lines = append(lines, describeImage(i+1, m))
		}
		for _, p := range s.Paths {
			lines = append(lines, describePath(i+1, p))
		}
	}
	return lines
}
