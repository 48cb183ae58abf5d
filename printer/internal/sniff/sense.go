package sniff

import (
	"slices"
	"strings"
	"unicode"

	"github.com/fanfold-printer/fanfold/internal/ansi"
	"github.com/fanfold-printer/fanfold/internal/charset"
)

// A spot is a character with its neighbours.
type spot struct{ earlier, left, r, right, later rune }

// sense scores how well a sample reads in a code page: about 3 for a character
// that is just where one would expect it, and -3 for one that is out of place.
func sense(page *charset.CodePage, m *sample) int {
	at := func(i int) rune { return page.Rune(m[before+i]) }
	s := spot{at(-2), at(-1), at(0), at(1), at(2)}
	switch {
	case s.r == charset.Undefined:
		return -8
	case s.r == 0:
		return s.paddingSense()
	case isBox(s.r):
		return s.boxSense()
	case page.Rune(0xEC) == '∞' && isGreek(s.r) && !isWordLetter(s.left) && !isWordLetter(s.right):
		return 3 // code page 437 has some Greek letters, as symbols
	case unicode.ToLower(s.r) == 'õ' && slices.Contains(page[:], 'ų'):
		s.r++ // in Estonian it stands wherever ö may
		return s.letterSense()
	case isWordLetter(s.r):
		return s.letterSense()
	}
	return s.symbolSense()
}

func isBox(r rune) bool { return r >= '─' && r <= '■' }

func isWordLetter(r rune) bool {
	return unicode.IsLetter(r) && !strings.ContainsRune("ªºµⁿˆˇΩ", r)
}

func isGreek(r rune) bool  { return r >= 'Ά' && r <= 'ώ' }
func isHebrew(r rune) bool { return r >= 'א' && r <= 'ת' }

// hasOwnScript reports whether a letter is Greek, Cyrillic or Hebrew, whose words have no ASCII in them.
func hasOwnScript(r rune) bool { return r >= 'Ά' && r <= 'ת' }

const hebrewFinals = "ךםןףץ"

func isASCIILetter(r rune) bool { return r < unicode.MaxASCII && unicode.IsLetter(r) }

func oneOf(r rune, set string) bool { return strings.ContainsRune(set, unicode.ToLower(r)) }

func (s spot) inWord() bool     { return isWordLetter(s.left) && isWordLetter(s.right) }
func (s spot) startsWord() bool { return !isWordLetter(s.left) && isWordLetter(s.right) }
func (s spot) endsWord() bool   { return isWordLetter(s.left) && !isWordLetter(s.right) }
func (s spot) inCapitals() bool { return unicode.IsUpper(s.left) && unicode.IsUpper(s.right) }
func (s spot) inRun() bool      { return s.left == s.r && s.right == s.r }
func (s spot) alone() bool      { return s.left <= ' ' && s.right <= ' ' }

func (s spot) afterNumber() bool {
	return unicode.IsDigit(s.left) || s.left == ' ' && unicode.IsDigit(s.earlier)
}

func (s spot) byNumber() bool {
	return s.afterNumber() || unicode.IsDigit(s.right) || s.right == ' ' && unicode.IsDigit(s.later)
}

// paddingSense: padding comes in runs, or after a control that takes time.
func (s spot) paddingSense() int {
	if s.left < ' ' || s.right < ' ' {
		return 3
	}
	return 0
}

// arm returns how many lines leave a box piece, given those with one and those with two on that side.
func arm(r rune, single, double string) int {
	switch {
	case strings.ContainsRune("─┬┴┼╥╨╫"+single, r):
		return 1
	case strings.ContainsRune("═╦╩╬╤╧╪"+double, r):
		return 2
	}
	return 0
}

func rightArm(r rune) int { return arm(r, "┌└├╓╙╟", "╔╚╠╒╘╞") }
func leftArm(r rune) int  { return arm(r, "┐┘┤╖╜╢", "╗╝╣╕╛╡") }

// joins reports whether a line runs from one box piece into the next.
func joins(left, right rune) bool { return rightArm(left) > 0 && rightArm(left) == leftArm(right) }

// breaks reports whether two box pieces stand together whose lines don't meet.
func breaks(left, right rune) bool {
	return isBox(left) && isBox(right) && rightArm(left) != leftArm(right)
}

// misdrawn reports whether a box piece stands among others as no box has it.
func (s spot) misdrawn() bool {
	return s.inRun() || (breaks(s.left, s.r) || breaks(s.r, s.right)) && !joins(s.left, s.r) && !joins(s.r, s.right)
}

func (s spot) boxSense() int {
	upright, block := s.r == '│' || s.r == '║', s.r >= '▀'
	switch {
	case joins(s.left, s.r) && joins(s.r, s.right) && (s.r == '─' || s.r == '═'), block && s.inRun():
		return 4
	case !upright && s.misdrawn():
		return -2
	case upright && s.inWord():
		return 0
	case upright:
		return 2
	case isWordLetter(s.left) && s.left > unicode.MaxASCII, isWordLetter(s.right) && s.right > unicode.MaxASCII:
		return -3
	case joins(s.left, s.r), joins(s.r, s.right), block && (s.left >= '▀' || s.right >= '▀'):
		if isWordLetter(s.left) || isWordLetter(s.right) {
			return 1
		}
		return 3
	case isWordLetter(s.left) || isWordLetter(s.right):
		return -3
	}
	return -1
}

