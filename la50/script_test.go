package la50

import (
	"bytes"
	"cmp"
	"encoding"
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
)

// A script is one conformance case. testdata/README.md gives the format.
type script struct {
	title  string
	config Config
	stream []byte
	want   []string
}

func readScripts(t testing.TB) []script {
	files, _ := filepath.Glob("testdata/*.txt")
	var all []script
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		var common script
		s := &common
		for line := range strings.Lines(string(data)) {
			word, rest, _ := strings.Cut(strings.TrimRight(line, "\r\n"), " ")
			switch word {
			case "", "#":
			case "==":
				all = append(all, script{title: strings.TrimSuffix(filepath.Base(file), ".txt") + " " + rest, config: common.config})
				s = &all[len(all)-1]
			case "set":
				set(t, &s.config, rest)
			case "send":
				s.stream = append(s.stream, expand(rest)...)
			default:
				s.want = append(s.want, word+" "+reduce(word, rest))
			}
		}
	}
	return all
}

func set(t testing.TB, c *Config, setting string) {
	name, value, _ := strings.Cut(setting, " ")
	if err := map[string]encoding.TextUnmarshaler{
		"model": &c.Model, "nation": &c.Nation, "aspect": &c.Aspect, "margin": &c.Margin, "data-bits": &c.DataBits,
		"encoding": &c.Encoding, "line-ends": &c.LineEnds, "carriage-control": &c.Carriage,
	}[name].UnmarshalText([]byte(value)); err != nil {
		t.Fatal(err)
	}
}

var (
	repetition = regexp.MustCompile(`\{(\d+)\*([^{}]*)\}`)
	namedByte  = regexp.MustCompile(`<(\w{2,4})>`)
)

func expand(text string) string {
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
	fields := strings.SplitN(expand(rest), " ", 4)
	for i := 1; i < min(3, len(fields)) && word != "warn" && word != "reply"; i++ {
		if r, ok := new(big.Rat).SetString(fields[i]); ok {
			fields[i] = r.RatString()
		}
	}
	return strings.Join(fields, " ")
}

func inches(l paper.Length) string { return big.NewRat(int64(l), int64(paper.Inch)).RatString() }

func describeColor(c paper.Color) string { return fmt.Sprintf(" #%02x%02x%02x", c.R, c.G, c.B) }

func describeRun(page int, r paper.Run) string {
	line := fmt.Sprintf(`text %d %s %s "%s"`, page, inches(r.X-paper.LeftMargin), inches(r.Y), r.Text)
	if r.Pitch != paper.Inch/10 {
		line += fmt.Sprintf(" %.3gcpi", perInch(r.Pitch))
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
		perInch(m.DotWidth), perInch(m.DotHeight), strings.Join(rows, "/"))
	if !slices.Equal(m.Inks, []paper.Color{{}}) {
		for _, ink := range m.Inks {
			line += describeColor(ink)
		}
	}
	return line
}

// describe returns sheets as a script would have them.
func describe(sheets paper.Stack) (lines []string) {
	for i, s := range sheets {
		if s.Width != letterWidth || s.Height != letterLength || s.Blank() {
			lines = append(lines, fmt.Sprintf("sheet %d %s %s", i+1, inches(s.Width), inches(s.Height)))
		}
		for _, r := range s.Runs {
			lines = append(lines, describeRun(i+1, r))
		}
		for _, m := range s.Images {
			lines = append(lines, describeImage(i+1, m))
		}
	}
	return lines
}

// A result is all that a printer gave for a stream.
type result struct {
	sheets   paper.Stack
	replies  string
	warnings []Warning
	steps    []Step
	state    State
	err      error
}

func printPieces(config Config, start State, pieces ...[]byte) (r result) {
	var replies strings.Builder
	p := New(&r.sheets, config)
	p.Restore(start)
	p.ReplyTo(&replies)
	p.Trace(func(s Step) { r.steps = append(r.steps, s) })
	for _, piece := range pieces {
		_, _ = p.Write(piece) // Close tells
	}
	r.state = p.State()
	r.err = p.Close()
	r.replies, r.warnings = replies.String(), p.Warnings()
	return r
}

func (r result) lines() []string {
	lines := describe(r.sheets)
	if r.replies != "" {
		lines = append(lines, "reply "+r.replies)
	}
	for _, w := range r.warnings {
		lines = append(lines, fmt.Sprintf("warn %s %d at %d", w.Kind, w.Count, w.Offset))
	}
	return lines
}

func TestConformance(t *testing.T) {
	for _, s := range readScripts(t) {
		t.Run(s.title, func(t *testing.T) {
			for _, size := range []int{len(s.stream), 1} {
				r := printPieces(s.config, State{}, slices.Collect(slices.Chunk(s.stream, size))...)
				if got := r.lines(); r.err != nil || !slices.Equal(got, s.want) {
					t.Fatalf("in writes of %d: %v\ngot\n%s\nwant\n%s", size, r.err, strings.Join(got, "\n"), strings.Join(s.want, "\n"))
				}
			}
		})
	}
}

func TestEverySectionHasACase(t *testing.T) {
	scripts := readScripts(t)
	for section := range strings.FieldsSeq("4.1 4.1.1 4.1.2 4.1.3 4.2 4.3 5.1 5.2 5.2.1 5.2.2 5.2.3 5.2.4 5.2.5 5.2.6 " +
		"5.2.7 5.2.8 5.2.9 5.2.10 5.2.11 5.2.12 5.3 5.3.1 5.3.2 5.3.3 5.3.4 5.3.5 5.3.6") {
		if !slices.ContainsFunc(scripts, func(s script) bool { return strings.Fields(s.title)[1] == section }) {
			t.Errorf("no case names section %s", section)
		}
	}
}

func TestEveryCommandHasACaseAndIsDocumented(t *testing.T) {
	doc, err := os.ReadFile("../docs/reference/la50.md")
	if err != nil {
		t.Fatal(err)
	}
	obeyed := map[string]bool{}
	for _, s := range readScripts(t) {
		for _, step := range printPieces(s.config, State{}, s.stream).steps {
			obeyed[step.Name] = true
		}
	}
	all := append([]command{selectSet}, controls[:]...)
	for _, table := range []map[string]*command{escapes, sequences} {
		for _, cmd := range table {
			all = append(all, *cmd)
		}
	}
	for _, cmd := range all {
		if cmd.run != nil && !obeyed[cmd.mnemonic] {
			t.Errorf("no case sends %s", cmd.mnemonic)
		}
		if cmd.mnemonic != "" && !regexp.MustCompile(`(?m)^\|[^|]*\b`+cmd.mnemonic+`\b`).Match(doc) {
			t.Errorf("docs/reference/la50.md has no row for %s", cmd.mnemonic)
		}
	}
}
