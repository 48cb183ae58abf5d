package press

import (
	"encoding"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"strconv"

	"github.com/spf13/pflag"

	"github.com/fanfold-printer/fanfold/la50"
	"github.com/fanfold-printer/fanfold/render"
)

// AddFlags defines the printing flags, which set s.
func AddFlags(flags *pflag.FlagSet, s *Settings) {
	word := func(v textValue, name, usage string) { flags.Var(wordFlag{v}, name, usage) }
	word(&s.Model, "model", "the `printer`: auto (an LA50 that also knows later printers and text files) or la50")
	word(&s.Nation, "nation", "the `country` of the character sets: us, britain, finland, france, french-canada, "+
		"germany, italy, japan, norway-denmark, spain or sweden")
	word(&s.Aspect, "aspect", "the `ratio` of a graphic dot: 2 (144 an inch) or 2.5 (180)")
	word(&s.Margin, "margin", "the `rule` at the right margin: auto (the model's own), truncate or wrap")
	word(&s.DataBits, "data-bits", "the `bits` in a character: 8, or 7 to drop parity")
	word(&s.Encoding, "encoding", "the `name` of the input's code: auto, dec, utf-8, latin1, cp1252, cp437, cp850 and more")
	word(&s.LineEnds, "line-ends", "the `control` that starts a line by itself: auto, lf, cr, or crlf for neither")
	word(&s.Carriage, "carriage-control", "the `kind` in column 1: none, or asa for FORTRAN's")
	flags.BoolVar(&s.Force, "force", s.Force, "print even what looks like PostScript, PCL or another foreign format")

	word(&s.Look, "look", "the `style`: impact (round dots of ink) or clean (an outline font)")
	word(&s.Form, "form", "the `stationery`: plain, greenbar, bluebar or graybar")
	word(&s.Paper, "paper", "the page `size`: auto (the sheet's own), letter, a4, legal or wide")
	flags.BoolVar(&s.Landscape, "landscape", s.Landscape, "turn the --paper on its side")
	word(&s.OffsetX, "offset-x", "move the print right by a `distance`, such as 0.5in, 6mm or -10pt")
	word(&s.OffsetY, "offset-y", "move the print down by a `distance`")
	flags.Var(pathFlag{&s.Overlay}, "overlay", "a PNG or JPEG `file` of a pre-printed form, laid under each page")
	flags.Var(countFlag[int]{&s.DPI, render.DefaultDPI, maxDPI}, "dpi", "a PNG's `pixels` an inch")

	limits := la50.DefaultLimits()
	limit := func(v *int64, def int64, name, usage string) {
		flags.Var(countFlag[int64]{v, def, math.MaxInt64 / 4}, name, "refuse a job with over `N` "+usage)
	}
	limit(&s.MaxPages, limits.Pages, "max-pages", "pages")
	limit(&s.MaxMarks, limits.Marks, "max-marks", "characters and pictures on a sheet")
	limit(&s.MaxDots, limits.Dots, "max-dots", "graphic dots")
	limit(&s.MaxPicture, limits.Picture, "max-picture", "dots of picture on a sheet")
	limit(&s.MaxSequence, limits.Sequence, "max-sequence", "bytes in one sequence")
}

func (s *Settings) flagSet() *pflag.FlagSet {
	flags := pflag.NewFlagSet("settings", pflag.ContinueOnError)
	AddFlags(flags, s)
	return flags
}

// Set changes the setting that has the given flag, as that flag would.
func (s *Settings) Set(name, value string) error {
	flag := s.flagSet().Lookup(name)
	if flag == nil {
		return fmt.Errorf("there is no setting %q", name)
	}
	return flag.Value.Set(value)
}

// WithFlags returns s changed by those printing flags that were given in a parsed set.
func WithFlags(s Settings, parsed *pflag.FlagSet) Settings {
	own := s.flagSet()
	parsed.Visit(func(given *pflag.Flag) {
		if flag := own.Lookup(given.Name); flag != nil {
			_ = flag.Value.Set(given.Value.String()) // it has been parsed once already
		}
	})
	return s
}

// Choices returns the values of a flag that takes one of a list, or nil.
func Choices(name string) []string {
	switch name {
	case "model":
		return names(la50.LA50)
	case "nation":
		return names(la50.Sweden)
	case "aspect":
		return names(la50.Aspect25To1)
	case "margin":
		return names(la50.Wrap)
	case "data-bits":
		return names(la50.SevenBits)
	case "line-ends":
		return names(la50.CRLFLineEnds)
	case "carriage-control":
		return names(la50.ASA)
	case "look":
		return names(render.Clean)
	case "form":
		return names(render.GrayBar)
	case "paper":
		return names(render.Wide)
	case "encoding":
		all := []string{la50.AutoEncoding.String()}
		for _, e := range la50.Encodings() {
			all = append(all, e.String())
		}
		return all
	}
	return nil
}

// names lists a setting's values up to its last.
func names[T interface {
	~uint8
	fmt.Stringer
}](last T) []string {
	var all []string
	for v := range last + 1 {
		all = append(all, v.String())
	}
	return all
}

type textValue interface {
	fmt.Stringer
	encoding.TextUnmarshaler
}

type wordFlag struct{ textValue }

func (f wordFlag) Set(text string) error { return f.UnmarshalText([]byte(text)) }
func (wordFlag) Type() string            { return "word" }

// A countFlag is a positive number that is stored as 0 until it is given.
type countFlag[T int | int64] struct {
	value     *T
	def, most T
}

func (countFlag[T]) Type() string { return "int" }

func (f countFlag[T]) String() string {
	if *f.value == 0 {
		return strconv.FormatInt(int64(f.def), 10)
	}
	return strconv.FormatInt(int64(*f.value), 10)
}

func (f countFlag[T]) Set(text string) error {
	n, err := strconv.ParseInt(text, 10, 64)
	switch {
	case err != nil || n < 1:
		return errors.New("use a whole number, 1 or more")
	case n > int64(f.most):
		return fmt.Errorf("use %d at most", f.most)
	}
	*f.value = T(n)
	return nil
}

// A pathFlag keeps a path whole, since a job may be printed again from anywhere.
type pathFlag struct{ path *string }

func (pathFlag) Type() string     { return "string" }
func (f pathFlag) String() string { return *f.path }

func (f pathFlag) Set(path string) (err error) {
	if path != "" {
		path, err = filepath.Abs(path)
	}
	*f.path = path
	return err
}
