package ansi

import "strconv"

// The parser's limits. Memory is fixed, however long a sequence is.
const (
	// MaxParams is how many parameters a sequence keeps; later ones are dropped.
	MaxParams = 32

	// MaxValue is what any larger parameter becomes.
	MaxValue = 9_999_999

	// maxName holds a private marker, three intermediates and the final byte.
	maxName = 5
)

// Omitted stands for a parameter that was left empty.
const Omitted = -1

// A Sequence is an escape sequence, a control sequence, or the opening of a
// control string. It is valid only until the handler returns.
type Sequence struct {
	// Introducer is ESC, CSI, DCS, OSC, PM, APC or SOS.
	Introducer byte

	// Name is the sequence less its introducer and parameters: the private
	// marker, the intermediates and the final byte, such as "?h", "(B" or `"z`.
	// It is the key of a command table: table[string(s.Name)] doesn't allocate.
	Name []byte

	// Params are the parameters. "CSI m" has none, and "CSI ; m" has two, both Omitted.
	Params []int

	// Dropped says that there were more than MaxParams parameters.
	Dropped bool
}

// Param returns parameter i, counted from 0. As on DEC's devices, one that is
// missing, omitted or zero takes the default.
func (s *Sequence) Param(i, def int) int {
	if i >= len(s.Params) || s.Params[i] <= 0 {
		return def
	}
	return s.Params[i]
}

// Final returns the last byte of the name, or 0 if it has none.
func (s *Sequence) Final() byte {
	if len(s.Name) == 0 {
		return 0
	}
	return s.Name[len(s.Name)-1]
}

// String returns the sequence as manuals write it, such as "CSI ?7h".
func (s *Sequence) String() string {
	if body := s.appendBody(nil); len(body) > 0 {
		return ControlName(s.Introducer) + " " + string(body)
	}
	return ControlName(s.Introducer)
}

// Append appends the sequence in its 7-bit form.
func (s *Sequence) Append(b []byte) []byte {
	b = append(b, ESC)
	if s.Introducer != ESC {
		b = append(b, s.Introducer-c1Shift)
	}
	return s.appendBody(b)
}

func (s *Sequence) appendBody(b []byte) []byte {
	name := s.Name
	if s.Introducer != ESC && len(name) > 0 && isPrivateMarker(name[0]) {
		b, name = append(b, name[0]), name[1:]
	}
	for i, v := range s.Params {
		if i > 0 {
			b = append(b, ';')
		}
		if v != Omitted {
			b = strconv.AppendInt(b, int64(v), 10)
		}
	}
	if s.Dropped {
		b = append(b, ';')
	}
	return append(b, name...)
}

func isPrivateMarker(c byte) bool { return c >= '<' && c <= '?' }
func isIntermediate(c byte) bool  { return c >= ' ' && c <= '/' }
func isDigit(c byte) bool         { return c >= '0' && c <= '9' }
