package escp

import (
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"

	"github.com/fanfold-printer/fanfold/printer"
)

// A widthTable has the proportional widths of ASCII, in 1/360 inch.
type widthTable [128]uint8

func widths(usual uint8, others map[uint8]string) func() *widthTable {
	return sync.OnceValue(func() *widthTable {
		var t widthTable
		for c := range t {
			t[c] = usual
			for width, characters := range others {
				if strings.IndexByte(characters, byte(c)) >= 0 {
					t[c] = width
				}
			}
		}
		return &t
	})
}

var (
	ninePinWidths = widths(36, map[uint8]string{15: "!'`|", 18: "().:;", 21: ",", 24: "\"1I[]il", 27: "j{}", 30: "/<>XZ\\fkxz", 33: "Jbcghnqrt"})

	ninePinItalicWidths = widths(36, map[uint8]string{
		15: "'`", 21: `.\`, 24: "(),:", 27: "1;>il|", 30: `!"/<IL^jnrtv{}`, 33: "$69=?V[]abceghkmopqsuy",
	})

	twentyFourPinWidths = widths(30, map[uint8]string{
		18: "!',.:;`il|", 24: "()I[]fjt{}", 36: "%&@ABCDEFGHKLNOPQRSTVXYbdghknpquvy", 42: "MUWmw",
	})
)

// proportionalWidth gives an accented letter the width of its plain one, and any other character a space's.
func (p *interpreter) proportionalWidth(r rune, italic bool) uint8 {
	table := ninePinWidths
	if p.Pins == printer.TwentyFourPins {
		table = twentyFourPinWidths
	} else if italic {
		table = ninePinItalicWidths
	}
	if r >= 0x80 {
		if r = rune(norm.NFD.String(string(r))[0]); r >= 0x80 {
			r = ' '
		}
	}
	return table()[r]
}
