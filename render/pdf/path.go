package pdf

import (
	"bytes"
	"fmt"
	"strconv"

	"github.com/fanfold-printer/fanfold/paper"
)

// A path's numbers are whole hundredths of a point, which are quick to write.
const pathUnit = paper.Point / 100

// appendPaths appends the operators that draw paths, and leave the graphics state as it was.
func appendPaths(ops []byte, paths []paper.Path, pageHeight paper.Length) []byte {
	if len(paths) == 0 {
		return ops
	}
	ops = fmt.Appendf(ops, "q .01 0 0 -.01 0 %v cm 5 M\n", toMilli(pageHeight))
	var pen *paper.Path // the last that set the state
	for i := range paths {
		p := &paths[i]
		if pen == nil || p.Clip != pen.Clip || p.Color != pen.Color || p.Width != pen.Width || p.Cap != pen.Cap || p.Join != pen.Join {
			if pen != nil {
				ops = append(ops, "Q "...)
			}
			ops, pen = appendPen(append(ops, "q "...), p), p
		}
		ops = appendLines(ops, p)
	}
	return append(ops, "Q Q"...)
}

func appendPen(ops []byte, p *paper.Path) []byte {
	if c := p.Clip; c != (paper.Rect{}) {
		ops = appendPosition(appendPosition(ops, paper.Position{X: c.X, Y: c.Y}), paper.Position{X: c.Width, Y: c.Height})
		ops = append(ops, "re W n "...)
	}
	fill := appendColor(nil, p.Color)
	ops = append(append(ops, fill...), bytes.ToUpper(fill)...)
	return fmt.Appendf(ops, "%d w %c J %c j\n", p.Width/pathUnit, "102"[p.Cap%3], "102"[p.Join%3])
}

func appendLines(ops []byte, p *paper.Path) []byte {
	start := len(ops)
	for _, line := range p.Lines {
		if len(line) == 0 {
			continue
		}
		ops = append(appendPosition(ops, line[0]), "m\n"...)
		rest, closed := line[min(1, len(line)-1):], len(line) > 3 && line[0] == line[len(line)-1]
		if closed {
			rest = rest[:len(rest)-1]
		}
		for _, at := range rest {
			ops = append(appendPosition(ops, at), "l\n"...)
		}
		if closed {
			ops = append(ops, "h\n"...)
		}
	}
	if len(ops) == start {
		return ops
	}
	return append(ops, [...]string{paper.Stroke: "S\n", paper.FillEvenOdd: "f*\n", paper.FillNonZero: "f\n"}[p.Paint%3]...)
}

func appendPosition(ops []byte, at paper.Position) []byte {
	ops = append(strconv.AppendInt(ops, int64((at.X+pathUnit/2)/pathUnit), 10), ' ')
	return append(strconv.AppendInt(ops, int64((at.Y+pathUnit/2)/pathUnit), 10), ' ')
}
