package ansi

import (
	"encoding/binary"
	"math/bits"
)

// ASCIILength returns how many bytes at the start of data are 0x20 to 0x7E.
// Most of any stream passes through here, so it looks at eight bytes a step.
func ASCIILength(data []byte) int {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	i := 0
	for ; i+8 <= len(data); i += 8 {
		w := binary.LittleEndian.Uint64(data[i:])
		// A borrow or carry can flag a wrong byte, but only after a right one.
		if stop := (w | (w - ones*' ') | (w + ones)) & highs; stop != 0 {
			return i + bits.TrailingZeros64(stop)/8
		}
	}
	for i < len(data) && data[i] >= ' ' && data[i] < DEL {
		i++
	}
	return i
}

// textLength returns the length of the run of text that data starts with.
func (p *Parser) textLength(data []byte) int {
	switch {
	case data[0] < ' ':
		return 0
	case data[0] < 0x80:
		return ASCIILength(data)
	}
	for i, c := range data {
		if c < 0x80 || isC1(c) && !p.NoC1 {
			return i
		}
	}
	return len(data)
}

// stringLength returns how many bytes of data belong to the open string.
func (p *Parser) stringLength(data []byte) int {
	for i := 0; i < len(data); i++ {
		if i += ASCIILength(data[i:]); i < len(data) && p.endsString(data[i]) {
			return i
		}
	}
	return len(data)
}

func (p *Parser) endsString(c byte) bool {
	switch c {
	case CAN, ESC:
		return true
	case SUB:
		return p.rule != KeepsSUB
	case BEL:
		return p.rule == EndsAtBEL
	}
	return isC1(c) && !p.NoC1
}
