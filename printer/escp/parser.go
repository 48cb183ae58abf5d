package escp

import (
	"bytes"
	"fmt"

	"github.com/fanfold-printer/fanfold/internal/ansi"
	"github.com/fanfold-printer/fanfold/printer"
)

// A parseMode says what kind of commands the stream has at present.
type parseMode uint8

const (
	commandMode parseMode = iota
	tiffMode              // after ESC . 2
	remoteMode            // an inkjet's maintenance commands, after ESC ( R
)

// A parser cuts a stream into text, controls and commands.
type parser struct {
	table   *commandTable
	framing printer.Framing
	mode    parseMode
	control [256]bool // the bytes that end a stretch of text

	at, past int64 // the offsets of the piece in hand

	// A command that has begun, with the least that it needs.
	pending   []byte
	pendingAt int64
	need      int

	tiff tiff
}

func newParser(table *commandTable, o printer.Options) parser {
	if o.Encoding == printer.Atari { // whose line end is data in graphics
		o.Encoding = printer.AutoEncoding
	}
	return parser{table: table, framing: printer.NewFraming(printer.Options{DataBits: o.DataBits, Encoding: o.Encoding, RecordLength: o.RecordLength})}
}

const atariLineEnd = 0x9B

// findControls follows a change in which codes are printable.
func (p *interpreter) findControls() {
	upper := (p.UpperControls || p.Tables[p.Table] == italicTable) && !p.LowLetters && !p.multibyte || p.ClearBit != 0
	for c := range byte(' ') {
		p.control[c], p.control[0x80+c] = !p.LowLetters || c >= ansi.BEL && c <= ansi.ESC && p.table.controls[c] != nil || c == ansi.ESC, upper
	}
	p.control[ansi.DEL] = true
	p.control[atariLineEnd] = upper || p.options.Encoding == printer.Atari
}

func (p *interpreter) parse(data []byte, at int64) {
	for len(data) > 0 && p.feed.Err() == nil {
		if len(p.pending) == 0 {
			size := p.step(data, at)
			if size > len(data) {
				p.pending, p.pendingAt, p.need = append(p.pending, data...), at, size
				return
			}
			data, at = data[size:], at+int64(size)
			continue
		}
		n := min(p.need-len(p.pending), len(data))
		p.pending, data, at = append(p.pending, data[:n]...), data[n:], at+int64(n)
		if whole := p.pending; len(whole) == p.need {
			if p.pending = nil; p.stepPending(whole) {
				p.pending = whole
			}
		}
	}
}

// stepPending takes the bytes of a command that came in pieces, and reports whether it needs still more.
func (p *interpreter) stepPending(whole []byte) bool {
	if p.need = p.step(whole, p.pendingAt); p.need > len(whole) {
		return true
	}
	p.parse(whole[p.need:], p.pendingAt+int64(p.need))
	return false
}

// step obeys the first piece of data, and returns its size. If data has only the start
// of a command, it does nothing, and returns the least that the command needs.
func (p *interpreter) step(data []byte, at int64) int {
	p.at = at
	switch c := data[0]; {
	case p.mode == tiffMode:
		return p.stepTIFF(data)
	case p.mode == remoteMode:
		return p.stepRemote(data)
	case c != ansi.ESC && p.evidence != nil && p.evidence.wantsOnlyEscapes():
		if n := bytes.IndexByte(data, ansi.ESC); n >= 0 {
			return n
		}
		return len(data)
	case !p.control[c]:
		n := ansi.ASCIILength(data)
		for n < len(data) && !p.control[data[n]] {
			n++
		}
		p.past, p.afterCR = at+int64(n), false
		p.printText(data[:n])
		return n
	case c == atariLineEnd && p.options.Encoding == printer.Atari:
		data = []byte{ansi.LF}
	}
	cmd, name := p.lookUp(data)
	if name > len(data) {
		return name
	}
	size := name
	if cmd != nil && cmd.size != nil {
		n := cmd.size(p, data[name:])
		if size += max(n, 0); n == malformed {
			cmd = nil
		}
	}
	if size <= len(data) {
		p.past = at + int64(size)
		p.obey(cmd, data[:name], data[name:size])
	}
	return size
}

// lookUp returns the command that data starts with, or nil, and the length of its name.
func (p *interpreter) lookUp(data []byte) (*command, int) {
	c := data[0] & 0x7F
	switch {
	case c != ansi.ESC:
		return p.table.controls[c], 1
	case len(data) < 2:
		return nil, 2
	case data[1] == ansi.ESC || data[1] == ansi.CR || data[1] == ansi.LF || data[1] == ansi.FF:
		return nil, 1
	case p.table.extended[data[1]&0x7F] == nil:
		return p.table.escapes[data[1]&0x7F], 2
	case len(data) < 3:
		return nil, 3
	}
	if cmd := p.table.extended[data[1]&0x7F][data[2]&0x7F]; cmd != nil {
		return cmd, 3
	}
	return &unknownExtended, 3
}

