package escp

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/boombuler/barcode"
	"github.com/boombuler/barcode/code128"
	"github.com/boombuler/barcode/code39"
	"github.com/boombuler/barcode/ean"
	"github.com/boombuler/barcode/twooffive"

	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/printer"
)

// A symbology is a kind of bar code, by its number in ESC ( B.
type symbology uint8

const (
	ean13 symbology = iota
	ean8
	interleaved2of5
	upcA
	upcE
	code39Symbols
	code128Symbols
	postnet
)

// In a pattern, each module is one of these.
const tallBar, shortBar, gap = '1', '.', '0'

// printBarCode is ESC ( B. The head stays where it is.
func (p *interpreter) printBarCode(args []byte) bool {
	const addCheckDigit, noCaption = 1, 2
	kind, dots, adjustment, flags := symbology(args[0]), paper.Length(args[1]), paper.Length(int8(args[2])), args[5]
	if kind > postnet || dots < 1 || dots > 5 || max(adjustment, -adjustment) > 3 {
		return false
	}
	dot, unit := paper.Inch/120, paper.Inch/72
	if p.Pins == printer.TwentyFourPins {
		dot, unit = paper.Inch/180, paper.Inch/180
	}
	height := min(max(paper.Length(word(args[3:]))*unit, paper.Inch/4), maxPageLength.length())
	pattern, caption := kind.encode(string(args[6:]), flags&addCheckDigit != 0)
	module, spare := dots*dot, max(adjustment*dot/2, 1-dots*dot)
	if kind == postnet {
		module, spare, height = paper.Inch/44, 0, paper.Inch/8
	}
	if p.flushLine(); pattern == "" {
		p.warn(badBarCode, fmt.Sprintf("%.40q", args[6:]))
		caption = string(args[6:])
	} else if flags&noCaption != 0 || kind == postnet {
		caption = ""
	}
	width := p.drawBars(pattern, module, spare, height)
	p.printCaption(caption, width, height)
	return true
}

// drawBars returns the width of the code. Spare is added to each gap.
func (p *interpreter) drawBars(pattern string, module, spare, height paper.Length) paper.Length {
	path := paper.Path{Paint: paper.FillNonZero, Color: p.Ink.Color()}
	left, bottom := paper.LeftMargin+p.x, p.y.length()+height
	x := left
	for pattern != "" && x < widestLine {
		rest := strings.TrimLeft(pattern, pattern[:1])
		right, top := x+paper.Length(len(pattern)-len(rest))*module, bottom-height
		if pattern[0] == shortBar {
			top = bottom - height*2/5
		}
		if pattern[0] == gap {
			right += spare
		} else {
			path.Lines = append(path.Lines, []paper.Position{{X: x, Y: top}, {X: right, Y: top}, {X: right, Y: bottom}, {X: x, Y: bottom}, {X: x, Y: top}})
		}
		x, pattern = right, rest
	}
	if path.Lines != nil {
		p.feed.AddPath(path)
	}
	return x - left
}

func (p *interpreter) printCaption(caption string, width, height paper.Length) {
	caption = strings.Map(func(r rune) rune {
		if r < ' ' || r > '~' {
			return -1
		}
		return r
	}, caption)
	if n := paper.Length(len(caption)); n > 0 {
		pitch := min(paper.Inch/10, cmp.Or(width/n, paper.Inch))
		look := printer.Look{Pitch: pitch, Color: p.Ink.Color(), Type: p.typeFor(typeKey{face: paper.Mono, size: usualSize})}
		p.feed.MoveTo(p.y.length() + height + 2*paper.Point)
		p.feed.AddText(p.x+max(0, width-n*pitch)/2, look, []byte(caption), len(caption))
		p.feed.MoveTo(p.y.length())
	}
}

