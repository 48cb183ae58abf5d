package charset

import (
	"strings"

	"golang.org/x/text/encoding/charmap"
)

// A CodePage holds the characters of the bytes 0x80 to 0xFF.
type CodePage [128]rune

// Rune returns the character for a byte. Below 0x80 that is ASCII.
func (p *CodePage) Rune(c byte) rune {
	if c < 0x80 {
		return rune(c)
	}
	return p[c-0x80]
}

var codePages = []struct {
	name  string
	chart *charmap.Charmap
	runes string // where there is no chart: from 0x80 if there are 128, else from 0xA0
}{
	{name: "latin1", chart: charmap.ISO8859_1},
	{name: "latin2", chart: charmap.ISO8859_2},
	{name: "latin9", chart: charmap.ISO8859_15},
	{name: "cp1250", chart: charmap.Windows1250},
	{name: "cp1251", chart: charmap.Windows1251},
	{name: "cp1252", chart: charmap.Windows1252},
	{name: "cp437", chart: charmap.CodePage437},
	{name: "cp850", chart: charmap.CodePage850},
	{name: "cp852", chart: charmap.CodePage852},
	{name: "cp858", chart: charmap.CodePage858},
	{name: "cp860", chart: charmap.CodePage860},
	{name: "cp863", chart: charmap.CodePage863},
	{name: "cp865", chart: charmap.CodePage865},
	{name: "cp866", chart: charmap.CodePage866},
	{name: "cp862", chart: charmap.CodePage862},
	{name: "cp1253", chart: charmap.Windows1253},
	{name: "cp1254", chart: charmap.Windows1254},
	{name: "cp1255", chart: charmap.Windows1255},
	{name: "cp1257", chart: charmap.Windows1257},
	{name: "latin4", chart: charmap.ISO8859_4},
	{name: "latin5", chart: charmap.ISO8859_9},
	{name: "latin7", chart: charmap.ISO8859_13},
	{name: "iso8859-7", chart: charmap.ISO8859_7},
	{name: "iso8859-8", chart: charmap.ISO8859_8},
	{name: "cp737", runes: "" +
		"ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩαβγδεζηθ" +
		"ικλμνξοπρσςτυφχψ░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
		"└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀" +
		"ωάέήϊίόύϋώΆΈΉΊΌΎΏ±≥≤ΪΫ÷≈°∙·√ⁿ²■\u00A0"},
	{name: "cp775", runes: "" +
		"ĆüéāäģåćłēŖŗīŹÄÅÉæÆōöĢ¢ŚśÖÜø£Ø×¤" +
		"ĀĪóŻżź”¦©®¬½¼Ł«»░▒▓│┤ĄČĘĖ╣║╗╝ĮŠ┐" +
		"└┴┬├─┼ŲŪ╚╔╩╦╠═╬Žąčęėįšųūž┘┌█▄▌▐▀" +
		"ÓßŌŃõÕµńĶķĻļņĒŅ’\u00AD±“¾¶§÷„°∙·¹³²■\u00A0"},
	{name: "cp857", runes: "" +
		"ÇüéâäàåçêëèïîıÄÅÉæÆôöòûùİÖÜø£ØŞş" +
		"áíóúñÑĞğ¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐" +
		"└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ºªÊËÈ⸮ÍÎÏ┘┌█▄¦Ì▀" +
		"ÓßÔÒõÕµ⸮×ÚÛÙìÿ¯´\u00AD±⸮¾¶§÷¸°¨·¹³²■\u00A0"},
	{name: "cp869", runes: "" +
		"⸮⸮⸮⸮⸮⸮Ά⸮·¬¦‘’Έ―ΉΊΪΌ⸮⸮ΎΫ©Ώ²³ά£έήί" +
		"ϊΐόύΑΒΓΔΕΖΗ½ΘΙ«»░▒▓│┤ΚΛΜΝ╣║╗╝ΞΟ┐" +
		"└┴┬├─┼ΠΡ╚╔╩╦╠═╬ΣΤΥΦΧΨΩαβγ┘┌█▄δε▀" +
		"ζηθικλμνξοπρσςτ΄\u00AD±υφχ§ψ΅°¨ωϋΰώ■\u00A0"},
	{name: "kamenicky", runes: "" +
		"ČüéďäĎŤčěĚĹÍľĺÄÁÉžŽôöÓůÚýÖÜŠĽÝŘť" +
		"áíóúňŇŮÔšřŕŔ¼§«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
		"└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀" +
		"αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00A0"},
	{name: "koi8-r", chart: charmap.KOI8R},
	{name: "macroman", chart: charmap.Macintosh},

	// AXEL's own two. Their line-drawing codes, and a few of SM9400's letters,
	// can't be read in the one copy of the charts that we have, so they are
	// left undefined rather than guessed.
	{name: "iso8859-sg", chart: charmap.ISO8859_1},
	{name: "sm9400", runes: "" +
		"ÅÄ⸮ÇÉÑÖØŒ⸮Üáàâåä" +
		"æçéèêëí⸮î⸮⸮ñóòôö" +
		"⸮œúùûüßµ⸮§⸮⸮⸮⸮¨⸮"},
}

// CodePageNames returns the names that [LoadCodePage] takes.
func CodePageNames() []string {
	names := make([]string, len(codePages))
	for i, p := range codePages {
		names[i] = p.name
	}
	return names
}

// LoadCodePage builds the table of a code page, or returns nil for an unknown name.
func LoadCodePage(name string) *CodePage {
	for _, def := range codePages {
		if def.name != name {
			continue
		}
		page := CodePage([]rune(strings.Repeat(string(Undefined), len(CodePage{}))))
		if runes := []rune(def.runes); len(runes) == len(page) {
			page = CodePage(runes)
		} else {
			copy(page[0x20:], runes)
		}
		for i := 0; def.chart != nil && i < len(page); i++ {
			page[i] = decode(def.chart, byte(i)+0x80)
		}
		return &page
	}
	return nil
}