// unknownExtended is skipped by the length that such commands all give.
var unknownExtended = command{size: counted(0, 0x3FF)}

func (p *interpreter) obey(cmd *command, name, args []byte) {
	p.flushDecoder()
	known := cmd != nil && cmd.run != nil
	if known && cmd.pins == printer.TwentyFourPins {
		p.needPins(cmd.pins)
	}
	if len(name) > 1 {
		p.setting = nil
	}
	if known && len(args) > 0 && !cmd.partial { // graphics have limits of their own
		p.feed.CheckSequence(int64(len(name) + len(args)))
	}
	judged := p.evidence != nil
	done := known && (judged && len(name) == 1 || cmd.run(p, args))
	p.afterCR = name[0]&0x7F == ansi.CR
	switch {
	case judged:
		p.evidence.add(p, cmd, name, args, done)
	case !known && name[0]&0x7F == ansi.ESC:
		p.warn(unknownCommand, spell(name))
	case known && !done:
		p.warn(outOfRange, spell(name))
	}
	if p.tracer.Report == nil {
		return
	}
	effect := "unknown"
	if known {
		effect = cmd.effect + listArguments(args)
	}
	if known && !done {
		effect += ", which is out of range"
	}
	p.trace(spell(name), effect, !done)
}

// needPins notes a command that only one kind of head has.
func (p *interpreter) needPins(pins printer.Pins) {
	if p.options.Pins == printer.AutoPins {
		p.Pins, p.setting = pins, nil
	}
	if p.evidence != nil {
		p.evidence.addPins(pins, p.at)
	}
}

func (p *interpreter) trace(name, effect string, ignored bool) {
	if p.tracer.Report != nil {
		p.tracer.Add(printer.Step{Offset: p.at, Length: p.past - p.at, Name: name, Effect: effect, Ignored: ignored})
	}
}

// spell writes a command's name as the manual does.
func spell(name []byte) string {
	var words [][]byte
	for _, c := range name {
		switch c &= 0x7F; {
		case c == ' ':
			words = append(words, []byte("SP"))
		case c < ' ' || c == ansi.DEL:
			words = append(words, []byte(ansi.ControlName(c)))
		default:
			words = append(words, []byte{c})
		}
	}
	return string(bytes.Join(words, []byte(" ")))
}

func listArguments(args []byte) (list string) {
	const most = 8
	for i, c := range args {
		switch i {
		case 0:
			list = fmt.Sprint(": ", c)
		case most:
			return list + " …"
		default:
			list += fmt.Sprint(" ", c)
		}
	}
	return list
}

// stepRemote skips a command of two letters, a length and its data.
func (p *interpreter) stepRemote(data []byte) int {
	size := 4
	if len(data) >= size && data[0] != ansi.ESC {
		size += word(data[2:])
	}
	if size <= len(data) {
		if p.past = p.at + int64(size); data[0] == ansi.ESC {
			p.mode = commandMode
		}
		p.trace("remote", "an inkjet's maintenance command", true)
	}
	return size
}

// finishPending prints what it can of a command that the job ends in: the graphics
// that came, and any text at the end, which a wrong count may have swallowed.
func (p *interpreter) finishPending() {
	for len(p.pending) > 0 {
		data, at := p.pending, p.pendingAt
		cmd, name := p.lookUp(data)
		if name = min(name, len(data)); p.mode != commandMode {
			cmd, name = nil, 1
		}
		text := name + textStart(data[name:])
		p.pending, p.mode, p.at, p.past = nil, commandMode, at, at+int64(text)
		p.warn(cutShort, spell(data[:name]))
		p.trace(spell(data[:name]), "cut off by the end of the job", true)
		switch args := data[name:text]; {
		case p.evidence != nil && (cmd == nil || !cmd.partial):
			p.evidence.add(p, cmd, data[:name], args, false)
		case cmd == nil || !cmd.partial:
		case p.evidence != nil:
			p.evidence.addBand(args)
		case len(args) >= cmd.header():
			cmd.run(p, args)
		}
		p.parse(data[text:], p.past)
	}
}

// textStart returns where the lines of text at the end of data begin, or its length if there are none.
func textStart(data []byte) int {
	start, letters := len(data), [128]bool{}
	for kinds, i := 0, len(data)-1; i >= 0; i-- {
		c := data[i]
		if c >= ansi.DEL || c < ' ' && c != ansi.CR && c != ansi.LF && c != ansi.FF {
			break
		}
		if !letters[c] && c|0x20 >= 'a' && c|0x20 <= 'z' {
			letters[c], kinds = true, kinds+1
		}
		if kinds >= 3 {
			start = i
		}
	}
	return start
}
