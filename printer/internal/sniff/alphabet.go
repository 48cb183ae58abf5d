package sniff

import (
	"bytes"
	"strings"
	"unicode"

	"github.com/fanfold-printer/fanfold/internal/charset"
)

// An alphabet holds the letters that a language has beyond ASCII. The wrong
// code page often gives letters too, but seldom those of any one language.
type alphabet struct {
	common, rare string
	handicap     int // for a language that DEC's printers seldom saw

	// words are some of its commonest that are all ASCII. In a script of its own,
	// they are instead the letters that make up half of any text.
	words string
}

var alphabets = []alphabet{
	{"", "", 0, "the of to and not with from this be"},                            // English
	{"äöüß", "é", 0, "der die das und nicht ist von mit den ein eine werden auf"}, // German
	{"éèàêç", "ôîûùâëïœ", 0, "le la les de des du et pas est pour une dans"},      // French
	{"áéíóúñ", "ü", 0, "el la de los las no que para del se por una"},             // Spanish
	{"àèéòùì", "", 0, "il di la non per che del della con una un sono"},           // Italian
	{"ãçáéíóõêú", "âôà", 0, "de do da que para com um uma os em ao foi"},          // Portuguese
	{"àéèóíòç", "úïü", 0, "el la de no les per amb els es una del"},               // Catalan
	{"ëéï", "èöóü", 0, "de het een van niet is en voor met te worden"},            // Dutch
	{"åäö", "éü", 0, "och inte att till ett ej fel vid ska ei ja on ole"},         // Swedish and Finnish
	{"æøå", "é", 0, "og ikke til af er et skal fejl feil ved fra"},                // Danish and Norwegian
	{"áíóð", "éúýþæö", 15, "og ekki er sem til"},                                  // Icelandic

	{"", "éèàüöäßñçåøæáíóúêôâãõîûùëïòìœ", 0, ""}, // a list of names from all of those

	{"ąćęłóśż", "ńź", 15, "nie w z do na jest dla lub"},                    // Polish
	{"áčéěířšýžů", "úďňťó", 15, "se je na pro nelze nebo ve v k byl jsou"}, // Czech
	{"áčéíšýžť", "úľňôäďó", 15, "sa je na pre nie alebo vo v bol"},         // Slovak
	{"čšž", "ćđ", 15, "je za se na ne ni nije ili u ali su"},               // Slovene and Croatian
	{"áéíóöőüúű", "", 15, "az nem egy vagy meg van hogy"},                  // Hungarian
	{"ăîşţ", "â", 15, "nu de la cu este pentru din"},                       // Romanian

	{"çğıöşüi", "âîû", 15, "ve bir bu ile veya olarak yok daha ya da"}, // Turkish
	{"ąčėįšųūž", "ę", 15, "ir yra ar su kad arba turi nepavyko kaip"},  // Lithuanian
	{"āēīšūņ", "ļčģķž", 15, "un ir ar nav vai uz par lai kas"},         // Latvian
	{"äõüö", "šž", 15, "ei ja on ole kui ka see mis saa"},              // Estonian

	{"оеаинтсрвлкмдпуяі", "ыьгзбчйхжшюцщэфъёїє", 15, "оеаинтср"}, // Russian and its neighbours
	{"αοιετσνηυρπκμλςάέίόή", "ωδγχθφβξζψύώϊϋΐ", 15, "αοιετσνηά"}, // Greek
	{"יוהלארתבמשנםע", "דקחפכןסגטצזךףץ", 15, "יוהלארתמ"},          // Hebrew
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

// languageScores starts each language with what it earns before its letters are
// counted: up to a few points for its words in a text.
func languageScores(text []byte) []int {
	const enough, each = 4, 3 * point / 2
	seen := map[string]bool{}
	for word := range bytes.FieldsSeq(text[:min(len(text), 4096)]) {
		if len(word) <= 8 {
			seen[strings.ToLower(string(word))] = true
		}
	}
	scores := make([]int, len(alphabets))
	for i, a := range alphabets {
		found := 0
		for word := range strings.FieldsSeq(a.words) {
			if seen[word] {
				found++
			}
		}
		scores[i] = min(found, enough)*each - a.handicap
	}
	return scores
}

// frequencyFit returns from about -1 to 1, for how well a script's commonest letters have their share.
func (a alphabet) frequencyFit(page *charset.CodePage, counts *[128]int64) float64 {
	if a.words == "" || a.words[0] < 0x80 {
		return 0
	}
	var all, commonest float64
	for i, n := range counts {
		if r := unicode.ToLower(page[i]); n > 0 && hasOwnScript(r) {
			if all += float64(n); strings.ContainsRune(a.words, r) {
				commonest += float64(n)
			}
		}
	}
	const chance, doubt = 0.42, 10 // letters that weigh against a short text's verdict
	return 6 * (commonest - chance*all) / (all + doubt)
}
