package escp

import (
	"cmp"

	"github.com/fanfold-printer/fanfold/printer/internal/raster"
)

// tiff is the state of TIFF compressed mode.
type tiff struct {
	band
	step int // the units in a move across
}

// stepTIFF obeys a command of one byte, whose low bits are its value, or the length of its value.
func (p *interpreter) stepTIFF(data []byte) int {
	const transfer, moveX, moveY, color, others = 1, 2, 3, 4, 7
	c := data[0]
	kind, value, size := c>>5, int(c&15), 1
	if kind >= transfer && kind <= moveY && c&16 != 0 {
		if size += min(max(value, 1), 2); len(data) < size {
			return size
		}
		if value = int(data[1]); size == 3 {
			value = word(data[1:])
		}
	}
	header := size
	if kind == transfer {
		size += value
	}
	if len(data) < size {
		return size
	}
	p.past = p.at + int64(size)
	switch t := &p.tiff; {
	case kind == transfer:
		if b := t.band; p.evidence == nil {
			p.scratch = raster.Unpack(p.scratch[:0], data[header:size], 1<<16)
			b.dots, b.stride, b.columns = p.scratch, len(p.scratch), 8*len(p.scratch)
			p.draw(b)
		}
		p.trace("XFER", "a row of dots", false)
	case kind == moveX:
		if bits := max(4, 8*(size-1)); value >= 1<<(bits-1) {
			value -= 1 << bits
		}
		p.moveAcross(p.x + (depth(value*t.step) * cmp.Or(p.AcrossUnit, depthOf(t.dotWidth))).length())
		p.trace("MOVX", "move across", false)
	case kind == moveY:
		p.moveDown(depth(value) * cmp.Or(p.DownUnit, t.pitch))
		p.x = p.Left
		p.trace("MOVY", "move down", false)
	case kind == color && value < len(ribbon):
		p.Ink, p.x = ribbon[value], p.Left
		p.trace("COLR", "colour", false)
	case kind == others && value >= 2 && value <= 5:
		p.switchTIFF(value)
	default: // The host has left the mode without saying so.
		p.mode = commandMode
		p.warn(unknownCommand, "in TIFF mode")
		return p.step(data, p.at)
	}
	return size
}

func (p *interpreter) switchTIFF(value int) {
	name := [...]string{2: "CR", 3: "EXIT", 4: "MOVXBYTE", 5: "MOVXDOT"}[value]
	switch p.x, p.setting = p.Left, nil; name {
	case "EXIT":
		p.mode = commandMode
	case "MOVXBYTE":
		p.tiff.step = 8
	case "MOVXDOT":
		p.tiff.step = 1
	}
	p.trace(name, "go to the left margin", false)
}
