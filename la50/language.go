package la50

import (
	"io"

	"github.com/fanfold-printer/fanfold/internal/charset"
	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/printer"
)

// Language is DEC's printing protocol, as a [printer.Language]. Its fields are
// the switches that no other language has.
type Language struct {
	Model  Model
	Nation Nation
	Aspect Aspect
}

// Name returns the name of the model.
func (l Language) Name() string { return l.Model.String() }

// Match settles what the options leave open. For the LA50 model there is nothing to settle.
func (l Language) Match(survey *printer.Survey, options printer.Options, start State) (printer.Match, error) {
	if l.Model != Auto {
		return printer.Match{Options: options, Plain: true}, nil
	}
	saved, _ := states.Open(start)
	shifted := saved.Sets != (charset.Bank{}) && saved.Sets.G[saved.Sets.GR] != charset.Multinational
	return printer.DetectText(survey, options, shifted || l.Nation == Japan), nil
}

// New returns a [*Printer].
func (l Language) New(sink paper.Sink, options printer.Options, start State) printer.Interpreter {
	p := New(sink, Config{Model: l.Model, Nation: l.Nation, Aspect: l.Aspect}.with(options))
	p.Restore(start)
	return p
}

// A Detection says how a stream is to be read. Its other fields are as in [printer.Match].
type Detection struct {
	// Config is the one given to Detect, with what was left to it filled in.
	Config Config

	Findings []Finding
	Warnings []Warning
	Foreign  string
}

// Detect reads a stream to its end, in fixed memory, and settles those of its
// encoding, parity and line ends that config leaves open. The printer is taken
// to be in the given state. For the LA50 model there is nothing to settle.
func Detect(r io.Reader, config Config, start State) (Detection, error) {
	if config.Model != Auto {
		return Detection{Config: config}, nil
	}
	survey, err := printer.NewSurvey(func() io.Reader { return r })
	if err != nil {
		return Detection{Config: config}, err
	}
	m, err := Language{config.Model, config.Nation, config.Aspect}.Match(survey, config.options(), start)
	m.Options.Layout = printer.Layout{} // which is for whole documents; see [printer.Measure]
	return Detection{config.with(m.Options), m.Findings, m.Warnings, m.Foreign}, err
}
