// Package chart reads the text files in which the dot glyphs are drawn.
//
// A file holds bands of glyphs side by side. A band is a line of names, then a
// line for each row of dots, "#" where a wire strikes and "." where it doesn't.
// A blank line ends it:
//
//	T         U+002B    acute
//	#######.  ........  ....#...
//	...#....  ...#....  ........
//	(seven more rows)
//
// A name is one character, or U+ and its code, or a word. A word names a part,
// which is not a character. A "let" line lays earlier glyphs over each other:
//
//	let é = e + acute
//
// A line that starts with "//" is a comment.
package chart

import (
	"fmt"
	"io/fs"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// The heights of a glyph, in rows of 1/72 inch.
const (
	Wires    = 9  // the print head, and a line at 8 lines an inch
	LineRows = 12 // a line at 6 lines an inch
)

// A Glyph is a pattern of dots.
type Glyph struct {
	// Columns is the number of dot positions across the cell.
	Columns int

	// Rows run from the top. Bit 0 of each is the leftmost column.
	Rows []uint16
}

// Joins reports whether the glyph was drawn a whole line tall, as those are
// that must meet their neighbours.
func (g Glyph) Joins() bool { return len(g.Rows) == LineRows }

// A Set is the characters of one folder of charts.
type Set map[rune]Glyph

// Read reads the .txt files of a folder in the order of their names. Every glyph
// in them must be the given number of columns wide.
func Read(files fs.FS, folder string, columns int) (Set, error) {
	paths, err := fs.Glob(files, folder+"/*.txt")
	if err != nil {
		return nil, err
	}
	if len(paths) == 0 {
		return nil, fmt.Errorf("%s: no .txt files to read glyphs from", folder)
	}
	r := reader{columns: columns, set: Set{}, drawn: map[string]drawing{}}
	for _, path := range paths {
		text, err := fs.ReadFile(files, path)
		if err != nil {
			return nil, err
		}
		if err := r.readFile(path, string(text)); err != nil {
			return nil, err
		}
	}
	return r.set, nil
}

// A line is the words on one line of a file.
type line struct {
	path   string
	number int
	words  []string
}

func (l line) String() string { return l.path + ":" + strconv.Itoa(l.number) }

type drawing struct {
	glyph Glyph
	at    line
}

type reader struct {
	columns int
	set     Set
	drawn   map[string]drawing // characters and parts
}

func (r *reader) readFile(path, text string) error {
	var band []line
	text = strings.NewReplacer("\uFEFF", "", "\r\n", "\n", "\r", "\n").Replace(text)
	// The added line end closes a band on the file's last line.
	for i, s := range strings.Split(text+"\n", "\n") {
		l := line{path, i + 1, strings.Fields(s)}
		var err error
		switch {
		case !utf8.ValidString(s) || strings.Contains(s, "\x00"):
			err = fmt.Errorf("%v: not UTF-8; save the file as UTF-8", l)
		case len(l.words) == 0:
			err = r.readBand(band)
			band = nil
		case strings.HasPrefix(l.words[0], "//"):
		case l.words[0] == "let" && band == nil:
			err = r.readLet(l)
		default:
			band = append(band, l)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) readBand(band []line) error {
	if band == nil {
		return nil
	}
	head, rows := band[0], band[1:]
	if len(rows) != Wires && len(rows) != LineRows {
		return fmt.Errorf("%v: %d rows under these names; draw %d, or %d for glyphs that join, then leave a blank line",
			head, len(rows), Wires, LineRows)
	}
	for i, name := range head.words {
		glyph := Glyph{Columns: r.columns, Rows: make([]uint16, len(rows))}
		for y, row := range rows {
			if len(row.words) != len(head.words) {
				return fmt.Errorf("%v: %d glyphs in this row, but line %d names %d", row, len(row.words), head.number, len(head.words))
			}
			dots := row.words[i]
			if len(dots) != r.columns || strings.Trim(dots, "#.") != "" {
				return fmt.Errorf(`%v: this row of %s is %q; it must be %d columns, each "#" or "."`, row, name, dots, r.columns)
			}
			for x := range len(dots) {
				if dots[x] == '#' {
					glyph.Rows[y] |= 1 << x
				}
			}
		}
		if err := r.define(head, name, glyph); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) readLet(l line) error {
	malformed := func() error { return fmt.Errorf(`%v: write "let NAME = NAME", or "let NAME = NAME + NAME"`, l) }
	if len(l.words) < 4 || len(l.words)%2 != 0 {
		return malformed()
	}
	sum := Glyph{Columns: r.columns}
	operator := "="
	for term := range slices.Chunk(l.words[2:], 2) {
		if term[0] != operator {
			return malformed()
		}
		operator = "+"
		key, err := canonical(l, term[1])
		if err != nil {
			return err
		}
		part, ok := r.drawn[key]
		if !ok {
			return fmt.Errorf("%v: %s is not drawn yet; draw it above, or in a file whose name sorts earlier", l, term[1])
		}
		for y, row := range part.glyph.Rows {
			if y == len(sum.Rows) {
				sum.Rows = append(sum.Rows, 0)
			}
			sum.Rows[y] |= row
		}
	}
	return r.define(l, l.words[1], sum)
}

func (r *reader) define(at line, name string, glyph Glyph) error {
	key, err := canonical(at, name)
	if err != nil {
		return err
	}
	if first, ok := r.drawn[key]; ok {
		return fmt.Errorf("%v: %s is already drawn at %v; keep one of the two", at, name, first.at)
	}
	r.drawn[key] = drawing{glyph, at}
	if c, size := utf8.DecodeRuneInString(key); size == len(key) {
		r.set[c] = glyph
	}
	return nil
}

// canonical gives the two spellings of a character one key: the character.
func canonical(at line, name string) (string, error) {
	c, size := utf8.DecodeRuneInString(name)
	if digits, ok := strings.CutPrefix(strings.ToUpper(name), "U+"); ok {
		code, err := strconv.ParseUint(digits, 16, 21)
		if err != nil {
			return "", fmt.Errorf("%v: %s is not a character's code; write it like U+00E9", at, name)
		}
		c = rune(code)
	} else if size < len(name) {
		// Refusing all but ASCII words catches a letter typed with a combining accent.
		if !unicode.IsLetter(c) || strings.ContainsFunc(name, func(c rune) bool { return c > unicode.MaxASCII }) {
			return "", fmt.Errorf("%v: %+q is neither one character nor an ASCII word; name a character like U+00E9", at, name)
		}
		return name, nil
	}
	// The fonts' character map holds 16-bit codes, and keeps the last for itself.
	if c >= 0xFFFF || !utf8.ValidRune(c) || unicode.IsControl(c) {
		return "", fmt.Errorf("%v: %U can't be in a font; use a printing character below U+FFFF", at, c)
	}
	return string(c), nil
}
