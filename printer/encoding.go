package printer

import (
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
)

// Encodings returns every encoding but [AutoEncoding].
func Encodings() []Encoding {
	all := []Encoding{DEC, UTF8, UTF16LE, UTF16BE}
	for _, name := range slices.Concat(charset.CodePageNames(), charset.NationalNames()) {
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
	switch name {
	case "88591":
		return "latin1"
	case "88592":
		return "latin2"
	case "885915":
		return "latin9"
	case "decmcs", "mcs", "multinational":
		return "dec"
	case "utf16":
		return "utf16le"
	}
	return name
}
