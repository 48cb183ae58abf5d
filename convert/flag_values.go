package convert

import (
	"cmp"
	"encoding"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/fanfold-printer/fanfold/internal/enum"
	"github.com/fanfold-printer/fanfold/la50"
	"github.com/fanfold-printer/fanfold/printer"
)

type textValue interface {
	fmt.Stringer
	encoding.TextUnmarshaler
}

// A wordFlag is a setting that reads and writes itself as text.
type wordFlag struct {
	textValue
	choices func() []string // nil unless it takes one of a list
}

func (f wordFlag) Set(text string) error { return f.UnmarshalText([]byte(text)) }
func (wordFlag) Type() string            { return "word" }

// oneOf makes the flag of a setting whose values count up from zero. They end
// at the first that has no name by which it can be read back.
func oneOf[T ~uint8, P interface {
	*T
	textValue
}](setting P) wordFlag {
	return wordFlag{setting, func() (names []string) {
		for v := T(0); P(new(T)).UnmarshalText([]byte(P(&v).String())) == nil; v++ {
			names = append(names, P(&v).String())
		}
		return names
	}}
}

// A modelFlag is --model, which sets two fields.
type modelFlag struct{ s *Settings }

func (f modelFlag) String() string               { return cmp.Or(f.s.Language, f.s.Model.String()) }
func (f modelFlag) MarshalText() ([]byte, error) { return []byte(f.String()), nil }

func (f modelFlag) UnmarshalText(text []byte) error {
	name := strings.ToLower(string(text))
	if !slices.Contains(modelNames(), name) {
		return enum.Unknown("model", string(text), modelNames())
	}
	if f.s.Language = ""; f.s.Model.UnmarshalText(text) != nil {
		f.s.Model, f.s.Language = la50.Auto, name
	}
	return nil
}

// A carriageFlag is --carriage-control, which sets two fields.
type carriageFlag struct{ s *Settings }

func (f carriageFlag) String() string {
	if f.s.Carriage == printer.NoCarriage && !f.s.KeepColumn1 {
		return auto
	}
	return f.s.Carriage.String()
}

func (f carriageFlag) MarshalText() ([]byte, error) { return []byte(f.String()), nil }

func (f carriageFlag) UnmarshalText(text []byte) error {
	kind, detected := printer.NoCarriage, strings.EqualFold(string(text), auto)
	if !detected && kind.UnmarshalText(text) != nil {
		return enum.Unknown("carriage control", string(text), carriageNames())
	}
	f.s.Carriage, f.s.KeepColumn1 = kind, kind == printer.NoCarriage && !detected
	return nil
}

const auto = "auto"

func carriageNames() []string {
	return append([]string{auto}, oneOf(new(printer.Carriage)).choices()...)
}

func encodingNames() []string {
	names := []string{printer.AutoEncoding.String()}
	for _, e := range printer.Encodings() {
		names = append(names, e.String())
	}
	return names
}

// A countFlag is a positive number that is stored as 0 until it is given. With no default, it is detected.
type countFlag[T int | int64] struct {
	value     *T
	def, most T
}

func (countFlag[T]) Type() string { return "int" }

func (f countFlag[T]) String() string {
	if *f.value == 0 && f.def == 0 {
		return auto
	} else if *f.value == 0 {
		return strconv.FormatInt(int64(f.def), 10)
	}
	return strconv.FormatInt(int64(*f.value), 10)
}

func (f countFlag[T]) Set(text string) error {
	n, err := strconv.ParseInt(text, 10, 64)
	switch {
	case f.def == 0 && strings.EqualFold(text, auto):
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
