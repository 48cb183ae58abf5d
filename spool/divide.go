package spool

import (
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/fanfold-printer/fanfold/convert"
	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/printer"
	"github.com/fanfold-printer/fanfold/render/text"
	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/store/journal"
)

// errEnough stops a printing whose sink has seen what it wanted.
var errEnough = errors.New("enough")

// print prints one of the batch's jobs to see what is in it. The sink may be nil.
func (b *batch) print(job journal.Job, sink paper.Sink) (outcome convert.Outcome, err error) {
	defer func() {
		if fault := recover(); fault != nil { // filing meets it again, and records it
			outcome, err = convert.Outcome{End: job.State}, fmt.Errorf("%v", fault)
		}
	}()
	share := b.printer.service.budget.Job()
	defer share.Close()
	stream := archive.NewStream(b.Read(job))
	return convert.Job{Source: job.Settings.Replayed(stream.SectionReader), Settings: job.Settings, Start: job.State, Reserve: share.Reserve}.Print(context.Background(), sink)
}

// stateAfter returns the state that a job leaves the printer in, and whether it
// stops inside a sequence or a picture. A job that is refused changes nothing.
func (b *batch) stateAfter(job journal.Job) (state printer.State, unfinished bool) {
	outcome, _ := b.print(job, nil)
	return outcome.End, outcome.Unfinished
}

func textOf(sheet *paper.Sheet) string { return strings.Join(text.Lines(sheet), "\n") }

// findName returns the first match of the printer's pattern for names, or its first group that matched.
func (b *batch) findName(job journal.Job) (name string) {
	pattern := b.printer.patterns.name
	if pattern == nil {
		return ""
	}
	_, _ = b.print(job, paper.SinkFunc(func(sheet *paper.Sheet) error {
		match := pattern.FindStringSubmatch(textOf(sheet))
		if match == nil {
			return nil
		}
		name = match[0]
		for i := len(match) - 1; i > 0; i-- {
			if match[i] != "" {
				name = match[i]
			}
		}
		return errEnough
	}))
	return archive.Plain(strings.Join(strings.Fields(name), " "))
}

// divide cuts the batch's last job at its banner and trailer pages, and puts
// the cuts on disk. After an error it can be called again.
func (b *batch) divide() error {
	for {
		tail := b.Tail()
		if b.isReplayed(tail) {
			return nil // a part of what was sent to a terminal can't be replayed alone
		}
		finder := cutFinder{patterns: b.printer.patterns}
		outcome, printErr := b.print(tail, &finder)
		stream := archive.NewStream(b.Read(tail))
		if printErr == nil && !b.Sealed() {
			finder.finishLive(stream.SectionReader)
		}
		settings := keepWideEncoding(tail.Settings, outcome.Findings)
		for _, cut := range finder.cuts {
			job := b.Tail()
			if !isWide(settings.Encoding) {
				cut.at = pastFormFeed(stream, cut.at)
			}
			job.To = tail.From + stream.Received(cut.at)
			state, _ := b.stateAfter(job)
			if err := b.Cut(journal.Cut{At: job.To, By: cut.by, Settings: settings, State: state}); err != nil {
				return err
			}
		}
		// A limit on one job's pages may have stopped the search, with more jobs to come.
		if printErr == nil || len(finder.cuts) == 0 {
			return b.Sync()
		}
	}
}

func (b *batch) isReplayed(job journal.Job) (replayed bool) {
	defer b.printer.survive("terminal", func() { replayed = true })
	received, _ := b.Read(job)
	return job.Settings.Replayed(received) != received
}

// pastFormFeed moves a cut past a form feed that follows a full page. The paper
// had already left, but the form feed is that page's.
func pastFormFeed(stream io.ReaderAt, at int64) int64 {
	var next [1]byte
	if _, _ = stream.ReadAt(next[:], at); next[0]&0x7F == '\f' {
		return at + 1
	}
	return at
}

func isWide(e printer.Encoding) bool { return e == printer.UTF16LE || e == printer.UTF16BE }

// keepWideEncoding passes UTF-16 on to the later jobs, which have no byte-order mark of their own.
func keepWideEncoding(settings convert.Settings, findings []printer.Finding) convert.Settings {
	for _, f := range findings {
		if e := printer.Encoding(f.Value); f.Setting == "encoding" && isWide(e) {
			settings.Encoding = e
		}
	}
	return settings
}

// A cutFinder reads sheets, and notes where one job ends and the next begins.
// Spoolers often print a banner or a trailer twice, so a page that repeats the
// one before it goes with that one.
type cutFinder struct {
	patterns patterns
	cuts     []cut

	end      int64  // of the last sheet
	previous string // the text of the last sheet that had print on it
	printed  bool   // there has been such a sheet
	trailing bool   // and it was a trailer
}

type cut struct {
	at int64
	by archive.Ending
}

func (f *cutFinder) WriteSheet(sheet *paper.Sheet) error {
	if !sheet.Blank() {
		text := textOf(sheet)
		matches := func(pattern *regexp.Regexp) bool { return pattern != nil && pattern.MatchString(text) }
		switch {
		case !f.printed, text == f.previous && text != "", f.end >= sheet.End:
		case f.trailing:
			f.cuts = append(f.cuts, cut{f.end, archive.Trailer})
		case matches(f.patterns.banner):
			f.cuts = append(f.cuts, cut{f.end, archive.Banner})
		}
		f.previous, f.printed, f.trailing = text, true, matches(f.patterns.trailer)
	}
	f.end = sheet.End
	return nil
}

// finishLive ends a job whose last sheet so far is a trailer, if that sheet has
// left the printer. The rest of its page may still be to come.
func (f *cutFinder) finishLive(stream *io.SectionReader) {
	var last [1]byte
	_, _ = stream.ReadAt(last[:], stream.Size()-1)
	if f.trailing && (f.end < stream.Size() || last[0]&0x7F == '\f') {
		f.cuts = append(f.cuts, cut{f.end, archive.Trailer})
	}
}
