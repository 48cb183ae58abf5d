package profile

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// A Pattern is a sequence as a profile writes it: fixed bytes and arguments.
type Pattern struct{ parts []part }

// A part is one fixed byte, or one argument.
type part struct {
	form        form
	name        string // "" for a fixed byte
	first, last byte   // the bytes that a oneByte part takes
	width       int    // digits or characters; 0 for as many as come
	counter     string // the argument that gives a text's length
	offset      int    // what is sent for zero
	modulus     int
}

type form uint8

const (
	oneByte    form = iota
	bcd             // one byte, a decimal digit in each half
	decimal         // digits, perhaps after spaces
	terminated      // text, up to the byte of the next part
	counted         // text of a known length
	quoted          // text between two of the same byte
	list            // numbers with semicolons between them, as text
)

// argumentSyntax is <name:form+offset%modulus>, of which only the name is required.
var argumentSyntax = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^<([a-z][a-z0-9]*)(?::(.+?))?([+-]\d{1,3})?(?:%([1-9]\d{0,2}))?>$`)
})

// ParsePattern reads the words before a binding's arrow.
func ParsePattern(words []string) (Pattern, error) {
	var p Pattern
	for _, word := range words {
		if err := p.add(word); err != nil {
			return Pattern{}, err
		}
	}
	if len(p.parts) == 0 {
		return Pattern{}, errors.New("the sequence is missing before the arrow")
	}
	if p.parts[0].form != oneByte {
		return Pattern{}, errors.New("a sequence must start with a byte or a range of bytes")
	}
	for i, part := range p.parts {
		if part.form == terminated && (i+1 == len(p.parts) || p.parts[i+1].name != "") {
			return Pattern{}, fmt.Errorf("<%s> must be followed by the byte that ends it", part.name)
		}
	}
	return p, nil
}

func (p *Pattern) add(word string) error {
	if isRange(word) {
		word = "<n:" + word + ">"
	}
	if len(word) > 1 && word[0] == '<' {
		return p.addArgument(word)
	}
	b, err := Bytes([]string{word})
	for _, c := range b {
		p.parts = append(p.parts, part{first: c, last: c})
	}
	return err
}

func (p *Pattern) addArgument(word string) error {
	m := argumentSyntax().FindStringSubmatch(word)
	if m == nil {
		return fmt.Errorf("%q is not an argument, such as <row+32>, <col:dec+1> or <text>", word)
	}
	a := part{name: m[1], last: 0xFF}
	if a.name == "text" && m[2] == "" {
		m[2] = "text"
	}
	if err := a.setForm(m[2]); err != nil {
		return fmt.Errorf("%q: %w", word, err)
	}
	if a.counter != "" && !p.HasNumber(a.counter) {
		return fmt.Errorf("%q: no number called %q comes before it", word, a.counter)
	}
	if m[3] != "" {
		a.offset, _ = strconv.Atoi(m[3]) // the regular expression has validated both numbers
	}
	a.modulus, _ = strconv.Atoi(m[4])
	p.parts = append(p.parts, a)
	return nil
}

func (a *part) setForm(word string) (err error) {
	stem := strings.TrimRight(word, digits)
	a.width, _ = strconv.Atoi(word[len(stem):])
	switch {
	case word == "":
	case strings.Contains(word, rangeMark):
		a.first, a.last, err = parseRange(word)
		a.offset, a.width = int(a.first), 0
	case word == "bcd":
		a.form = bcd
	case stem == "dec" && a.width <= maxDigits:
		a.form = decimal
	case word == "text":
		a.form = terminated
	case stem == "text" && a.width <= maxText:
		a.form = counted
	case strings.HasPrefix(word, "text="):
		a.form, a.counter = counted, strings.TrimPrefix(word, "text=")
	case word == "list":
		a.form = list
	case word == "quoted":
		a.form = quoted
	default:
		err = errors.New("the forms are a range such as SP..o, dec, dec2, bcd, text, text16, text=NAME, quoted and list")
	}
	return err
}

func (a *part) isText() bool { return a.form >= terminated }

// HasNumber reports whether the pattern has a numeric argument of this name.
func (p Pattern) HasNumber(name string) bool {
	return slices.ContainsFunc(p.parts, func(a part) bool { return a.name == name && !a.isText() })
}

// HasText reports whether the pattern has a text argument of this name.
func (p Pattern) HasText(name string) bool {
	return slices.ContainsFunc(p.parts, func(a part) bool { return a.name == name && a.isText() })
}

// Admits reports whether c may be byte i of a match, for i of 0 or 1.
func (p Pattern) Admits(i int, c byte) bool {
	if i >= len(p.parts) || p.parts[i].form != oneByte {
		return true
	}
	return c >= p.parts[i].first && c <= p.parts[i].last
}

// Specificity is higher for a pattern with more fixed bytes and narrower arguments.
func (p Pattern) Specificity() int {
	n := 0
	for _, a := range p.parts {
		switch {
		case a.name == "":
			n += 2
		case a.form == oneByte && a.last-a.first < 0xFF:
			n++
		}
	}
	return n
}

// SameShape reports whether two patterns match just the same bytes.
func (p Pattern) SameShape(q Pattern) bool {
	return slices.EqualFunc(p.parts, q.parts, func(a, b part) bool {
		return a.form == b.form && a.first == b.first && a.last == b.last && a.width == b.width
	})
}
