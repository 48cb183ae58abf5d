package port

import (
	"bytes"
	"strings"

	"github.com/fanfold-printer/fanfold/internal/ansi"
)

// losses tells the padding and flow control that a terminal strips from the same
// bytes in the binary commands of Epson's, IBM's and HP's printers.
type losses struct {
	lost        int64
	sinceEscape int  // the bytes of a command so far, or 0
	graphics    bool // a picture has begun on this path
}

// Lost returns how many bytes of a printer's commands or graphics the terminal has stripped.
func (l *losses) Lost() int64 { return l.lost }

func (l *losses) countLosses(data []byte, f *Filter) {
	const pictures, withArguments, longest = "*.^&KLYZ", `!$%-3ABCJQRSUW\klprtwx`, 4
	if f.rule.Drop == "" {
		return
	}
	for i := 0; i < len(data); i++ {
		if l.sinceEscape == 0 && !l.graphics {
			next := bytes.IndexByte(data[i:], ansi.ESC)
			if next < 0 {
				return
			}
			i += next
		}
		switch c := data[i]; {
		case f.kind[c] == dropped:
			if l.graphics || l.sinceEscape > 1 {
				l.lost++
			}
		case c == ansi.ESC:
			l.sinceEscape = 1
		case l.sinceEscape == 1 && strings.IndexByte(withArguments, c) < 0:
			l.sinceEscape, l.graphics = 0, l.graphics || strings.IndexByte(pictures, c) >= 0
		case l.sinceEscape > 0:
			l.sinceEscape = (l.sinceEscape + 1) % longest
		}
	}
}
