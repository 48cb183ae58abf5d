package sniff

import (
	"strings"

	"github.com/fanfold-printer/fanfold/internal/ansi"
)

// A form feed shows the length of a page only between these. A longer stretch is
// more likely several pages that the printer was left to divide.
const usualPage, longestPage = 66, 102

// Pages counts a job's pages, as its form feeds divide it.
type Pages struct {
	// Deepest is the lowest line that has print on it, from 1.
	Deepest int

	byLength [longestPage + 2]int // of those that end in a form feed; the last has all longer ones
}

// Add counts a page of some lines, of which the last printed is inked.
func (p *Pages) Add(lines, inked int, formFeed bool) {
	if p.Deepest = max(p.Deepest, inked); formFeed && inked > 0 {
		p.byLength[min(max(lines, inked), longestPage+1)]++
	}
}

// Length returns the length of page that the job was written for, and how many
// pages show it, if that is over the usual. Otherwise it returns zeros.
func (p *Pages) Length() (lines, pages int) {
	all := 0
	for _, n := range p.byLength {
		all += n
	}
	longer := p.byLength[longestPage+1]
	for lines = longestPage; lines > usualPage && 10*longer <= all; lines-- {
		near := 0
		for _, n := range p.byLength[max(lines*9/10, usualPage+1) : lines+1] {
			near += n
		}
		if p.byLength[lines] > 0 && near >= 2 && 4*near >= all {
			return lines, near
		}
		longer += p.byLength[lines]
	}
	return 0, 0
}

// A place is where plain text has brought the head.
type place struct {
	column, line  int
	widest, inked int
	escaped       bool // the last byte was ESC
	others        bool // there is a byte above 0x7E
}

// Columns returns the length of the longest line, and whether the stream is text so plain that this and Pages hold.
// ESC and the byte after it take no room.
func (s *Survey) Columns() (columns int, plain bool) {
	for c, n := range s.Controls {
		if n > 0 && strings.IndexByte("\x00\b\t\n\f\r\x1b", byte(c)) < 0 {
			return 0, false
		}
	}
	return s.widest, !s.others
}

func (s *Survey) measure(text []byte) {
	for {
		if s.escaped && len(text) > 0 {
			if s.escaped = false; ansi.ASCIILength(text[:1]) > 0 {
				text = text[1:]
			}
		}
		n := ansi.ASCIILength(text)
		inked := n
		for inked > 0 && text[inked-1] == ' ' {
			inked--
		}
		if inked > 0 {
			s.widest, s.inked = max(s.widest, s.column+inked), s.line+1
		}
		if s.column += n; n == len(text) {
			return
		}
		c := text[n]
		if text = text[n+1:]; c >= ' ' {
			s.others = true
			continue
		}
		switch s.Controls[c]++; c {
		case ansi.ESC:
			s.escaped = true
		case '\r':
			s.column = 0
		case '\n':
			s.column, s.line = 0, s.line+1
		case '\t':
			s.column += 8 - s.column%8
		case '\b':
			s.column = max(s.column-1, 0)
		case '\f':
			s.Add(s.line, s.inked, true)
			s.column, s.line, s.inked = 0, 0, 0
		}
	}
}