// encode returns a code's modules and its text, or nothing if the data doesn't suit it.
func (s symbology) encode(data string, addCheck bool) (pattern, caption string) {
	switch {
	case s == code39Symbols:
		return modules(code39.Encode(data, addCheck, false)), data
	case s == code128Symbols:
		if data[0] == 'C' && len(data)%2 == 0 {
			data = "C0" + data[1:]
		}
		return modules(code128.Encode(data[1:])), data[1:]
	case strings.ContainsFunc(data, func(r rune) bool { return r < '0' || r > '9' }):
		return "", ""
	case s == upcE:
		return encodeUPCE(data, addCheck)
	case s == postnet:
		return encodePOSTNET(data, addCheck), data
	case addCheck:
		data += checkDigit(data, 3)
	}
	switch {
	case s == interleaved2of5:
		data = "0"[:len(data)%2] + data
		pattern = modules(twooffive.Encode(data, true))
	case s == upcA && len(data) == 12:
		pattern = modules(ean.Encode("0" + data))
	case s == ean13 && len(data) == 13, s == ean8 && len(data) == 8:
		pattern = modules(ean.Encode(data))
	}
	return pattern, data
}

func modules(code barcode.Barcode, err error) string {
	if err != nil {
		return ""
	}
	pattern := make([]byte, code.Bounds().Dx())
	for x := range pattern {
		if red, _, _, _ := code.At(x, 0).RGBA(); red == 0 {
			pattern[x] = tallBar
		} else {
			pattern[x] = gap
		}
	}
	return string(pattern)
}

// checkDigit makes the sum of the digits a multiple of ten. The last, and every other before it, has the weight.
func checkDigit(digits string, weight int) string {
	sum := 0
	for i := range len(digits) {
		if n := int(digits[len(digits)-1-i] - '0'); i%2 == 0 {
			sum += weight * n
		} else {
			sum += n
		}
	}
	return string(rune('0' + (10-sum%10)%10))
}

// encodeUPCE takes the eight digits of the short form, or the twelve of a UPC-A that has one.
func encodeUPCE(data string, addCheck bool) (pattern, caption string) {
	if addCheck {
		data += "0"
	}
	if len(data) == 12 {
		for _, short := range []string{data[:3] + data[8:11] + data[3:4], data[:4] + data[9:11] + "3", data[:5] + data[10:11] + "4", data[:6] + data[10:11]} {
			if len(data) == 12 && expandUPCE(short) == data[:11] {
				data = short + data[11:]
			}
		}
	}
	if len(data) != 8 || data[0] > '1' {
		return "", ""
	}
	if addCheck {
		data = data[:7] + checkDigit(expandUPCE(data[:7]), 3)
	}
	// A digit has an odd form and an even one, and the check digit says which each of the six takes.
	odd := [...]uint8{0x0D, 0x19, 0x13, 0x3D, 0x23, 0x31, 0x2F, 0x3B, 0x37, 0x0B}
	even := [...]uint8{0x27, 0x33, 0x1B, 0x21, 0x1D, 0x39, 0x05, 0x11, 0x09, 0x17}
	evens := [...]uint8{0x38, 0x34, 0x32, 0x31, 0x2C, 0x26, 0x23, 0x2A, 0x29, 0x25}[data[7]-'0']
	pattern = "101"
	for i, c := range data[1:7] {
		form := odd
		if evens>>(5-i)&1 != data[0]-'0' {
			form = even
		}
		pattern += fmt.Sprintf("%07b", form[c-'0'])
	}
	return pattern + "010101", data
}

// expandUPCE puts back the zeros that seven digits leave out.
func expandUPCE(d string) string {
	switch d[6] {
	case '0', '1', '2':
		return d[:3] + d[6:] + "0000" + d[3:6]
	case '3':
		return d[:4] + "00000" + d[4:6]
	case '4':
		return d[:5] + "00000" + d[5:6]
	}
	return d[:6] + "0000" + d[6:]
}

func encodePOSTNET(data string, addCheck bool) string {
	if addCheck {
		data += checkDigit(data, 1)
	}
	if n := len(data); n != 6 && n != 10 && n != 12 {
		return ""
	}
	bars := "1"
	for _, c := range data {
		bars += strings.Fields("11... ...11 ..1.1 ..11. .1..1 .1.1. .11.. 1...1 1..1. 1.1..")[c-'0']
	}
	return strings.Join(strings.Split(bars+"1", ""), string(gap))
}
