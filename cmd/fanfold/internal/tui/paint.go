package tui

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/fanfold-printer/fanfold/internal/charset"
	"github.com/fanfold-printer/fanfold/terminal"
)

// A painter keeps the user's terminal showing a frame, and sends only the
// lines that have changed.
type painter struct {
	shown  []string
	cols   int
	cursor string
}

// A frame is what the user's terminal should show.
type frame struct {
	cols     int
	lines    []string // each from encodeLine
	row, col int      // of the cursor; row is -1 to hide it
	bell     bool
}

// paint returns what to send to show the frame.
func (p *painter) paint(f frame) []byte {
	var out []byte
	if len(p.shown) != len(f.lines) || p.cols != f.cols {
		p.shown, p.cols = make([]string, len(f.lines)), f.cols
		out = append(out, "\x1b[2J"...)
	}
	for i, line := range f.lines {
		if line != p.shown[i] {
			out = fmt.Appendf(out, "\x1b[%dH%s", i+1, line)
			p.shown[i] = line
		}
	}
	cursor := ""
	if f.row >= 0 {
		cursor = fmt.Sprintf("\x1b[%d;%dH\x1b[?25h", f.row+1, f.col+1)
	}
	if len(out) > 0 || cursor != p.cursor {
		out = append(append([]byte("\x1b[?25l"), out...), cursor...)
		p.cursor = cursor
	}
	if f.bell {
		out = append(out, '\a')
	}
	return out
}

// encodeLine returns the bytes that draw cells in a window so many columns
// wide, after skipping some. This is the one place where what a host sent
// becomes output, and only graphic characters get through it.
func encodeLine(cells []terminal.Cell, wide bool, skip, cols int) string {
	var out strings.Builder
	step := 1
	if wide {
		step = 2
	}
	cells = cells[min(skip/step, len(cells)):]
	cells = cells[:min(cols/step, len(cells))]
	end := len(cells)
	for end > 0 && isBlank(cells[end-1]) {
		end--
	}
	var pen terminal.Cell
	col := 0
	for ; col < end; col++ {
		c := cells[col]
		if c.Attr != pen.Attr || c.Fg != pen.Fg || c.Bg != pen.Bg {
			out.WriteString(rendition(c))
			pen = c
		}
		r := graphic(c.Rune)
		if c.Attr&terminal.Invisible != 0 {
			r = ' '
		}
		switch {
		case wide:
			out.WriteString(widened(r))
		case !charset.Wide(r):
			out.WriteRune(r)
		case col+1 < len(cells) && cells[col+1].Rune == ' ':
			out.WriteRune(r)
			col++
		default: // it would push the rest of the line aside
			out.WriteRune(unicode.ReplacementChar)
		}
	}
	out.WriteString("\x1b[m")
	if col*step < cols { // in the last column, EL would erase what was just drawn
		out.WriteString("\x1b[K")
	}
	return out.String()
}

func isBlank(c terminal.Cell) bool {
	return c.Rune == ' ' && c.Bg == 0 && c.Attr&(terminal.Underline|terminal.Reverse) == 0
}

func graphic(r rune) rune {
	if !unicode.IsGraphic(r) || unicode.IsMark(r) {
		return unicode.ReplacementChar
	}
	return r
}

// widened draws a character two columns wide. Few of today's terminals have
// double-width lines, but all have Unicode's full-width forms.
func widened(r rune) string {
	switch {
	case charset.Wide(r):
		return string(r)
	case r > ' ' && r <= '~':
		return string(r - '!' + '！')
	case strings.ContainsRune("─┌└├┬┴┼", r):
		return string(r) + "─"
	case strings.ContainsRune("▒█⎺⎻⎼⎽", r):
		return string(r) + string(r)
	}
	return string(r) + " "
}

var renditions = [...]struct {
	attr terminal.Attr
	sgr  string
}{
	{terminal.Bold, ";1"}, {terminal.Dim, ";2"}, {terminal.Italic, ";3"},
	{terminal.Underline, ";4"}, {terminal.Blink, ";5"}, {terminal.Reverse, ";7"},
}

func rendition(c terminal.Cell) string {
	sgr := "\x1b[0"
	for _, r := range renditions {
		if c.Attr&r.attr != 0 {
			sgr += r.sgr
		}
	}
	return sgr + color(c.Fg, 30) + color(c.Bg, 40) + "m"
}

func color(c terminal.Color, black int) string {
	const bright = 60
	n, ok := c.ANSI()
	if !ok {
		return ""
	}
	return ";" + strconv.Itoa(black+n%8+n/8*bright)
}

// cellsOf returns text as cells, cut or padded to a width.
func cellsOf(text string, attr terminal.Attr, cols int) []terminal.Cell {
	var runes []rune
	for _, r := range text {
		if runes = append(runes, r); charset.Wide(r) {
			runes = append(runes, ' ')
		}
	}
	cells := make([]terminal.Cell, cols)
	for i := range cells {
		cells[i] = terminal.Cell{Rune: ' ', Attr: attr}
		if i < len(runes) {
			cells[i].Rune = runes[i]
		}
	}
	return cells
}
