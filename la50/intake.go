package la50

import (
	"bytes"

	"github.com/fanfold-printer/fanfold/internal/ansi"
	"github.com/fanfold-printer/fanfold/printer"
)

// intake is the parser, with what must be done to bytes before it can tell
// their text from their controls.
type intake struct {
	ansi.Parser
	printer.Framing
	encoding Encoding
	seven    bool
	previous byte // the last byte parsed
}

func newIntake(config Config) intake {
	e := config.encoding()
	return intake{
		Parser: ansi.Parser{NoC1: e != DEC}, Framing: printer.NewFraming(config.options()),
		encoding: e, seven: config.DataBits == SevenBits,
	}
}

// span returns the offsets of the event in hand, in the stream as it was written.
func (in *intake) span() (at, past int64) {
	at, past = in.Span()
	if in.Wide() {
		past = in.Offset
	}
	return at, past
}

func (in *intake) parse(h ansi.Handler, data []byte) {
	in.Undo(data, func(text []byte, at int64) { in.parsePiece(h, text, at) })
}

func (in *intake) parsePiece(h ansi.Handler, text []byte, at int64) {
	if in.SetOffset(at); in.encoding == AutoEncoding && !in.seven {
		in.parseUndetected(h, text)
	} else {
		in.Parse(h, text)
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
