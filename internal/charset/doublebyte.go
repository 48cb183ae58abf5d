package charset

import (
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

var doubleByteCodes = []struct {
	name string
	code encoding.Encoding
}{
	{"shift-jis", japanese.ShiftJIS}, {"euc-jp", japanese.EUCJP}, {"gbk", simplifiedchinese.GB18030},
	{"big5", traditionalchinese.Big5}, {"euc-kr", korean.EUCKR},
}

// DoubleByteNames returns the names that [NewDoubleByte] takes.
func DoubleByteNames() (names []string) {
	for _, c := range doubleByteCodes {
		names = append(names, c.name)
	}
	return names
}

// A DoubleByte reads an East Asian code, in which a byte above 0x7F may start a longer character.
type DoubleByte struct{ decoder *encoding.Decoder }

// NewDoubleByte returns nil for an unknown name.
func NewDoubleByte(name string) *DoubleByte {
	for _, c := range doubleByteCodes {
		if c.name == name {
			return &DoubleByte{c.code.NewDecoder()}
		}
	}
	return nil
}

// Decode returns the character that text starts with, and its length. That is 0
// if more bytes are needed. Bytes that are no character give [utf8.RuneError].
func (d *DoubleByte) Decode(text []byte) (r rune, size int) {
	var out [4 * utf8.UTFMax]byte
	for n := 1; n <= len(text); n++ {
		if written, read, _ := d.decoder.Transform(out[:], text[:n], false); read > 0 { // or else it is too short
			if r, _ = utf8.DecodeRune(out[:written]); r == utf8.RuneError {
				return r, 1
			}
			return r, read
		}
	}
	return utf8.RuneError, 0
}
