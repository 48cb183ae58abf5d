package sniff

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"strings"
)

// UTF16 returns the byte order of a stream in UTF-16, or nil, and whether a
// byte-order mark told it. Without one, the sign is that most characters have
// a zero for one of their bytes, and always the same one.
func (s *Survey) UTF16() (order binary.ByteOrder, marked bool) {
	switch {
	case bytes.HasPrefix(s.Head, []byte("\xFF\xFE")):
		return binary.LittleEndian, true
	case bytes.HasPrefix(s.Head, []byte("\xFE\xFF")):
		return binary.BigEndian, true
	}
	var units, little, big int
	for pairs := s.Head; len(pairs) >= 2; pairs = pairs[2:] {
		switch a, b := pairs[0], pairs[1]; {
		case a == 0 && b == 0:
			continue
		case b == 0:
			little++
		case a == 0:
			big++
		}
		units++
	}
	// Box-drawing characters have no zero byte, so the share asked for is low.
	// NUL padding is told apart because it falls on either side.
	switch enough := max(3, units/4); {
	case little >= enough && big*20 <= little && !s.pairsLetters(binary.LittleEndian):
		return binary.LittleEndian, false
	case big >= enough && little*20 <= big && !s.pairsLetters(binary.BigEndian):
		return binary.BigEndian, false
	}
	return nil, false
}

// pairsLetters reports whether the head, read as UTF-16, has many units that are
// no European letter, punctuation or box piece: pairs of plain ASCII, most likely.
func (s *Survey) pairsLetters(order binary.ByteOrder) bool {
	var likely, unlikely int
	for pairs := s.Head; len(pairs) >= 2; pairs = pairs[2:] {
		switch unit := order.Uint16(pairs); {
		case unit == 0:
		case unit < 0x0800, unit>>8 == 0x20 && unit < 0x2030, unit>>8 == 0x25:
			likely++
		default:
			unlikely++
		}
	}
	return unlikely*10 > likely
}

// IsUTF8 reports whether the stream is UTF-8, but for a few strays at most. In
// a code page, only a rare pair of bytes happens to be a UTF-8 character.
func (s *Survey) IsUTF8() bool {
	return bytes.HasPrefix(s.Head, []byte("\xEF\xBB\xBF")) || s.Characters > 0 && s.Characters >= 2*s.Strays
}

// Parity returns "mark", "even" or "odd" if that is what the eighth bit holds, or
// else "". It is not sure of a stream so short that its bytes may agree by chance.
func (s *Survey) Parity() (kind string, sure bool) {
	if s.FirstHigh < 0 || s.FirstHigh >= headSize {
		return "", false
	}
	var counts [256]int
	for _, c := range s.Head {
		counts[c]++
	}
	var all, odd, text, highText, kinds int
	for c, n := range counts {
		if low := c & 0x7F; n == 0 || low == 0 || low == 0x7F { // padding often has no parity
			continue
		}
		all, odd, kinds = all+n, odd+n*(bits.OnesCount(uint(c))%2), kinds+1
		if c&0x7F >= ' ' {
			text, highText = text+n, highText+n*(c>>7)
		}
	}
	nearlyAll := func(n, of int) bool { return n*50 >= of*49 }
	highEnds := counts[0x80|'\r'] + counts[0x80|'\n']
	highBlanks := highEnds + counts[0x80|' ']
	sure = highEnds > 0 || kinds >= 9
	switch {
	case text > 0 && nearlyAll(highText, text) && highBlanks > counts[' ']:
		return "mark", sure
	case kinds < 6 && highBlanks == 0, kinds < 3: // so few could agree by chance
		return "", false
	case highBlanks == 0 && highText*4 < text: // more like a word with an accent
		return "", false
	case nearlyAll(all-odd, all):
		return "even", sure
	case nearlyAll(odd, all):
		return "odd", sure
	}
	return "", false
}

// IsAtari reports whether 0x9B ends the stream's lines. On a PC that byte is ø or ¢.
func (s *Survey) IsAtari() bool {
	const lineEnd = 0x9B
	ends, inWords, all := s.counts[lineEnd-0x80], int64(0), s.Strays+2*s.Characters
	if ends == 0 || 2*ends < all || 20*(s.Controls['\r']+s.Controls['\n']) > ends || s.HasC1() && ends < 3 {
		return false
	}
	for i := range s.samples {
		if m := &s.samples[i]; m.code() == lineEnd && (isControlSequence(m) || isLower(m[before-1]) && isLower(m.rest()[0])) {
			inWords++
		}
	}
	last := bytes.HasSuffix(bytes.TrimRight(s.Tail, "\x00\x1a\f"), []byte{lineEnd})
	return last && !s.HasC1() || ends >= 3 && 2*inWords < min(ends, maxSamples) && (last || s.Size/ends < 140)
}

// IsWordStar reports whether the eighth bit marks the ends of words, and the
// spaces and line ends that WordStar added.
func (s *Survey) IsWordStar() bool {
	var marks, others int
	var letters [128]bool
	var telling bool
	for i := range s.samples {
		m := &s.samples[i]
		switch c, next := m.code()&0x7F, m.rest()[0]&0x7F; {
		case c == '\r' && (m.rest()[0] == '\n' || next == '\n' && m[before-1]&0x7F >= ' ' && s.Strays < s.Size/2):
			marks += 2
			letters[c] = true
		case c == ' ', c < ' ' && (m[before-1] < 0x80 || next <= ' ' && m.rest()[0] < 0x80):
		case c < ' ':
			others++
		case endsWord(m[before-1], c, next):
			marks++
			letters[c] = isLetter(c)
			telling = telling || strings.IndexByte("fnoptuwFNOPTUW", c) >= 0 // read as Latin-1, these seldom end a word
		default:
			others++
		}
	}
	kinds := 0
	for _, seen := range letters {
		if seen {
			kinds++
		}
	}
	return marks >= 4*others && s.Characters <= s.Strays && (kinds >= 4 && telling || kinds >= 2 && letters['\r']) && (marks >= 12 || others == 0)
}

// endsWord reports whether a marked character stands where WordStar marks one: last in a word, and alone.
func endsWord(previous, c, next byte) bool {
	return (next <= ' ' || strings.IndexByte("-.,;:!?", next) >= 0) && previous&0x7F != c && (previous < 0x80 || previous&0x7F <= ' ')
}