func (s spot) letterSense() int {
	switch {
	case s.left == ansi.BS || s.right == ansi.BS: // an overstrike hides the word
		return 2
	case s.inRun(), s.left > unicode.MaxASCII && isBox(s.right), isBox(s.left) && s.right > unicode.MaxASCII:
		return -4
	case hasOwnScript(s.r) && (isASCIILetter(s.left) || isASCIILetter(s.right)):
		return -4
	case !isWordLetter(s.left) && !isWordLetter(s.right):
		if oneOf(s.r, "àèéåáíįивскуоаяηοή") && !unicode.IsDigit(s.left) && !unicode.IsDigit(s.right) {
			return 1
		}
		return -3
	}
	return s.wordSense()
}

// wordSense scores a letter that has another beside it, by its case and its spelling.
func (s spot) wordSense() int {
	switch upper := unicode.IsUpper(s.r); {
	case unicode.IsDigit(s.left), upper && unicode.IsLower(s.left):
		return -3
	case !upper && s.r != 'ß' && (unicode.IsUpper(s.right) || unicode.IsUpper(s.left) && unicode.IsUpper(s.earlier)):
		return -2
	case upper && unicode.IsUpper(s.left) && unicode.IsLower(s.right):
		return -2
	case !hasOwnScript(s.r) && min(s.left, s.right) > unicode.MaxASCII && s.inWord(), !s.spelled():
		return -1
	case upper && unicode.IsLower(s.right) && s.earlier > ' ' && s.earlier != '.': // few words start with a capital
		return 1
	}
	return 2
}

// spelled reports whether a letter that is fussy about its place is in such a one.
func (s spot) spelled() bool {
	const vowels = "aeiouyáàâãéèêíóôõúäöü"
	switch unicode.ToLower(s.r) {
	case 'ß':
		return oneOf(s.left, vowels)
	case 'æ', 'ø', 'å':
		return !oneOf(s.left, vowels)
	case 'ñ':
		return oneOf(s.right, vowels)
	case 'ç':
		return oneOf(s.right, "aouãõâàó") || s.endsWord()
	case 'õ':
		return oneOf(s.right, "e")
	case 'ã':
		return oneOf(s.right, "oes") || s.endsWord()
	case 'ì', 'ù':
		return s.endsWord()
	case 'è':
		return !s.startsWord() && !oneOf(s.right, vowels)
	case 'ê', 'ô', 'û', 'î', 'â':
		return !oneOf(s.right, vowels)
	case 'ς':
		return s.endsWord()
	case 'σ':
		return !s.endsWord() || unicode.IsUpper(s.r)
	case 'ά', 'έ', 'ή', 'ί', 'ό', 'ύ', 'ώ':
		return !oneOf(s.right, "άέήίόύώ") && (!isGreek(s.right) || !oneOf(s.later, "άέήίόύώ"))
	case 'ך', 'ם', 'ן', 'ף', 'ץ':
		return !s.inWord()
	case 'ğ':
		return oneOf(s.left, vowels+"ı")
	case 'ð', 'ą', 'ę', 'ě', 'ů', 'ń', 'ы', 'ь', 'ъ':
		return !s.startsWord()
	}
	return true
}

// places says where each common symbol belongs.
var places = []struct {
	symbols string
	fits    func(spot) bool
}{
	{"’", func(s spot) bool { return s.left > ' ' && !s.inCapitals() }},
	{"’", func(s spot) bool {
		return oneOf(s.left, "cdjlno") && !isWordLetter(s.earlier) || oneOf(s.right, "st") && !isWordLetter(s.later)
	}},
	{"£¥€¢§±×÷°µ½¼¾‰≤≥≈", spot.byNumber},
	{"∞", func(s spot) bool { return !isWordLetter(s.left) && !isWordLetter(s.right) }},
	{"²³", func(s spot) bool {
		return s.left > ' ' && s.left < unicode.MaxASCII && !isWordLetter(s.right) && (!isWordLetter(s.earlier) || oneOf(s.left, "mnt"))
	}},
	{"ºª", func(s spot) bool { return unicode.IsDigit(s.left) || s.left == '.' }},
	{"°º", func(s spot) bool {
		return oneOf(s.left, "n") && !isWordLetter(s.earlier) || oneOf(s.right, "cf") && !isWordLetter(s.later)
	}},
	{"µ", func(s spot) bool { return s.startsWord() && !isWordLetter(s.later) }},
	{"Ω", func(s spot) bool {
		return s.afterNumber() || oneOf(s.left, "km") && !isWordLetter(s.earlier) && !isWordLetter(s.right)
	}},
	{"“‘„«»", func(s spot) bool {
		return (s.left <= ' ' || oneOf(s.left, "([=’'")) && s.right > ' ' && s.right != s.r
	}},
	{"¿¡", spot.startsWord},
	{"”“»«…™®", func(s spot) bool {
		return s.left > ' ' && s.left != s.r && !isBox(s.left) && !isWordLetter(s.right) && !isBox(s.right)
	}},
	{"–—•·©§«»€£±×≤≥≈½¼¾", spot.alone},
	{"–", func(s spot) bool { return unicode.IsDigit(s.left) && unicode.IsDigit(s.right) }},
	{"—", spot.inWord},
	{"·¯…", func(s spot) bool { return s.left == s.r || s.right == s.r }},
	{"·", func(s spot) bool { return oneOf(s.left, "l") && oneOf(s.right, "l") }},
	{"\u00A0", func(s spot) bool { return s.left == '«' || oneOf(s.right, ":;!?»%") || s.byNumber() }},
}

func (s spot) symbolSense() int {
	for _, p := range places {
		if strings.ContainsRune(p.symbols, s.r) && p.fits(s) {
			if s.r == '…' || s.r == '¡' { // in a PC's code pages they are à and í, which stand there as often
				return 2
			}
			return 3
		}
	}
	switch {
	case s.r == '\u00A0':
		return 0
	case s.inWord():
		return -3
	case isWordLetter(s.left) || isWordLetter(s.right):
		return -2
	}
	return -1
}
