package escp

import (
	"bytes"
	"slices"

	"github.com/fanfold-printer/fanfold/internal/ansi"
	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/printer"
)

// A command is a control code, or ESC with one or two bytes and then its arguments.
type command struct {
	name   string // its bytes
	effect string
	size   sizer // nil if it has no arguments
	run    action
	sign   sign

	pins    printer.Pins // the only head that has it, if there is one
	partial bool         // it can print the start of its data
}

// A sizer returns the length of a command's arguments, given as many as have come.
// If those are too few to tell, it returns the least that it needs.
type sizer func(p *interpreter, args []byte) int

// malformed is a sizer's answer if the bytes can't be the command's.
const malformed = -1

// header returns how many arguments stand before the data of a command that is partial.
func (c *command) header() int {
	switch c.name[1] {
	case '.':
		return rasterHeader
	case '*', '^', '[':
		return 3
	}
	return 2
}

// An action obeys a command. It returns false if an argument is out of range.
type action func(p *interpreter, args []byte) bool

// A sign says how well a command shows that a stream is in its language.
type sign uint8

const (
	ownSign    sign = iota // DEC's printers and terminals don't use these bytes
	sharedSign             // they do, but not with binary arguments
	noSign
)

type commandTable struct {
	controls, escapes [128]*command
	extended          [128]*[128]*command // by the byte after ESC
}

// newCommandTable lets a later command replace an earlier one. One with no action removes it.
func newCommandTable(commands []command) *commandTable {
	t := new(commandTable)
	for _, cmd := range commands {
		entry := &cmd
		if cmd.run == nil {
			entry = nil
		}
		switch name := cmd.name; len(name) {
		case 1:
			t.controls[name[0]] = entry
		case 2:
			t.escapes[name[1]] = entry
		default:
			if t.extended[name[1]] == nil {
				t.extended[name[1]] = new([128]*command)
			}
			t.extended[name[1]][name[2]] = entry
		}
	}
	return t
}

const esc = "\x1b"

func word(b []byte) int { return int(b[0]) | int(b[1])<<8 }

// number reads two or four bytes, lowest first, with a sign.
func number(b []byte) int {
	if len(b) == 4 {
		return int(int32(word(b) | word(b[2:])<<16))
	}
	return int(int16(word(b)))
}

func fixed(n int) sizer { return func(*interpreter, []byte) int { return n } }

var one, two = fixed(1), fixed(2)

// counted is for arguments that start with the length of the rest.
func counted(least, most int) sizer {
	return func(_ *interpreter, args []byte) int {
		switch {
		case len(args) < 2:
			return 2
		case word(args) < least || word(args) > most:
			return malformed
		}
		return 2 + word(args)
	}
}

// list is for rising values, after some other arguments. NUL or a lower value ends it.
func list(skip int) sizer {
	return func(_ *interpreter, args []byte) int {
		const longest = 65
		for i := skip; i < len(args); i++ {
			if args[i] == ansi.NUL || i > skip && args[i] < args[i-1] || i == longest {
				return i + 1
			}
		}
		return max(skip, len(args)) + 1
	}
}

// stops returns the places that a list gives. IBM counts them from 1.
func stops[T ~int64](p *interpreter, args []byte, unit, most T) []T {
	places := []T{}
	for _, n := range slices.Compact(slices.Clone(args[:len(args)-1])) {
		if p.dialect.ibm {
			n--
		}
		places = append(places, min(T(n)*unit, most))
	}
	return places
}

// jobLanguageSize takes the lines of Epson's job language, which only wake an inkjet.
func jobLanguageSize(_ *interpreter, args []byte) int {
	const start, longest = "@EJL", 80
	if n := min(len(args), len(start)); string(args[:n]) != start[:n] {
		return malformed
	}
	args = args[:min(len(args), longest)]
	first, rest, found := bytes.Cut(args, []byte{ansi.LF})
	size := len(first) + 1
	if found && bytes.Contains(first, []byte("1284")) {
		first, _, found = bytes.Cut(rest, []byte{ansi.LF})
		size += len(first) + 1
	}
	if !found && len(args) == longest {
		return malformed
	}
	return size
}

func do(f func(*interpreter)) action {
	return func(p *interpreter, _ []byte) bool { f(p); return true }
}

// with is for a command that takes any value of its one argument.
func with(f func(p *interpreter, n byte)) action {
	return func(p *interpreter, args []byte) bool { f(p, args[0]); return true }
}

// choice is for an argument from 0 to most, which may be sent as a digit.
func choice(most byte, f func(p *interpreter, n byte)) action {
	return func(p *interpreter, args []byte) bool {
		n := args[0] & 0x7F
		if n >= '0' {
			n -= '0'
		}
		if n <= most {
			f(p, n)
		}
		return n <= most
	}
}

func onOff(f func(p *interpreter, on bool)) action {
	return choice(1, func(p *interpreter, n byte) { f(p, n == 1) })
}

// extended passes an action the arguments after their count.
func extended(f action) action {
	return func(p *interpreter, args []byte) bool { return f(p, args[2:]) }
}

func style(s paper.Style, on bool) action { return do(func(p *interpreter) { p.setStyle(s, on) }) }

func spacing(d depth) action { return do(func(p *interpreter) { p.Spacing = d }) }

func pitch(perInch paper.Length) action {
	return do(func(p *interpreter) { p.setPitch(paper.Inch / perInch) })
}

func ignore(*interpreter, []byte) bool { return true }
