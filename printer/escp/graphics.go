package escp

import (
	"slices"
	"strings"

	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/printer"
	"github.com/fanfold-printer/fanfold/printer/internal/raster"
)

// A band is rows of dots that are printed at once.
type band struct {
	dots            []byte // packed rows
	stride, columns int
	dotWidth        paper.Length
	pitch           depth // from one row to the next
}

// density returns a bit-image mode's dots an inch across, or 0, and the bytes in each of its columns.
func density(mode byte) (perInch paper.Length, bytes int) {
	switch {
	case mode < 8:
		return [...]paper.Length{60, 120, 120, 240, 80, 72, 90, 144}[mode], 1
	case mode&^64&^32 > 9 || mode >= 96:
		return 0, 0
	}
	return [...]paper.Length{0: 60, 1: 120, 6: 90, 7: 180, 8: 360, 9: 360}[mode&31], 3 * int(mode/32)
}

func columnsSize(args []byte, bytes int) int {
	const most = 0x1FFF
	switch {
	case len(args) < 2:
		return 2
	case word(args) > most || bytes == 0:
		return malformed
	}
	return 2 + word(args)*bytes
}

// afterMode is for a command whose mode stands before its count.
func afterMode(args []byte, bytes int) int {
	if size := columnsSize(args[min(1, len(args)):], bytes); size != malformed {
		return 1 + size
	}
	return malformed
}

func bitImageSize(_ *interpreter, args []byte) int {
	if len(args) == 0 {
		return 3
	}
	_, bytes := density(args[0])
	return afterMode(args, bytes)
}

func nineDotSize(_ *interpreter, args []byte) int { return afterMode(args, 2) }

func (p *interpreter) printBitImage(args []byte) bool {
	if args[0] >= 32 {
		p.needPins(printer.TwentyFourPins)
	}
	return p.printColumns(args[0], args[3:])
}

// assignedImage makes ESC K, L, Y or Z, whose mode ESC ? can change.
func assignedImage(letter byte, slot int) command {
	return command{
		name: esc + string(letter), effect: "bit image", sign: sharedSign, partial: true,
		size: func(p *interpreter, args []byte) int {
			_, bytes := density(p.Densities[slot])
			return columnsSize(args, bytes)
		},
		run: func(p *interpreter, args []byte) bool { return p.printColumns(p.Densities[slot], args[2:]) },
	}
}

func (p *interpreter) reassign(args []byte) bool {
	slot := strings.IndexByte("KLYZ", args[0])
	if perInch, _ := density(args[1]); slot < 0 || perInch == 0 {
		return false
	}
	if p.Densities[slot] = args[1]; args[1] >= 32 {
		p.needPins(printer.TwentyFourPins)
	}
	return true
}

func (p *interpreter) printColumns(mode byte, data []byte) bool {
	perInch, bytes := density(mode)
	switch {
	case perInch == 0:
		return false
	case bytes == 1:
		p.printBand(data, bytes, paper.Inch/perInch, p.pinSpacing())
	default:
		p.printBand(data, bytes, paper.Inch/perInch, inch/60/depth(bytes))
	}
	return true
}

// printNineDots is ESC ^. Seiko's thermal printers use all 16 bits of its columns.
func (p *interpreter) printNineDots(args []byte) bool {
	perInch, _ := density(args[0] & 7)
	data, pitch := slices.Clone(args[3:]), inch/72
	for i := 1; i < len(data); i += 2 {
		if data[i]&0x7F != 0 && p.Pins != printer.SixteenPins {
			p.needPins(printer.SixteenPins)
		}
		if p.Pins != printer.SixteenPins {
			data[i] &= 0x80
		}
	}
	if p.Pins == printer.SixteenPins {
		pitch = p.fineUnit()
	}
	p.printBand(data, 2, paper.Inch/perInch, pitch)
	return true
}

func (p *interpreter) printBand(columns []byte, bytes int, dotWidth paper.Length, pitch depth) {
	if p.evidence != nil {
		return
	}
	b := band{columns: len(columns) / bytes, dotWidth: dotWidth, pitch: pitch}
	p.scratch, b.stride = raster.Transpose(p.scratch, columns, bytes)
	b.dots = p.scratch
	p.draw(b)
}

// The compressions of ESC ., and the length of its header.
const (
	uncompressed, runLength, tiffCompressed = 0, 1, 2

	rasterHeader = 6
)

func rasterSize(_ *interpreter, args []byte) int {
	switch {
	case len(args) < rasterHeader:
		return rasterHeader
	case args[0] > tiffCompressed || args[1] == 0 || args[2] == 0 || args[1] > 60 || args[2] > 60 || args[5] > 0x7F:
		return malformed
	}
	size, want := rasterHeader, int(args[3])*((word(args[4:])+7)/8)
	switch args[0] {
	case tiffCompressed:
		return size
	case uncompressed:
		return size + want
	}
	for want > 0 && size < len(args) {
		if n := int(args[size]); n < 128 {
			size, want = size+n+2, want-n-1
		} else {
			size, want = size+2, want-257+n
		}
	}
	return size + (max(want, 0)+128)/129*2
}

func (p *interpreter) printRaster(args []byte) bool {
	b := band{columns: word(args[4:]), dotWidth: paper.Length(args[2]) * paper.Inch / 3600, pitch: depth(args[1]) * inch / 3600}
	b.stride = (b.columns + 7) / 8
	switch want := int(args[3]) * b.stride; {
	case args[0] == tiffCompressed:
		p.mode, p.tiff = tiffMode, tiff{band: b, step: 1}
	case p.evidence != nil:
	case args[0] == runLength:
		p.scratch = raster.Unpack(p.scratch[:0], args[rasterHeader:], want)
		b.dots = p.scratch[:min(want, len(p.scratch))]
		p.draw(b)
	default:
		p.scratch = append(p.scratch[:0], args[rasterHeader:]...)
		b.dots = p.scratch
		p.draw(b)
	}
	return true
}
