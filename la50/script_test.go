package la50

import (
	"encoding"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/fanfold-printer/fanfold/checks/script"
	"github.com/fanfold-printer/fanfold/paper"
)

// A conformanceCase is a case with its settings read.
type conformanceCase struct {
	title  string
	config Config
	stream []byte
	want   []string
}

func readScripts(t testing.TB) (all []conformanceCase) {
	for _, c := range script.Read(t, "testdata") {
		var config Config
		for _, setting := range c.Settings {
			set(t, &config, setting[0], setting[1])
		}
		all = append(all, conformanceCase{c.Title, config, c.Stream, c.Want})
	}
	return all
}

func set(t testing.TB, c *Config, name, value string) {
	if err := map[string]encoding.TextUnmarshaler{
		"model": &c.Model, "nation": &c.Nation, "aspect": &c.Aspect, "margin": &c.Margin, "data-bits": &c.DataBits,
		"encoding": &c.Encoding, "line-ends": &c.LineEnds, "carriage-control": &c.Carriage,
	}[name].UnmarshalText([]byte(value)); err != nil {
		t.Fatal(err)
	}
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

func (r result) lines() []string { return script.Lines(r.sheets, r.replies, r.warnings) }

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
		if !slices.ContainsFunc(scripts, func(s conformanceCase) bool { return strings.Fields(s.title)[1] == section }) {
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
