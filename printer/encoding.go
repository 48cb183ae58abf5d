package printer

import (
	"cmp"
	"slices"
	"strings"

	"github.com/fanfold-printer/fanfold/internal/charset"
	"github.com/fanfold-printer/fanfold/internal/enum"
)

// An Encoding says what the bytes above 0x7F mean: one of the constants, or the
// name of a code page from [Encodings].
type Encoding string

// The encodings that are not code pages.
const (
	// AutoEncoding is what [DetectText] finds. An interpreter that is left with
	// it reads UTF-8 where the bytes are that, and its own characters elsewhere.
	AutoEncoding Encoding = ""

	// DEC is that of DEC's printers and terminals: C1 controls, and the character set in GR.
	DEC Encoding = "dec"

	UTF8    Encoding = "utf-8"
	UTF16LE Encoding = "utf-16le"
	UTF16BE Encoding = "utf-16be"

	// Atari is that of Atari's 8-bit computers, whose lines end in 0x9B.
	Atari Encoding = "atascii"

	// WordStar is ASCII in which the eighth bit marks the ends of words.
	WordStar Encoding = "wordstar"
)

// Encodings returns every encoding but [AutoEncoding].
func Encodings() []Encoding {
	all := []Encoding{DEC, UTF8, UTF16LE, UTF16BE, Atari, WordStar}
	for _, name := range slices.Concat(charset.CodePageNames(), charset.NationalNames(), charset.EBCDICNames(true), charset.DoubleByteNames()) {
		all = append(all, Encoding(name))
	}
	return all
}

func (e Encoding) String() string {
	if e == AutoEncoding {
		return "auto"
	}
	return string(e)
}

func (e Encoding) wide() bool { return e == UTF16LE || e == UTF16BE }

// MarshalText returns the encoding's name.
func (e Encoding) MarshalText() ([]byte, error) { return []byte(e.String()), nil }

// UnmarshalText reads a name in any of its usual spellings, such as
// Windows-1252, ISO-8859-1 or PC-437. Its error lists the valid names.
func (e *Encoding) UnmarshalText(text []byte) error {
	var valid []string
	for _, known := range slices.Insert(Encodings(), 0, AutoEncoding) {
		if plainName(known.String()) == plainName(string(text)) {
			*e = known
			return nil
		}
		valid = append(valid, known.String())
	}
	return enum.Unknown("encoding", string(text), valid)
}

// plainName reduces the spellings of an encoding's name to one.
func plainName(name string) string {
	name = strings.Map(func(r rune) rune {
		if strings.ContainsRune("-_ ", r) {
			return -1
		}
		return r
	}, strings.ToLower(name))
	for _, prefix := range []string{"cp", "pc", "ibm", "windows", "iso"} {
		name = strings.TrimPrefix(name, prefix)
	}
	return cmp.Or(otherNames[name], name)
}

// otherNames are further spellings, as plainName has reduced them.
var otherNames = map[string]string{
	"88591": "latin1", "88592": "latin2", "88594": "latin4", "88599": "latin5", "885913": "latin7", "885915": "latin9",
	"decmcs": "dec", "mcs": "dec", "multinational": "dec", "utf16": "utf16le",
	"ebcdic": "037", "37": "037", "atari": "atascii", "kamenický": "kamenicky", "895": "kamenicky", "keybcs2": "kamenicky",
	"sjis": "shiftjis", "932": "shiftjis", "gb2312": "gbk", "gb18030": "gbk", "936": "gbk", "950": "big5", "949": "euckr",
}
