package printer

import (
	"bytes"
	"slices"

	"github.com/fanfold-printer/fanfold/printer/internal/sniff"
)

// A recordReader divides a stream into records, and ends each with the paper motion that it asks for.
type recordReader struct {
	length  int  // or 0 if records end in a line end
	machine bool // each starts with a channel command

	column  int // how much of this record has been read
	command sniff.Channel
}

func (r *recordReader) add(data []byte, f *Framing, piece pieceFunc) {
	for at := f.Offset; len(data) > 0; {
		n := 0
		if r.column == 0 {
			r.command = sniff.Channel{Motion: "\r\n"}
			if command, ok := sniff.ChannelCommand(data[0]); ok && r.machine {
				r.command, n = command, 1
			}
		}
		text, ended := r.rest(data, n, f)
		if !r.command.Immediate && len(text) > 0 {
			f.translate(text, at+int64(n), piece)
		}
		if n += len(text); ended && r.length == 0 {
			n++
		}
		data, at, r.column = data[n:], at+int64(n), r.column+n
		if ended {
			for _, c := range []byte(r.command.Motion) {
				piece([]byte{c}, at-1)
			}
			r.column = 0
		}
	}
}

// rest returns the part of the record that is in data from an index on, and whether that is the last.
func (r *recordReader) rest(data []byte, from int, f *Framing) (text []byte, ended bool) {
	if r.length > 0 {
		n := min(r.length-r.column, len(data))
		return data[from:n], r.column+n == r.length
	}
	n := slices.IndexFunc(data[from:], func(c byte) bool { return f.table == nil && c == '\n' || f.table != nil && f.table[c] == '\n' })
	if n < 0 {
		return data[from:], false
	}
	return data[from : from+n], true
}

// pdp10Stops is how many lines apart the stops are that DLE and DC1 to DC4 skip to,
// on TOPS-10's standard tape.
var pdp10Stops = [...]int{30, 2, 3, 1, 10}

// maxPass is the most of a line that is compared with what is printed over it.
const maxPass = 256

// A returnReader decides what follows a carriage return that has no line feed.
type returnReader struct {
	pdp10, mixed bool

	line     int    // of the page
	under    []byte // the first pass over this line
	returned bool   // and that has ended
	pass     []byte // a later one, which is held back
	passAt   int64
}

func (r *returnReader) add(text []byte, at int64, piece pieceFunc) {
	for len(text) > 0 {
		n := max(1, len(text)-len(bytes.TrimLeftFunc(text, func(c rune) bool { return c >= ' ' || c == '\t' })))
		switch c := text[0]; {
		case c < ' ' && c != '\t':
			r.control(text[:1], at, piece)
		case r.mixed && r.returned:
			if len(r.pass) == 0 {
				r.passAt = at
			}
			n = min(n, maxPass-len(r.pass))
			if r.pass = append(r.pass, text[:n]...); len(r.pass) == maxPass {
				r.release(piece)
			}
		default:
			r.under = append(r.under, text[:min(n, maxPass-len(r.under))]...)
			piece(text[:n], at)
		}
		text, at = text[n:], at+int64(n)
	}
}

func (r *returnReader) control(code []byte, at int64, piece pieceFunc) {
	r.release(piece)
	feeds := 0
	switch c := code[0]; {
	case c == '\r':
		r.returned = true
	case c == '\n':
		r.line, r.under, r.returned = r.line+1, r.under[:0], false
	case c == '\f':
		r.line, r.under, r.returned = 0, r.under[:0], false
	case r.pdp10 && c >= 0x10 && int(c-0x10) < len(pdp10Stops):
		feeds = pdp10Stops[c-0x10] - r.line%pdp10Stops[c-0x10]
	}
	if feeds == 0 {
		piece(code, at)
	}
	for range feeds {
		r.control([]byte{'\n'}, at, piece)
	}
}

// release prints the pass that was held, on a new line if it has nothing to do with the one under it.
func (r *returnReader) release(piece pieceFunc) {
	if len(r.pass) == 0 {
		return
	}
	if sniff.Unrelated(r.pass, r.under) {
		piece([]byte{'\n'}, r.passAt-1)
		r.line, r.under = r.line+1, append(r.under[:0], r.pass...)
	}
	piece(r.pass, r.passAt)
	r.pass, r.returned = r.pass[:0], false
}

// A dotReader takes out WordStar's dot commands, which are lines that start with a full stop.
type dotReader struct {
	on      bool
	inLine  bool
	command []byte // its first three bytes, while it lasts
}

func (d *dotReader) add(text []byte, at int64, piece pieceFunc) {
	for line := range bytes.Lines(text) {
		ended := line[len(line)-1] == '\n'
		if len(d.command) == 0 && (d.inLine || line[0] != '.') {
			piece(line, at)
		} else if d.command = append(d.command, line[:min(len(line), len(".pa")-len(d.command))]...); ended {
			if bytes.EqualFold(d.command, []byte(".pa")) {
				piece([]byte{'\f'}, at+int64(len(line))-1)
			}
			d.command = nil
		}
		d.inLine, at = !ended, at+int64(len(line))
	}
}
