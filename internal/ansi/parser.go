// Package ansi cuts a byte stream into text, controls, sequences and strings,
// by the syntax of ECMA-48 as DEC's devices read it. It gives them no meaning:
// a [Handler] does that.
//
// The events are the same however the stream is split into calls of
// [Parser.Parse], except that text and string data may come in more pieces.
//
//   - A C0 control inside a sequence takes effect, and the sequence goes on.
//   - CAN, SUB, ESC and any C1 control end a sequence or a string.
//   - ESC and a byte from @ to _ is reported as its C1 control.
//   - A sequence with bad syntax is read to its final byte, then abandoned.
//
// Sub-parameters, written with colons, count as bad syntax, as they did in the
// devices.
package ansi

// A Handler gives meaning to what the parser finds. Slices and sequences are
// valid only until the method returns.
type Handler interface {
	// Print takes a run of graphic bytes. Either all are ASCII, 0x20 to 0x7E,
	// or all have the eighth bit set.
	Print(text []byte)

	// Execute takes a C0 control, DEL, or a C1 control that introduces nothing.
	Execute(control byte)

	// Dispatch takes a whole escape sequence or control sequence.
	Dispatch(*Sequence)

	// Abandon takes what there was of a malformed or interrupted sequence.
	Abandon(*Sequence)

	// Hook opens a control string, and says what ends it. Only a DCS has a
	// name and parameters; a malformed one comes without them.
	Hook(*Sequence) StringRule

	// Put takes the string's data, C0 controls included.
	Put(data []byte)

	// Unhook closes the string. What closed it is reported next, so the usual
	// terminator arrives as Execute(ST).
	Unhook()
}

// A StringRule says which controls end a string, beside CAN, ESC and C1.
type StringRule uint8

// The rules.
const (
	EndsAtSUB StringRule = iota // the standard's rule
	KeepsSUB                    // sixel graphics, where SUB is a blank column
	EndsAtBEL                   // xterm's OSC; SUB ends it too
)

type state uint8

const (
	ground   state = iota
	inEscape       // after ESC
	inHeader       // after CSI or DCS
	inString
)

// A Parser holds the place in one stream. The zero value is ready for use.
type Parser struct {
	// NoC1 makes the bytes 0x80 to 0x9F text, as they are in UTF-8 and in PC
	// code pages. Any byte with the eighth bit then interrupts a sequence.
	// A handler may change it.
	NoC1 bool

	state     state
	rule      StringRule
	malformed bool
	paused    bool
	seq       Sequence
	name      [maxName]byte
	params    [MaxParams]int

	opened     int64 // where the current sequence or string began
	start, end int64 // the span of the current event
}

// Parse reads data and returns how many bytes it took: all of them, unless the
// handler called [Parser.Pause].
func (p *Parser) Parse(h Handler, data []byte) int {
	p.paused = false
	i := 0
	for i < len(data) && !p.paused {
		n := 0
		switch p.state {
		case ground:
			n = p.textLength(data[i:])
		case inString:
			n = p.stringLength(data[i:])
		case inEscape, inHeader:
		}
		p.start = p.end
		p.end += int64(max(n, 1))
		switch {
		case n == 0:
			p.step(h, data[i])
		case p.state == ground:
			h.Print(data[i : i+n])
		default:
			h.Put(data[i : i+n])
		}
		i += max(n, 1)
	}
	return i
}

// Pause makes Parse return after the present byte or run. A handler calls it
// when the bytes that follow are not for this parser.
func (p *Parser) Pause() { p.paused = true }

// Span returns the stream offsets of the event being handled: its first byte,
// and the byte after its last. Between calls of Parse, end is the offset of
// the next byte.
func (p *Parser) Span() (start, end int64) { return p.start, p.end }

// SetOffset gives the next byte's offset, for a stream that is transcoded or
// partly read elsewhere.
func (p *Parser) SetOffset(offset int64) { p.end = offset }

// Idle reports whether the parser is outside any sequence or string.
func (p *Parser) Idle() bool { return p.state == ground }

