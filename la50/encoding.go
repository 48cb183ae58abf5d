package la50

import (
	"slices"
	"strings"

	"github.com/fanfold-printer/fanfold/internal/charset"
)

// An Encoding says what the bytes above 0x7F mean: one of the constants, or the
// name of a code page from [Encodings].
type Encoding string

// The encodings that are not code pages.
const (
	// AutoEncoding is DEC for the LA50 model. For Auto it is what [Detect]
	// finds; without Detect, UTF-8 where the bytes are that, and DEC's
	// characters elsewhere.
	AutoEncoding Encoding = ""

	// DEC is the printer's own: C1 controls, and the character set in GR.
	DEC Encoding = "dec"

	UTF8    Encoding = "utf-8"
	UTF16LE Encoding = "utf-16le"
	UTF16BE Encoding = "utf-16be"
)

// nationalEncodings are 7-bit codes. Each is DEC with a national set in place of ASCII.
var nationalEncodings = []struct {
	name Encoding
	set  charset.Set
}{
	{"iso646-ch", charset.Swiss}, {"iso646-de", charset.German}, {"iso646-es", charset.Spanish},
	{"iso646-fr", charset.French}, {"iso646-gb", charset.British}, {"iso646-it", charset.Italian},
	{"iso646-nl", charset.Dutch}, {"iso646-pt", charset.Portuguese},
}

// Encodings returns every encoding but [AutoEncoding].
func Encodings() []Encoding {
	all := []Encoding{DEC, UTF8, UTF16LE, UTF16BE}
	for _, name := range charset.CodePageNames() {
		all = append(all, Encoding(name))
	}
	for _, n := range nationalEncodings {
		all = append(all, n.name)
	}
	return all
}

func (e Encoding) String() string {
	if e == AutoEncoding {
		return "auto"
	}
	return string(e)
}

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
	return unknownValue("encoding", text, valid)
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

// encoding returns the encoding that the printer works with.
func (c Config) encoding() Encoding {
	if _, national := c.Encoding.nationalSet(); national || c.Encoding == AutoEncoding && c.Model == LA50 {
		return DEC
	}
	return c.Encoding
}

func (e Encoding) nationalSet() (charset.Set, bool) {
	for _, n := range nationalEncodings {
		if n.name == e {
			return n.set, true
		}
	}
	return charset.ASCII, false
}
