package input

import (
	"errors"
	"io"

	"github.com/fanfold-printer/fanfold/internal/ansi"
)

// A PollFilter tells printing from what a host sends only to check on a printer:
// status and identity requests, padding and flow control. A
// host that polls every second must not hold a job open for ever.
type PollFilter uint8

const (
	betweenPolls PollFilter = iota
	afterEscape
	inPoll
)

// Prints reports whether data holds anything else.
func (c *PollFilter) Prints(data []byte) (prints bool) {
	const longestPoll = 16
	for i := 0; i < len(data); i++ {
		state, b := *c, data[i]
		switch {
		case b == ansi.NUL, b == ansi.DEL, b == ansi.XON, b == ansi.XOFF:
		case state == betweenPolls && b == ansi.ESC:
			*c = afterEscape
		case state == betweenPolls && b == ansi.CSI, state == afterEscape && b == '[',
			state == inPoll && (b == '?' || '0' <= b && b <= '9'):
			*c = inPoll
		case state == inPoll && (b == 'n' || b == 'c'):
			*c = betweenPolls
		default:
			*c, prints = betweenPolls, true
			i = max(i, len(data)-longestPoll) // only a poll at the very end can matter now
		}
	}
	return prints
}

// OnlyPolls reports whether r holds nothing but whole polls.
func OnlyPolls(r io.Reader) bool {
	var filter PollFilter
	for piece := make([]byte, 512); ; {
		n, err := r.Read(piece)
		if filter.Prints(piece[:n]) {
			return false
		} else if err != nil {
			return errors.Is(err, io.EOF) && filter == betweenPolls
		}
	}
}
