package printer

import (
	"fmt"
	"strconv"
	"strings"
)

// A Warning tells of one kind of thing that was not printed as the stream asked.
type Warning struct {
	Kind    string `json:"kind"`    // a short name that doesn't change, such as "truncated"
	Count   int64  `json:"count"`   // how often it happened
	Offset  int64  `json:"offset"`  // where in the stream it first did
	Message string `json:"message"` // all of that in a sentence, with the fix
}

func (w Warning) String() string { return w.Message }

// A Problem is the template of a warning.
type Problem struct{ kind, text string }

// NewProblem returns a template. In its text, {n} is the count, {detail} tells of
// the first case, {at} is that one's offset, and {a|b} is a for one, b for more.
func NewProblem(kind, text string) *Problem { return &Problem{kind, text} }

// Warnings counts a job's problems. The zero value has none.
type Warnings struct{ counts []problemCount }

type problemCount struct {
	*Problem
	count, at int64
	detail    string
}

// Add counts more cases of a problem. The offset and detail of its first are kept.
func (w *Warnings) Add(problem *Problem, count, at int64, detail string) {
	for i := range w.counts {
		if c := &w.counts[i]; c.Problem == problem {
			c.count += count
			return
		}
	}
	if count > 0 {
		w.counts = append(w.counts, problemCount{problem, count, at, detail})
	}
}

// List returns a warning for each problem, in the order in which they first came.
func (w *Warnings) List() (all []Warning) {
	for _, c := range w.counts {
		var message strings.Builder
		for text := c.text; text != ""; {
			plain, rest, _ := strings.Cut(text, "{")
			field, rest, _ := strings.Cut(rest, "}")
			message.WriteString(plain + c.expand(field))
			text = rest
		}
		all = append(all, Warning{Kind: c.kind, Count: c.count, Offset: c.at, Message: message.String()})
	}
	return all
}

func (c problemCount) expand(field string) string {
	switch field {
	case "n":
		return strconv.FormatInt(c.count, 10)
	case "at":
		return fmt.Sprintf("byte %d", c.at)
	case "detail":
		return c.detail
	}
	one, more, _ := strings.Cut(field, "|")
	if c.count == 1 {
		return one
	}
	return more
}
