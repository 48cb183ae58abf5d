package charset

import "golang.org/x/text/encoding/charmap"

// ebcdicPages are the forms of EBCDIC, each as the codes at which it differs from
// code page 037. Most have a twin with the euro sign in place of ¤.
var ebcdicPages = []struct{ name, withEuro, codes, runes string }{
	{"cp037", "cp1140", "", ""},
	{"cp1047", "", "\x5F\xAD\xB0\xBA\xBB\xBD", "^[¬Ý¨]"},
	{"cp500", "cp1148", "\x4A\x4F\x5A\x5F\xB0\xBA\xBB", "[!]^¢¬|"},
	{"cp273", "cp1141", "\x43\x4A\x4F\x59\x5A\x5F\x63\x6A\x7C\xA1\xB0\xB5\xBA\xBB\xC0\xCC\xD0\xDC\xE0\xEC\xFC", "{Ä!~Ü^[ö§ß¢@¬|ä¦ü}Ö\u005C]"},
	{"cp277", "cp1142", "\x47\x4A\x4F\x5A\x5B\x5F\x67\x6A\x70\x7B\x7C\x80\x9C\x9E\x9F\xA1\xB0\xBA\xBB\xC0\xD0\xDC", "}#!¤Å^$ø¦ÆØ@{[]ü¢¬|æå~"},
	{"cp278", "cp1143", "\x43\x47\x4A\x4F\x51\x5A\x5B\x5F\x63\x67\x6A\x79\x7B\x7C\x9F\xA1\xB0\xB5\xBA\xBB\xC0\xCC\xD0\xDC\xEC", "{}§!`¤Å^#$öéÄÖ]ü¢[¬|ä¦å~@"},
	{"cp280", "cp1144", "\x44\x48\x4A\x4F\x51\x54\x58\x5A\x5F\x6A\x79\x7B\x7C\x90\xA1\xB0\xB1\xB5\xBA\xBB\xC0\xCD\xD0\xDD\xE0", "{\u005C°!]}~é^òù£§[ì¢#@¬|à¦è`ç"},
	{"cp284", "cp1145", "\x49\x4A\x5A\x69\x6A\x7B\xA1\xB0\xBA\xBB\xBD", "¦[]#ñÑ¨¢^!~"},
	{"cp285", "cp1146", "\x4A\x5B\xA1\xB0\xB1\xBA\xBC", "$£¯¢[^~"},
	{"cp297", "cp1147", "\x44\x48\x4A\x4F\x51\x54\x5A\x5F\x6A\x79\x7B\x7C\x90\xA0\xA1\xB0\xB1\xB5\xBA\xBB\xBD\xC0\xD0\xDD\xE0", "@\u005C°!{}§^ùµ£à[`¨¢#]¬|~éè¦ç"},
	{"cp871", "cp1149", "\x4A\x4F\x5A\x5F\x79\x7C\x8C\x8E\x9C\x9E\xA1\xAC\xAE\xB0\xBA\xBB\xBE\xC0\xCC\xD0\xE0\xEC", "þ!ÆÖðÐ`{}]ö@[¢¬|\u005CÞ~æ´^"},
}

// EBCDICNames returns the names of the forms of EBCDIC, with or without their twins that have the euro.
func EBCDICNames(withEuro bool) (names []string) {
	for _, page := range ebcdicPages {
		if names = append(names, page.name); withEuro && page.withEuro != "" {
			names = append(names, page.withEuro)
		}
	}
	return names
}

// EBCDIC returns a table from a form of EBCDIC to Latin-1, or nil for an unknown
// name. NL becomes LF. With euro, Latin-1's ¤ stands for that sign.
func EBCDIC(name string) (table *[256]byte, euro bool) {
	for _, page := range ebcdicPages {
		if name == "" || name != page.name && name != page.withEuro {
			continue
		}
		table = new([256]byte)
		for c := range table {
			table[c] = byte(charmap.CodePage037.DecodeByte(byte(c)))
		}
		for i, r := range []rune(page.runes) {
			table[page.codes[i]] = byte(r)
		}
		const newLine = 0x15
		table[newLine] = '\n'
		return table, name == page.withEuro
	}
	return nil, false
}
