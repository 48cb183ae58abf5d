package config

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/fanfold-printer/fanfold/internal/oserr"
)

// Format is the newest version of the file that this program reads. A file
// without a version is version 1.
const Format = 1

// A setting is one key of the file.
type setting struct {
	key, flag string
	values    []string
	array     bool
	line      int
}

type table struct {
	line     int
	settings []setting
}

// A file is a configuration that has been parsed but not yet applied to flags.
type file struct {
	path     string
	top      []setting // with those of [web]
	printers []table
	warnings []string
}

func (f *file) errorAt(line int, err error) error { return fmt.Errorf("%s:%d: %w", f.path, line, err) }

// warn records a warning. A default is applied once per printer, so it drops repeats.
func (f *file) warn(line int, err error) {
	if text := f.errorAt(line, err).Error(); !slices.Contains(f.warnings, text) {
		f.warnings = append(f.warnings, text)
	}
}

func read(path string) (*file, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w; give --config a TOML file", path, oserr.Cause(err))
	}
	return parse(path, text)
}

// parse reads the text twice. The library's decoder checks it, but only its
// parser knows on which line a key stands.
func parse(path string, text []byte) (*file, error) {
	f := &file{path: path}
	for i, line := range bytes.Split(text, []byte("\n")) {
		if !utf8.Valid(line) {
			return nil, f.errorAt(i+1, errors.New("the file is in another encoding; save it as UTF-8"))
		}
	}
	text = bytes.TrimPrefix(text, []byte("\xef\xbb\xbf"))
	var header struct {
		Version int `toml:"version"`
	}
	if err := toml.Unmarshal(text, &header); err != nil {
		return nil, f.errorAt(explainSyntaxError(err, text))
	}
	if header.Version > Format {
		return nil, fmt.Errorf("%s has format version %d, newer than this fanfold's %d: upgrade fanfold to read it", path, header.Version, Format)
	}

	var parser unstable.Parser
	parser.Reset(text)
	section := ""
	for parser.NextExpression() {
		node := parser.Expression()
		key, line := keyOf(&parser, node)
		var err error
		switch {
		case node.Kind == unstable.KeyValue:
			err = f.add(section, key, line, node.Value())
		case node.Kind == unstable.ArrayTable && key == "printer":
			section, f.printers = key, append(f.printers, table{line: line})
		case node.Kind == unstable.Table && key == "web":
			section = key
		default:
			err = fmt.Errorf("unknown table %q; the tables are [[printer]], in two pairs of brackets, and [web]", key)
		}
		if err != nil {
			return nil, f.errorAt(line, err)
		}
	}
	return f, parser.Error()
}

func keyOf(parser *unstable.Parser, node *unstable.Node) (key string, line int) {
	var parts []string
	for part := node.Key(); part.Next(); {
		parts = append(parts, string(part.Node().Data))
		line = parser.Shape(part.Node().Raw).Start.Line
	}
	return strings.Join(parts, "."), line
}

func (f *file) add(section, key string, line int, value *unstable.Node) error {
	s := setting{key: key, flag: key, line: line, array: value.Kind == unstable.Array}
	var err error
	if s.values, err = flagValues(value); err != nil {
		return fmt.Errorf("%s: %w", key, err)
	}
	switch {
	case section == "printer":
		last := &f.printers[len(f.printers)-1]
		last.settings = append(last.settings, s)
		return nil
	case section == "web" && key == "address":
		s.flag = "web"
	case section == "web":
		s.flag = "web-" + key
	case key == "version":
		return nil
	}
	f.top = append(f.top, s)
	return nil
}

// flagValues converts a TOML value to the strings that a flag would be given.
func flagValues(value *unstable.Node) ([]string, error) {
	switch value.Kind {
	case unstable.String, unstable.Bool:
		return []string{string(value.Data)}, nil
	case unstable.Integer, unstable.Float:
		return []string{strings.ReplaceAll(string(value.Data), "_", "")}, nil
	case unstable.Array:
		var all []string
		for item := value.Children(); item.Next(); {
			more, err := flagValues(item.Node())
			if err != nil {
				return nil, err
			}
			all = append(all, more...)
		}
		return all, nil
	default:
		return nil, errors.New("must be a string, a number, true, false, or a list of those")
	}
}
