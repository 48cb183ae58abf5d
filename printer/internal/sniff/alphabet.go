package sniff

import "strings"

// An alphabet holds the letters that a language has beyond ASCII. The wrong
// code page often gives letters too, but seldom those of any one language.
type alphabet struct {
	common, rare string
	handicap     int // for a language that DEC's printers seldom saw
}

var alphabets = []alphabet{
	{"äöüß", "é", 0},         // German
	{"éèàêç", "ôîûùâëïœ", 0}, // French
	{"áéíóúñ", "ü", 0},       // Spanish
	{"àèéòùì", "", 0},        // Italian
	{"ãçáéíóõêú", "âôà", 0},  // Portuguese
	{"àéèóíòç", "úïü", 0},    // Catalan
	{"ëéï", "èöóü", 0},       // Dutch
	{"åäö", "éü", 0},         // Swedish and Finnish
	{"æøå", "é", 0},          // Danish and Norwegian
	{"áíóð", "éúýþæö", 15},   // Icelandic

	{"", "éèàüöäßñçåøæáíóúêôâãõîûùëïòìœ", 0}, // a list of names from all of those

	{"ąćęłóśż", "ńź", 15},       // Polish
	{"áčéěířšýžů", "úďňťó", 15}, // Czech
	{"áčéíšýžť", "úľňôäďó", 15}, // Slovak
	{"čšž", "ćđ", 15},           // Slovene and Croatian
	{"áéíóöőüúű", "", 15},       // Hungarian
	{"ăîşţ", "â", 15},           // Romanian

	{"оеаинтсрвлкмдпуяі", "ыьгзбчйхжшюцщэфъёїє", 15}, // Russian and its neighbours
}

// fit scores a lower-case letter.
func (a alphabet) fit(r rune) int {
	switch {
	case strings.ContainsRune(a.common, r):
		return 1
	case strings.ContainsRune(a.rare, r):
		return 0
	}
	return -3
}
