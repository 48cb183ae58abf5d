package printer

import (
	"encoding/binary"
	"slices"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/fanfold-printer/fanfold/internal/charset"
)

// A Framing undoes what must be undone before text can be told from controls. It
// drops parity and WordStar's marks, turns UTF-16 into UTF-8 and EBCDIC into
// Latin-1, and writes other systems' line ends and paper motion as CR, LF and FF.
type Framing struct {
	// Offset is that of the stream's next byte.
	Offset int64

	end     int64
	table   *[256]byte       // or nil
	order   binary.ByteOrder // nil unless the stream is UTF-16
	records recordReader
	returns returnReader
	dots    dotReader
	scratch []byte

	unit      []byte // the first byte of a UTF-16 unit
	surrogate rune   // the first unit of a UTF-16 pair
}

// A pieceFunc takes a stretch of text, and the offset that it came from.
type pieceFunc = func(text []byte, at int64)

// NewFraming returns the framing of a stream.
func NewFraming(o Options) Framing {
	f := Framing{
		end: o.End, table: byteTable(o), records: recordReader{length: o.RecordLength, machine: o.Carriage == Machine},
		returns: returnReader{pdp10: o.Carriage == PDP10, mixed: o.LineEnds == MixedLineEnds}, dots: dotReader{on: o.Encoding == WordStar},
	}
	if o.DataBits != SevenBits && o.Encoding == UTF16LE {
		f.order = binary.LittleEndian
	} else if o.DataBits != SevenBits && o.Encoding == UTF16BE {
		f.order = binary.BigEndian
	}
	return f
}

// atariLineEnd is ATASCII's EOL.
const atariLineEnd = 0x9B

func byteTable(o Options) *[256]byte {
	if o.DataBits != SevenBits && o.Encoding != Atari && o.Encoding != WordStar {
		table, _ := charset.EBCDIC(string(o.Encoding))
		return table
	}
	table := new([256]byte)
	for c := range table {
		table[c] = byte(c & 0x7F)
	}
	if o.Encoding == Atari {
		table[atariLineEnd] = '\n'
	}
	if o.Encoding == WordStar {
		const bindingSpace, hyphenAtLineEnd = 0x0F, 0x1F
		table[bindingSpace], table[hyphenAtLineEnd] = ' ', '-'
		table[0x80|bindingSpace], table[0x80|hyphenAtLineEnd] = ' ', '-'
	}
	return table
}

// Wide reports whether the pieces are single characters that had another length in the stream.
func (f *Framing) Wide() bool { return f.order != nil }

// Undo takes the stream's next bytes, and calls piece with each stretch of the
// result and the offset that it came from.
func (f *Framing) Undo(data []byte, piece func(text []byte, at int64)) {
	past := f.Offset + int64(len(data))
	if f.end > 0 {
		data = data[:max(0, min(past, f.end)-f.Offset)]
	}
	next := piece
	if f.returns.pdp10 || f.returns.mixed {
		next = func(text []byte, at int64) { f.returns.add(text, at, piece) }
	}
	if lines := next; f.dots.on {
		next = func(text []byte, at int64) { f.dots.add(text, at, lines) }
	}
	switch {
	case f.Wide():
		f.undoUTF16(data, next)
	case f.records.length > 0 || f.records.machine:
		f.records.add(data, f, next)
	default:
		f.translate(data, f.Offset, next)
	}
	f.Offset = past
}

// Flush ends the stream, and gives piece what was held back.
func (f *Framing) Flush(piece func(text []byte, at int64)) { f.returns.release(piece) }

func (f *Framing) translate(data []byte, at int64, piece pieceFunc) {
	if f.table == nil {
		piece(data, at)
		return
	}
	for part := range slices.Chunk(data, 4096) {
		f.scratch = f.scratch[:0]
		for _, c := range part {
			f.scratch = append(f.scratch, f.table[c])
		}
		piece(f.scratch, at)
		at += int64(len(part))
	}
}

func (f *Framing) undoUTF16(data []byte, piece pieceFunc) {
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