// Unfinished returns what there is of an incomplete sequence and the offset at
// which it began, or nil. An open string is not a sequence.
func (p *Parser) Unfinished() (*Sequence, int64) {
	if p.state != inEscape && p.state != inHeader {
		return nil, 0
	}
	return &p.seq, p.opened
}

// Reset discards any unfinished sequence or string, without calling the handler.
func (p *Parser) Reset() { p.state = ground }

// step takes one byte that is neither text nor string data.
func (p *Parser) step(h Handler, c byte) {
	switch {
	case c == ESC:
		p.interrupt(h)
		p.open(inEscape, ESC, p.start)
	case c == CAN, c == SUB, c == BEL && p.state == inString:
		p.interrupt(h)
		h.Execute(c)
	case c >= 0x80 && p.NoC1:
		p.interrupt(h)
		p.name[0] = c
		h.Print(p.name[:1])
	case isC1(c):
		p.interrupt(h)
		p.control1(h, c)
	case c < ' ', c == DEL && p.state == ground:
		h.Execute(c)
	case c&0x7F == DEL:
	case p.state == inEscape:
		p.escapeByte(h, c&0x7F)
	default:
		p.headerByte(h, c&0x7F)
	}
}

// interrupt ends the unfinished sequence or string, before the present byte.
func (p *Parser) interrupt(h Handler) {
	was := p.state
	if was == ground {
		return
	}
	p.state = ground
	start, end := p.start, p.end
	p.start, p.end = p.opened, start
	if was == inString {
		h.Unhook()
	} else {
		h.Abandon(&p.seq)
	}
	p.start, p.end = start, end
}

func (p *Parser) open(s state, introducer byte, at int64) {
	p.state, p.opened, p.malformed = s, at, false
	p.seq = Sequence{Introducer: introducer, Name: p.name[:0], Params: p.params[:0]}
}

func (p *Parser) control1(h Handler, c byte) {
	switch c {
	case CSI, DCS:
		p.open(inHeader, c, p.start)
	case OSC, PM, APC, SOS:
		p.open(inString, c, p.start)
		p.rule = h.Hook(&p.seq)
	default:
		h.Execute(c)
	}
}

func (p *Parser) escapeByte(h Handler, c byte) {
	switch {
	case isIntermediate(c):
		p.collect(c)
	case c >= '@' && c <= '_' && len(p.seq.Name) == 0:
		p.state, p.start = ground, p.opened
		p.control1(h, c+c1Shift)
	default:
		p.finish(h, c)
	}
}

func (p *Parser) headerByte(h Handler, c byte) {
	s := &p.seq
	switch {
	case c >= '@':
		p.finish(h, c)
	case isIntermediate(c):
		p.collect(c)
	case isPrivateMarker(c) && len(s.Name) == 0 && len(s.Params) == 0:
		p.collect(c)
	case isIntermediate(s.Final()), !isDigit(c) && c != ';':
		p.malformed = true
	default:
		p.parameterByte(c)
	}
}

func (p *Parser) parameterByte(c byte) {
	s := &p.seq
	if len(s.Params) == 0 {
		s.Params = append(s.Params, Omitted)
	}
	switch last := &s.Params[len(s.Params)-1]; {
	case s.Dropped:
	case c != ';':
		*last = min(max(*last, 0)*10+int(c-'0'), MaxValue)
	case len(s.Params) == MaxParams:
		s.Dropped = true
	default:
		s.Params = append(s.Params, Omitted)
	}
}

// collect adds to the name, and keeps room for the final byte.
func (p *Parser) collect(c byte) {
	if len(p.seq.Name) == maxName-1 {
		p.malformed = true
		return
	}
	p.seq.Name = append(p.seq.Name, c)
}

func (p *Parser) finish(h Handler, final byte) {
	p.seq.Name = append(p.seq.Name, final)
	p.state, p.start = ground, p.opened
	switch {
	case p.seq.Introducer == DCS:
		if p.malformed {
			p.open(inString, DCS, p.opened)
		}
		p.state = inString
		p.rule = h.Hook(&p.seq)
	case p.malformed:
		h.Abandon(&p.seq)
	default:
		h.Dispatch(&p.seq)
	}
}
