package printer

import (
	"encoding/binary"
	"slices"
	"unicode/utf16"
	"unicode/utf8"
)

// A Framing undoes what must be undone before text can be told from controls:
// parity, or UTF-16, which it turns into UTF-8.
type Framing struct {
	// Offset is that of the stream's next byte.
	Offset int64

	seven   bool
	order   binary.ByteOrder // nil unless the stream is UTF-16
	scratch []byte

	unit      []byte // the first byte of a UTF-16 unit
	surrogate rune   // the first unit of a UTF-16 pair
}

// NewFraming returns the framing of a stream.
func NewFraming(e Encoding, bits DataBits) Framing {
	switch {
	case bits == SevenBits:
		return Framing{seven: true}
	case e == UTF16LE:
		return Framing{order: binary.LittleEndian}
	case e == UTF16BE:
		return Framing{order: binary.BigEndian}
	}
	return Framing{}
}

// Wide reports whether the pieces are single characters that had another length in the stream.
func (f *Framing) Wide() bool { return f.order != nil }

// Undo takes the stream's next bytes, and calls piece with each stretch of the
// result and the offset that it came from.
func (f *Framing) Undo(data []byte, piece func(text []byte, at int64)) {
	switch {
	case f.Wide():
		f.undoUTF16(data, piece)
	case f.seven:
		for part := range slices.Chunk(data, 4096) {
			f.scratch = append(f.scratch[:0], part...)
			for i := range f.scratch {
				f.scratch[i] &= 0x7F
			}
			piece(f.scratch, f.Offset)
			f.Offset += int64(len(part))
		}
	default:
		piece(data, f.Offset)
		f.Offset += int64(len(data))
	}
}

func (f *Framing) undoUTF16(data []byte, piece func([]byte, int64)) {
	for _, c := range data {
		f.Offset++
		if f.unit = append(f.unit, c); len(f.unit) < 2 {
			continue
		}
		r := rune(f.order.Uint16(f.unit))
		f.unit, f.scratch = f.unit[:0], f.scratch[:0]
		if first := f.surrogate; first != 0 {
			f.surrogate = 0
			pair := utf16.DecodeRune(first, r)
			if pair != utf8.RuneError {
				r = pair
			} else {
				f.scratch = utf8.AppendRune(f.scratch, pair)
			}
		}
		if utf16.IsSurrogate(r) {
			f.surrogate = r
		} else {
			f.scratch = utf8.AppendRune(f.scratch, r)
		}
		piece(f.scratch, f.Offset-2)
	}
}

// HalfCharacter reports whether the stream so far stops inside a wide character.
// A lone last byte that is a control is padding.
func (f *Framing) HalfCharacter() bool {
	return f.surrogate != 0 || len(f.unit) > 0 && f.unit[0] >= ' '
}
