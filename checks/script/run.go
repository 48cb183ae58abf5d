package script

import (
	"bytes"
	"encoding"
	"encoding/json"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/printer"
	"github.com/fanfold-printer/fanfold/render"
	"github.com/fanfold-printer/fanfold/render/pdf"
)

// A Result is all that an interpreter gave for a stream.
type Result struct {
	Sheets   paper.Stack
	Replies  string
	Warnings []printer.Warning
	Steps    []printer.Step
	State    printer.State
	Err      error
}

// Print gives an interpreter a stream, in writes of some size.
func Print(language printer.Language, options printer.Options, start printer.State, stream []byte, size int) (r Result) {
	var replies strings.Builder
	p := language.New(&r.Sheets, options, start)
	if replier, ok := p.(printer.Replier); ok {
		replier.ReplyTo(&replies)
	}
	if traceable, ok := p.(printer.Traceable); ok {
		traceable.Trace(func(s printer.Step) { r.Steps = append(r.Steps, s) })
	}
	for piece := range slices.Chunk(stream, max(size, 1)) {
		_, _ = p.Write(piece) // Close tells
	}
	p.Preview()
	r.State = p.State()
	r.Err = p.Close()
	r.Replies, r.Warnings = replies.String(), p.Warnings()
	return r
}

// Setup returns the case's language, which is one of those given, and its options.
func (c Case) Setup(t testing.TB, languages ...printer.Language) (language printer.Language, o printer.Options) {
	settings := map[string]encoding.TextUnmarshaler{"pins": &o.Pins, "margin": &o.Margin, "encoding": &o.Encoding, "line-ends": &o.LineEnds}
	for _, s := range c.Settings {
		if s[0] == "model" {
			language = languages[slices.IndexFunc(languages, func(l printer.Language) bool { return l.Name() == s[1] })]
		} else if err := settings[s[0]].UnmarshalText([]byte(s[1])); err != nil {
			t.Fatal(err)
		}
	}
	return language, o
}

// Run tries each case of a folder, in one write and a byte at a time.
func Run(t *testing.T, folder string, languages ...printer.Language) {
	for _, c := range Read(t, folder) {
		t.Run(c.Title, func(t *testing.T) {
			language, options := c.Setup(t, languages...)
			for _, size := range []int{len(c.Stream), 1} {
				r := Print(language, options, printer.State{}, c.Stream, size)
				if got := Lines(r.Sheets, r.Replies, r.Warnings); r.Err != nil || !slices.Equal(got, c.Want) {
					t.Fatalf("in writes of %d: %v\ngot\n%s\nwant\n%s", size, r.Err, strings.Join(got, "\n"), strings.Join(c.Want, "\n"))
				}
			}
		})
	}
}

// Check returns an error unless a language keeps its promises for any stream: it can
// judge it, it prints the same however the writes are cut, its sheets can be
// rendered, and the state that it leaves can be stored.
func Check(language printer.Language, options printer.Options, stream []byte, size int) error {
	options.Limits = printer.Limits{Pages: 100, Dots: 20e6, Picture: 5e6}
	survey, err := printer.NewSurvey(func() io.Reader { return bytes.NewReader(stream) })
	if err != nil {
		return err
	}
	if _, err := language.Match(survey, options, printer.State{}); err != nil {
		return err
	}
	whole, cut := Print(language, options, printer.State{}, stream, len(stream)), Print(language, options, printer.State{}, stream, size)
	if whole.Err != nil && cut.Err != nil {
		return nil // both went over a limit
	}
	if whole.Steps, cut.Steps = nil, nil; !reflect.DeepEqual(whole, cut) {
		return fmt.Errorf("whole: %w %q\ncut:   %w %q", whole.Err, Lines(whole.Sheets, whole.Replies, whole.Warnings), cut.Err, Lines(cut.Sheets, cut.Replies, cut.Warnings))
	}
	document := pdf.NewWriter(io.Discard, render.Options{})
	for _, sheet := range whole.Sheets {
		if err := document.WriteSheet(sheet); err != nil {
			return err
		}
	}
	if err := document.Close(); err != nil && len(whole.Sheets) > 0 {
		return err
	}
	stored, err := json.Marshal(whole.State)
	if err != nil {
		return err
	}
	return json.Unmarshal(stored, new(printer.State))
}
