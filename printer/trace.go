package printer

import (
	"fmt"
	"strings"
)

// A Step is a piece of a stream, and what the printer made of it.
type Step struct {
	Offset  int64  `json:"offset"`
	Length  int64  `json:"length"`
	Name    string `json:"name"`   // a mnemonic, "text" or "sixels"
	Effect  string `json:"effect"` // for people to read
	Ignored bool   `json:"ignored"`
}

// A Tracer reports steps. It joins the pieces of a stretch of text, or of padding, into one.
type Tracer struct {
	// Report gets each step. While it is nil, none may be added.
	Report func(Step)

	pending Step
	text    []byte
}

// TextStep names a step that prints characters. Its effect is the place where they start.
const TextStep = "text"

const maxTraceText = 200

// Add adds a step.
func (t *Tracer) Add(s Step) {
	last := &t.pending
	joins := s.Name == TextStep || s.Name == "NUL" || s.Name == "DEL"
	if joins && s.Name == last.Name && s.Offset <= last.Offset+last.Length {
		last.Length = s.Offset + s.Length - last.Offset
		return
	}
	t.Flush()
	*last = s
}

// AddText gives the characters of the last step, which is a [TextStep].
func (t *Tracer) AddText(text []byte) {
	if t.pending.Name == TextStep && len(t.text) <= maxTraceText {
		t.text = append(t.text, text[:min(len(text), maxTraceText+1-len(t.text))]...)
	}
}

// Flush reports the last step.
func (t *Tracer) Flush() {
	s := t.pending
	if s.Name == TextStep {
		if len(t.text) > maxTraceText {
			t.text = append(t.text[:maxTraceText], "…"...)
		}
		s.Effect = fmt.Sprintf("%q at %s", strings.ToValidUTF8(string(t.text), ""), s.Effect)
	}
	if s.Name != "" {
		t.Report(s)
	}
	t.pending, t.text = Step{}, t.text[:0]
}
