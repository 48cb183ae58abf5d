package lpd

import (
	"cmp"
	"slices"
	"strings"
)

// printCommands are the letters that ask for a file to be printed, each in a
// format of its own (RFC 1179, 7.17 to 7.28).
const printCommands = "cdfglnoprtv"

// A control is what we use of a control file (RFC 1179, section 7).
type control struct {
	job, user, host string
	files           []listedFile
}

// A listedFile is listed once for each copy wanted. An archive needs only one.
type listedFile struct {
	name    string // as sent, such as dfA001host
	source  string // as the user knows it
	fortran bool
}

func parseControl(text string) *control {
	c := &control{}
	var sources []string
	var title string
	for line := range strings.Lines(text) {
		letter, operand := line[0], strings.TrimSpace(line[1:])
		switch {
		case letter == 'J':
			c.job = operand
		case letter == 'T':
			title = operand
		case letter == 'P':
			c.user = operand
		case letter == 'H':
			c.host = operand
		case letter == 'N':
			sources = append(sources, operand)
		case strings.IndexByte(printCommands, letter) >= 0 && c.find(operand) < 0 && len(c.files) < maxFiles:
			c.files = append(c.files, listedFile{name: operand, fortran: letter == 'r'})
		}
	}
	// BSD puts N after its file and LPRng before, but both keep the order.
	for i := range min(len(sources), len(c.files)) {
		c.files[i].source = sources[i]
	}
	c.job = cmp.Or(c.job, title)
	return c
}

func (c *control) find(name string) int {
	return slices.IndexFunc(c.files, func(f listedFile) bool { return f.name == name })
}
