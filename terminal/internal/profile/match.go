package profile

// The limits on one argument. A longer one doesn't match, so a lost
// terminator holds back a bounded amount of the stream.
const (
	maxDigits = 9
	maxText   = 1024
)

// An Outcome is how bytes compare with a pattern.
type Outcome uint8

// The outcomes.
const (
	Mismatch Outcome = iota
	Partial          // the bytes end before the pattern does
	Whole
)

// Args are the arguments of a match. Texts are slices of the matched bytes.
type Args struct{ list []arg }

type arg struct {
	name   string
	number int
	text   []byte
}

// Number returns the numeric argument of this name, or def if there is none.
func (a *Args) Number(name string, def int) int {
	for i := range a.list {
		if a.list[i].name == name {
			return a.list[i].number
		}
	}
	return def
}

// Text returns the text argument of this name, or nil.
func (a *Args) Text(name string) []byte {
	for i := range a.list {
		if a.list[i].name == name {
			return a.list[i].text
		}
	}
	return nil
}

// Match compares the start of data with the pattern, seeing only the bits of
// each byte that are in mask. After a whole match, n is its length and args
// holds its arguments.
func (p Pattern) Match(data []byte, mask byte, args *Args) (n int, outcome Outcome) {
	args.list = args.list[:0]
	for i := range p.parts {
		a, rest := &p.parts[i], data[n:]
		var (
			got  arg
			size int
		)
		switch a.form {
		case oneByte, bcd:
			got.number, size, outcome = a.matchByte(rest, mask)
		case decimal:
			got.number, size, outcome = matchDecimal(rest, mask, a.width)
		case terminated:
			got.text, size, outcome = matchUntil(rest, mask, p.parts[i+1].first)
		case counted:
			got.text, size, outcome = matchCounted(rest, args.Number(a.counter, a.width))
		case list:
			got.text, size, outcome = matchList(rest, mask)
		case quoted:
			got.text, size, outcome = matchQuoted(rest, mask)
		}
		if outcome != Whole {
			return 0, outcome
		}
		n += size
		if a.name != "" {
			got.name, got.number = a.name, got.number-a.offset
			if a.modulus > 0 {
				got.number %= a.modulus
			}
			args.list = append(args.list, got)
		}
	}
	return n, Whole
}

func (a *part) matchByte(data []byte, mask byte) (value, size int, outcome Outcome) {
	if len(data) == 0 {
		return 0, 0, Partial
	}
	switch c := data[0] & mask; {
	case c < a.first || c > a.last:
		return 0, 0, Mismatch
	case a.form == bcd:
		return int(c>>4)*10 + int(c&0x0F), 1, Whole
	default:
		return int(c), 1, Whole
	}
}

// matchDecimal takes leading spaces, because some terminfo entries write %2d.
func matchDecimal(data []byte, mask byte, width int) (value, size int, outcome Outcome) {
	seen := false
	for i, c := range data {
		switch c &= mask; {
		case c >= '0' && c <= '9' && i < maxDigits:
			value, seen = value*10+int(c-'0'), true
		case c == ' ' && !seen && i < maxDigits:
		case seen && width == 0:
			return value, i, Whole
		default:
			return 0, 0, Mismatch
		}
		if i+1 == width {
			return value, width, Whole
		}
	}
	return 0, 0, Partial
}

func matchUntil(data []byte, mask, end byte) (text []byte, size int, outcome Outcome) {
	for i, c := range data[:min(len(data), maxText+1)] {
		if c&mask == end {
			return data[:i], i, Whole
		}
	}
	if len(data) > maxText {
		return nil, 0, Mismatch
	}
	return nil, 0, Partial
}

func matchCounted(data []byte, count int) (text []byte, size int, outcome Outcome) {
	switch {
	case count < 0 || count > maxText:
		return nil, 0, Mismatch
	case count > len(data):
		return nil, 0, Partial
	}
	return data[:count], count, Whole
}

func matchQuoted(data []byte, mask byte) (text []byte, size int, outcome Outcome) {
	if len(data) == 0 {
		return nil, 0, Partial
	}
	text, size, outcome = matchUntil(data[1:], mask, data[0]&mask)
	return text, size + 2, outcome
}

// matchList leaves a semicolon that no number follows to the next part.
func matchList(data []byte, mask byte) (text []byte, size int, outcome Outcome) {
	for from := 0; from < maxText; from = size + 1 {
		_, n, outcome := matchDecimal(data[from:], mask, 0)
		switch {
		case outcome == Mismatch && size > 0:
			return data[:size], size, Whole
		case outcome != Whole:
			return nil, 0, outcome
		}
		if size = from + n; data[size]&mask != ';' {
			return data[:size], size, Whole
		}
	}
	return nil, 0, Mismatch
}
