// Package sniff tells from a stream's bytes how it is written: its encoding, its
// parity and its line ends, or that it is in another printer's language.
//
// [Read] makes one pass and keeps a fixed amount: the start of the stream, a few
// counts, and some samples of each byte above 0x7F with its neighbours, wherever
// in the stream they come. Everything else is judged from that [Survey].
package sniff

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"unicode/utf8"

	"github.com/fanfold-printer/fanfold/internal/ansi"
)

const (
	headSize    = 64 << 10
	maxSamples  = 32 // of each byte value
	excerptSize = 8 << 10

	// tailSize is that of a record of a CP/M file.
	tailSize = 128

	// A sample's neighbours: enough before it to see a word, and enough after
	// it to see a control sequence.
	before, after = 2, 16
)

// A Survey is what is kept of a stream.
type Survey struct {
	Head, Tail []byte
	Size       int64

	// Controls counts each byte below 0x20.
	Controls [' ']int64

	// Escapes says which bytes follow an ESC, less their eighth bit.
	Escapes [128]bool

	Pages
	place

	// FirstHigh is the offset of the first byte above 0x7F, or -1.
	FirstHigh int64

	// Characters counts the UTF-8 characters above 0x7F, and Strays the bytes
	// above 0x7F that are in none.
	Characters, Strays int64

	counts    [128]int64
	samples   []sample
	languages []int  // see languageScores
	excerpt   []byte // the first bytes above 0x7F, each stretch with the byte after it and a space
	inRune    int    // how many of the next bytes are in a character that was counted
}

// A sample is a byte above 0x7F, at index before, among its neighbours. Past
// either end of the stream those are spaces.
type sample [before + 1 + after]byte

func (s *sample) code() byte   { return s[before] }
func (s *sample) rest() []byte { return s[before+1:] }

// Read surveys a stream to its end.
func Read(r io.Reader) (*Survey, error) {
	s := &Survey{FirstHigh: -1}
	buf := make([]byte, before+after+headSize+after)
	have := copy(buf, bytes.Repeat([]byte{' '}, before))
	for offset := int64(0); ; {
		n, err := io.ReadFull(r, buf[have:have+headSize])
		last := errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF)
		if err != nil && !last {
			return nil, err
		}
		block := buf[have : have+n]
		if s.Head == nil {
			s.Head = bytes.Clone(block)
		}
		s.measure(block)
		if s.Controls[ansi.ESC] > 0 {
			s.findEscapes(buf[have-1 : have+n])
		}
		s.Size, s.Tail = s.Size+int64(n), append(s.Tail, block[max(n-tailSize, 0):]...)
		s.Tail = s.Tail[max(len(s.Tail)-tailSize, 0):]
		if have += n; last {
			have += copy(buf[have:], bytes.Repeat([]byte{' '}, after))
		}
		if s.others {
			s.scan(buf[:have], offset)
		}
		if last {
			s.Add(s.line, s.inked, false)
			return s, nil
		}
		offset += int64(have - before - after)
		have = copy(buf, buf[have-before-after:have])
	}
}

func (s *Survey) findEscapes(data []byte) {
	for {
		at := bytes.IndexByte(data, ansi.ESC) + 1
		if at == 0 || at == len(data) {
			return
		}
		s.Escapes[data[at]&0x7F], data = true, data[at:]
	}
}

// scan looks at the bytes of window that have all their neighbours in it. The
// first of those is at the given offset.
func (s *Survey) scan(window []byte, offset int64) {
	end := len(window) - after
	for i := before; i < end; i++ {
		if window[i] < 0x80 {
			if i += lowLength(window[i:end]); i == end {
				return
			}
		}
		if s.FirstHigh < 0 {
			s.FirstHigh = offset + int64(i-before)
		}
		if len(s.excerpt) < excerptSize {
			if s.excerpt = append(s.excerpt, window[i]); window[i+1] < 0x80 {
				s.excerpt = append(s.excerpt, window[i+1], ' ')
			}
		}
		count := &s.counts[window[i]-0x80]
		if *count++; *count <= maxSamples {
			s.samples = append(s.samples, sample(window[i-before:]))
		}
		if s.inRune > 0 {
			s.inRune--
		} else if _, size := utf8.DecodeRune(window[i:]); size > 1 {
			s.Characters, s.inRune = s.Characters+1, size-1
		} else {
			s.Strays++
		}
	}
}

// lowLength returns how many bytes at the start of data are below 0x80.
func lowLength(data []byte) int {
	rest := data
	for word := binary.LittleEndian.Uint64; len(rest) >= 32; rest = rest[32:] {
		if (word(rest)|word(rest[8:])|word(rest[16:])|word(rest[24:]))&0x8080808080808080 != 0 {
			break
		}
	}
	for len(rest) > 0 && rest[0] < 0x80 {
		rest = rest[1:]
	}
	return len(data) - len(rest)
}
