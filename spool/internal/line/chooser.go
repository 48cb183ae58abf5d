package line

import (
	"bytes"
	"context"
	"io"

	"github.com/fanfold-printer/fanfold/convert"
	"github.com/fanfold-printer/fanfold/internal/ansi"
	"github.com/fanfold-printer/fanfold/la50"
	"github.com/fanfold-printer/fanfold/printer"
)

// The language of a job that is still arriving is chosen from a window of its
// bytes, a limited number of times. Filing chooses again, from all of them.
const (
	windowSize = 4 << 10
	maxChoices = 64
)

// A chooser follows a job, and says which language its live printer should read.
type chooser struct {
	language printer.Language
	options  printer.Options

	settings convert.Settings
	start    printer.State

	window []byte
	moved  bool // the window no longer starts where the job does
	judged int  // how much of it there was at the last choice
	tries  int
	score  int
}

func newChooser(settings convert.Settings, start printer.State) chooser {
	c := chooser{language: settings.LanguageAt(start), options: settings.PrinterOptions(), settings: settings, start: start}
	if settings.Model != la50.Auto || settings.Language != "" {
		c.tries = maxChoices
	}
	return c
}

// add takes the job's next bytes. If they change the language, it returns the
// earlier bytes that the new interpreter needs, and whether those are all of them.
func (c *chooser) add(data []byte) (earlier []byte, fromStart, changed bool) {
	if c.tries >= maxChoices {
		return nil, false, false
	}
	if len(c.window) == windowSize {
		if c.score > 0 || bytes.IndexByte(data, ansi.ESC) < 0 {
			return nil, false, false
		}
		c.window, c.moved, c.judged = c.window[:0], true, 0 // plain text so far, and now a command
	}
	earlier = c.window
	c.window = append(c.window, data[:min(len(data), windowSize-len(c.window))]...)

	// A command's name and parameters follow its ESC, and a semicolon or a line end may end one.
	const commandLength = 8
	recent := c.window[max(len(earlier)-commandLength, 0):]
	if len(c.window) < min(2*c.judged, windowSize) && !bytes.ContainsAny(recent, "\x1b;\x12\x14") {
		return nil, false, false
	}
	c.judged, c.tries = len(c.window), c.tries+1
	source := io.NewSectionReader(bytes.NewReader(c.window), 0, int64(len(c.window)))
	choice, err := convert.Job{Source: source, Settings: c.settings, Start: c.start}.Choose(context.Background())
	if c.score = choice.Score; err != nil || choice.Language.Name() == c.language.Name() {
		return nil, false, false
	}
	c.language = choice.Language
	return earlier, !c.moved, true
}
