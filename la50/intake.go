package la50

import (
	"bytes"
	"encoding/binary"
	"slices"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/fanfold-printer/fanfold/internal/ansi"
)

// intake is the parser, with what must be done to bytes before it can tell
// their text from their controls.
type intake struct {
	ansi.Parser
	offset   int64 // of the next byte
	encoding Encoding
	seven    bool
	scratch  []byte

	previous  byte   // the last byte parsed
	unit      []byte // the first byte of a UTF-16 unit
	surrogate rune   // the first unit of a UTF-16 pair
}

func newIntake(config Config) intake {
	e := config.encoding()
	return intake{Parser: ansi.Parser{NoC1: e != DEC}, encoding: e, seven: config.DataBits == SevenBits}
}

func (in *intake) wide() bool { return !in.seven && (in.encoding == UTF16LE || in.encoding == UTF16BE) }

// span returns the offsets of the event in hand, in the stream as it was written.
func (in *intake) span() (at, past int64) {
	at, past = in.Span()
	if in.wide() {
		past = in.offset
	}
	return at, past
}

func (in *intake) parse(h ansi.Handler, data []byte) {
	if in.wide() {
		in.parseUTF16(h, data)
		return
	}
	in.SetOffset(in.offset)
	switch {
	case in.seven:
		in.parseSevenBits(h, data)
	case in.encoding == AutoEncoding:
		in.parseUndetected(h, data)
	default:
		in.Parse(h, data)
	}
	in.offset += int64(len(data))
}

func (in *intake) parseSevenBits(h ansi.Handler, data []byte) {
	for piece := range slices.Chunk(data, 4096) {
		in.scratch = append(in.scratch[:0], piece...)
		for i := range in.scratch {
			in.scratch[i] &= 0x7F
		}
		in.Parse(h, in.scratch)
	}
}

// parseUndetected reads a stream that may be text or DEC's 8-bit code. It takes
// 0x9B for CSI, so that a host gets its answers, unless that byte may go on with
// a UTF-8 character. No other byte is a C1 control, so none can open a
// string that swallows the job.
func (in *intake) parseUndetected(h ansi.Handler, data []byte) {
	for len(data) > 0 {
		n := bytes.IndexByte(data, ansi.CSI)
		switch {
		case n < 0:
			n = len(data)
		case n == 0:
			n = 1
			in.NoC1 = in.previous >= 0x80
		}
		in.Parse(h, data[:n])
		in.NoC1, in.previous, data = true, data[n-1], data[n:]
	}
}

func (in *intake) parseUTF16(h ansi.Handler, data []byte) {
	var order binary.ByteOrder = binary.LittleEndian
	if in.encoding == UTF16BE {
		order = binary.BigEndian
	}
	for _, c := range data {
		in.offset++
		if in.unit = append(in.unit, c); len(in.unit) < 2 {
			continue
		}
		r := rune(order.Uint16(in.unit))
		in.unit, in.scratch = in.unit[:0], in.scratch[:0]
		if first := in.surrogate; first != 0 {
			in.surrogate = 0
			pair := utf16.DecodeRune(first, r)
			if pair != utf8.RuneError {
				r = pair
			} else {
				in.scratch = utf8.AppendRune(in.scratch, pair)
			}
		}
		if utf16.IsSurrogate(r) {
			in.surrogate = r
		} else {
			in.scratch = utf8.AppendRune(in.scratch, r)
		}
		in.SetOffset(in.offset - 2)
		in.Parse(h, in.scratch)
	}
}

// halfUnit reports whether the stream so far stops inside a UTF-16 character.
// A lone last byte that is a control is padding.
func (in *intake) halfUnit() bool {
	return in.surrogate != 0 || len(in.unit) > 0 && in.unit[0] >= ' '
}
