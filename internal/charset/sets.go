package charset

import (
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// A definition gives a set's characters in one of three ways. With none, the
// set is ASCII.
type definition struct {
	name        string
	designators []string

	national string           // what stands in place of nationalCodes
	tail     string           // the characters up to 0x7E; ASCII comes before them
	upper    *charmap.Charmap // an ISO 8859 part, for its upper half
}

// nationalCodes are the codes that a national set may replace.
const nationalCodes = "#@[\\]^_`{|}~"

// The charts are those of the LA50 manual's appendix A, and of the level 2
// printing protocol's for the sets that came later.
var definitions = [setCount]definition{
	ASCII:              {name: "ascii", designators: []string{"B"}},
	British:            {name: "british", designators: []string{"A"}, national: "£@[\\]^_`{|}~"},
	Finnish:            {name: "finnish", designators: []string{"5", "C"}, national: "#@ÄÖÅÜ_éäöåü"},
	French:             {name: "french", designators: []string{"R"}, national: "£à°ç§^_`éùè¨"},
	FrenchCanadian:     {name: "french-canadian", designators: []string{"9", "Q"}, national: "#àâçêî_ôéùèû"},
	German:             {name: "german", designators: []string{"K"}, national: "#§ÄÖÜ^_`äöüß"},
	Italian:            {name: "italian", designators: []string{"Y"}, national: "£§°çé^_ùàòèì"},
	JISRoman:           {name: "jis-roman", designators: []string{"J"}, national: "#@[¥]^_`{|}~"},
	NorwegianDanish:    {name: "norwegian-danish", designators: []string{"6", "E"}, national: "#ÄÆØÅÜ_äæøåü"},
	Spanish:            {name: "spanish", designators: []string{"Z"}, national: "£§¡Ñ¿^_`°ñç~"},
	Swedish:            {name: "swedish", designators: []string{"7", "H"}, national: "#ÉÄÖÅÜ_éäöåü"},
	Dutch:              {name: "dutch", designators: []string{"4"}, national: "£¾ĳ½|^_`¨ƒ¼´"},
	Swiss:              {name: "swiss", designators: []string{"="}, national: "ùàéçêîèôäöüû"},
	Portuguese:         {name: "portuguese", designators: []string{"%6"}, national: "#@ÃÇÕ^_`ãçõ~"},
	ISONorwegianDanish: {name: "iso-norwegian-danish", designators: []string{"`"}, national: "#@ÆØÅ^_`æøå~"},

	Katakana: {name: "katakana", designators: []string{"I"}, tail: "" +
		"｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ" +
		"ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ" +
		"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ" +
		"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ" +
		"⸮⸮⸮⸮⸮⸮⸮⸮⸮⸮⸮⸮⸮⸮⸮⸮" +
		"⸮⸮⸮⸮⸮⸮⸮⸮⸮⸮⸮⸮⸮⸮⸮"},
	Multinational: {name: "multinational", designators: []string{"<", "%5"}, tail: "" +
		"¡¢£⸮¥⸮§¤©ª«⸮⸮⸮⸮" +
		"°±²³⸮µ¶·⸮¹º»¼½⸮¿" +
		"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ" +
		"⸮ÑÒÓÔÕÖŒØÙÚÛÜŸ⸮ß" +
		"àáâãäåæçèéêëìíîï" +
		"⸮ñòóôõöœøùúûüÿ⸮"},
	SpecialGraphics: {name: "vt100", designators: []string{"0"}, tail: " " +
		"◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺" +
		"⎻─⎼⎽├┤┴┬│≤≥π≠£·"},
	// Unicode has no match for the seven pieces of the large sigma, 0x31 to
	// 0x37; these are the nearest in shape.
	Technical: {name: "technical", designators: []string{">"}, tail: "" +
		"⎷┌─⌠⌡│⎡⎣⎤⎦⎛⎝⎞⎠⎨" +
		"⎬⎲⎳╲╱⌝⌟⟩⸮⸮⸮⸮≤≠≥∫" +
		"∴∝∞÷Δ∇ΦΓ∼≃Θ×Λ⇔⇒≡" +
		"ΠΨ⸮Σ⸮⸮√ΩΞΥ⊂⊃∩∪∧∨" +
		"¬αβχδεφγηιθκλ⸮ν∂" +
		"πψρστ⸮ƒωξυζ←↑→↓"},

	Latin1:   {name: "latin1", designators: []string{"A"}, upper: charmap.ISO8859_1},
	Latin2:   {name: "latin2", designators: []string{"B"}, upper: charmap.ISO8859_2},
	Greek:    {name: "greek", designators: []string{"F"}, upper: charmap.ISO8859_7},
	Hebrew:   {name: "hebrew", designators: []string{"H"}, upper: charmap.ISO8859_8},
	Cyrillic: {name: "cyrillic", designators: []string{"L"}, upper: charmap.ISO8859_5},
	Latin5:   {name: "latin5", designators: []string{"M"}, upper: charmap.ISO8859_9},
}

func (d *definition) fill(t *table) {
	for i := range t {
		t[i] = rune(i) + ' '
		if d.upper != nil {
			t[i] = decode(d.upper, byte(i)+0xA0)
		}
	}
	if d.upper != nil {
		return
	}
	last := len(t) - 1
	t[last] = Undefined
	for i, r := range []rune(d.national) {
		t[nationalCodes[i]-' '] = r
	}
	copy(t[last-utf8.RuneCountInString(d.tail):], []rune(d.tail))
}

// decode returns a byte's character in a code page, or Undefined where it has
// none or a control.
func decode(m *charmap.Charmap, c byte) rune {
	if r := m.DecodeByte(c); r != utf8.RuneError && r >= 0xA0 {
		return r
	}
	return Undefined
}
