package axel

import (
	"fmt"
	"strings"

	"github.com/fanfold-printer/fanfold/internal/ansi"
)

// The "private enhanced" mode has short forms of common sequences (AXEL 2.1).
// Each is here with the control sequence that it stands for.

// The guide's text says that 0x05 is up and 0x0B down, but its equivalent
// sequences and keyboard tables say the reverse. We follow the tables.
var shortControls = [256]string{0x05: "B", 0x06: "C", 0x0B: "A", 0x0E: "H\x1b[2J", 0x1E: "H"}

// shortEscapes follow ESC. The guide prints those from 0x80 as the letters of
// code page 437, in its order.
var shortEscapes = [256]string{
	'@': "@", 'J': "J", 'K': "K", 'L': "L", 'M': "M", 'P': "P",
	'\'': "5i", '`': "5i", // the scan can't tell these two apart
	'a': "0m", 'b': "7m", 'c': "5m", 'd': "4m", 'h': "1m", 'p': "7m",
	'v': "<1@", 'w': "<0@",
	0x82: "7m", 0x83: "27m", 0x84: "5m", 0x85: "22m", 0x86: "25m", 0x87: "1m",
	0x89: "M", 0x8A: "L", 0x8B: "<1E", 0x8C: "<0E", 0x8D: "P", 0x8E: "@", 0x8F: "K", 0x90: "J",
}

// shortPrintOff is ESC ² ².
const shortPrintOff = "\x1b\xfd\xfd"

// A shortForm is a short sequence with arguments.
type shortForm struct {
	length int // with ESC and the byte that names it
	expand func(args []byte) string
}

var shortForms = [256]shortForm{
	'f': {4, shortAddress}, 0x81: {4, shortAddress},
	'r':  {3, shortForeground},
	's':  {3, func(args []byte) string { return fmt.Sprintf("4%dm", args[0]&7) }},
	0x88: {4, func(args []byte) string { return fmt.Sprintf("3%d;4%dm", args[0]&7, args[1]&7) }},
	0xFD: {len(shortPrintOff), func([]byte) string { return "4i" }},
}

// shortAddress takes 33 for the first line or column.
func shortAddress(args []byte) string {
	return fmt.Sprintf("%d;%dH", max(args[0], '!')-' ', max(args[1], '!')-' ')
}

// shortForeground takes a hexadecimal digit, whose high bit is bold.
func shortForeground(args []byte) string {
	n := max(strings.IndexByte("0123456789ABCDEF", args[0]), 0)
	return fmt.Sprintf("%s;3%dm", [...]string{"22", "1"}[n/8], n%8)
}

func setEnhanced(c *console, _ *ansi.Sequence) { c.enhanced = c.Selector == 0 }

// takeShort takes the next byte of what may be a short sequence.
func (c *console) takeShort(b byte) {
	c.pending = append(c.pending, b)
	seq := c.pending
	var long string
	switch {
	case seq[0] != ansi.ESC:
		long = shortControls[b]
	case len(seq) == 1 || len(seq) < shortForms[seq[1]].length:
		return
	case len(seq) > 2:
		long = shortForms[seq[1]].expand(seq[2:])
	default:
		long = shortEscapes[b]
	}
	c.pending = c.pending[:0]
	if long == "" {
		c.Dialect.Receive(seq)
		return
	}
	c.interpret("\x1b[" + long)
}
