// Package hpgl reads the language of HP's plotters: HP-GL as a 7475A takes it, and HP-GL/2.
package hpgl

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/fanfold-printer/fanfold/internal/ansi"
	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/printer"
	"github.com/fanfold-printer/fanfold/printer/internal/sniff"
)

// Language is HP-GL and HP-GL/2.
var Language printer.Language = language{}

var states = printer.NewStateType[modes]("hpgl")

type language struct{}

func (language) Name() string { return "hpgl" }

func (language) New(sink paper.Sink, options printer.Options, start printer.State) printer.Interpreter {
	return newPlotter(sink, options, start)
}

// RulesOut looks near the start for an instruction that stands first, or after a semicolon.
func (language) RulesOut(s *printer.Survey) bool {
	for part := range bytes.SplitSeq(s.Head[:min(len(s.Head), 512)], []byte(";")) {
		part = bytes.TrimLeft(part, "\x00\x03\r\n :")
		if bytes.HasPrefix(part, []byte("\x1b.")) || len(part) >= 2 && instructions()[mnemonic(part[:2])] != nil {
			return false
		}
	}
	return true
}

// Match counts the instructions that are well formed. Text has words that are none, and they outweigh any that are.
func (language) Match(s *printer.Survey, options printer.Options, start printer.State) (printer.Match, error) {
	const faultWeight, enough = 4, 2000
	options.DataBits, _ = s.Framing(options)
	p := newPlotter(nil, options, start)
	p.judging = true
	source := s.Open()
	for piece := make([]byte, min(4<<10, s.Size+1)); max(p.sound, p.faults) < enough; {
		n, err := source.Read(piece)
		if _, _ = p.Write(piece[:n]); errors.Is(err, io.EOF) { // nothing fails while it is judging
			break
		} else if err != nil {
			return printer.Match{}, err
		}
	}
	if p.state == inNumbers && p.sound > 0 {
		p.endInstruction(true)
	} else if p.state == inName {
		p.faults++
	}
	m := printer.Match{Options: options, Score: p.sound - faultWeight*p.faults, Foreign: sniff.Signature(s.Head)}
	if !p.punctuated && p.sound < 8 || p.sound == 0 {
		m.Score = min(m.Score, -2)
	}
	m.Why = fmt.Sprintf("it starts with %d of a plotter's instructions, and %d words or bytes that are none", p.sound, p.faults)
	return m, nil
}

// A plotter draws one job.
type plotter struct {
	modes
	parser
	seven bool

	feed     *printer.Feeder
	warnings printer.Warnings
	tracer   printer.Tracer
	host     io.Writer // or nil

	drawing
	polygon polygon
	stored  []byte // BL's label
}

func newPlotter(sink paper.Sink, options printer.Options, start printer.State) *plotter {
	p := &plotter{seven: options.DataBits == printer.SevenBits}
	p.feed = printer.NewFeeder(sink, options, &p.offset, true)
	p.feed.Arrange = arrange
	p.feed.LoadSheets(sheetSizes[0].X, sheetSizes[0].Y)
	var carried bool
	if p.modes, carried = states.Open(start); !carried {
		p.initialize()
	}
	return p
}

func (p *plotter) Write(data []byte) (int, error) {
	for _, c := range data {
		if p.feed.Err() != nil {
			break
		}
		if p.seven {
			c &= ansi.DEL
		}
		p.offset++
		p.take(c)
	}
	return len(data), p.feed.Err()
}

func (p *plotter) Close() error {
	switch p.state {
	case inNumbers, inEncoded:
		p.endInstruction(true)
	case inLabel, inQuotes:
		p.warn(cutShort, p.name.String())
		p.endInstruction(true)
	default:
	}
	p.flush()
	p.tracer.Flush()
	return p.feed.Close()
}

func (p *plotter) Unfinished() bool {
	return p.state != between || p.escape != noEscape || p.polygon.open
}

func (p *plotter) State() printer.State            { return states.Save(p.modes) }
func (p *plotter) Warnings() []printer.Warning     { return p.warnings.List() }
func (p *plotter) Pages() int                      { return p.feed.Pages() }
func (p *plotter) Trace(report func(printer.Step)) { p.tracer.Report = report }
func (p *plotter) ReplyTo(w io.Writer)             { p.host = w }

// Preview puts the line in hand on the sheet first. That only divides a path.
func (p *plotter) Preview() *paper.Sheet {
	p.flush()
	return p.feed.Preview()
}

var (
	unknownInstruction = printer.NewProblem("unknown-sequence",
		"{n} unknown {instruction was|instructions were} ignored (first {detail} at {at}); fanfold inspect lists them; if it is no plot, give its --model")
	badParameters = printer.NewProblem("broken-sequence",
		"{n} {instruction|instructions} with missing or wrong parameters {was|were} ignored (first {detail} at {at}); fanfold inspect lists them")
	notDrawn = printer.NewProblem("not-drawn",
		"{n} {instruction asks|instructions ask} for what fanfold doesn't draw (first {detail} at {at}); the plot has plain lines, fills or characters instead")
	pclCommand = printer.NewProblem("pcl-around-plot",
		"{n} PCL {command|commands} around the plot {was|were} ignored (first at {at}); for its true size and place, have the host send HP-GL alone")
	cutShort = printer.NewProblem("cut-short", "the job ends inside {detail} (from {at}); see whether all of it was sent")
	tooFar   = printer.NewProblem("clipped-picture",
		"{n} {point lies|points lie} over 90 inches from the origin, and {was|were} drawn at that distance (first at {at}); see the host's scaling")
)

func (p *plotter) warn(problem *printer.Problem, detail string) {
	p.warnings.Add(problem, 1, p.at, detail)
}
