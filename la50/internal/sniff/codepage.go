package sniff

import (
	"slices"
	"strings"
	"unicode"

	"github.com/fanfold-printer/fanfold/internal/charset"
)

// DEC is the name of the reading that is DEC's Multinational set.
const DEC = "dec"

// candidates are the readings that are tried. A tie goes to the first.
var candidates = []string{DEC, "latin1", "cp1252", "cp437", "cp850"}

// A reading is a code page, and how much sense it makes of a stream.
type reading struct {
	name  string
	page  *charset.CodePage
	score int
}

// A Doubt is a second reading that makes nearly as much sense as the best, with
// a byte on which the two differ.
type Doubt struct {
	Name         string
	Code         byte
	Best, Second rune
}

// CodePage returns the best reading of the bytes above 0x7F, and any doubt about it.
func (s *Survey) CodePage() (string, *Doubt) {
	readings := make([]reading, len(candidates))
	for i, name := range candidates {
		r := reading{name: name, page: loadPage(name)}
		for j := range s.samples {
			r.score += sense(r.page, &s.samples[j])
		}
		readings[i] = r
	}
	slices.SortStableFunc(readings, func(a, b reading) int { return b.score - a.score })
	best := readings[0]
	for _, second := range readings[1:] {
		if doubt := s.compare(best, second); doubt != nil {
			return best.name, doubt
		}
	}
	return best.name, nil
}

// compare returns a doubt if best leads by less than a point for each sample
// that the two read differently.
func (s *Survey) compare(best, second reading) *Doubt {
	var doubt *Doubt
	differing := 0
	for i := range s.samples {
		c := s.samples[i].code()
		if a, b := best.page.Rune(c), second.page.Rune(c); a != b {
			if differing++; doubt == nil {
				doubt = &Doubt{second.name, c, a, b}
			}
		}
	}
	if best.score-second.score > differing {
		return nil
	}
	return doubt
}

func loadPage(name string) *charset.CodePage {
	if name != DEC {
		return charset.LoadCodePage(name)
	}
	page := charset.LoadCodePage("latin1")
	for i := 0x21; i < len(page); i++ {
		page[i] = charset.Multinational.Rune(byte(i))
	}
	page[len(page)-1] = 0 // DEL with its eighth bit set, which is padding
	return page
}

// A spot is a character with its neighbours.
type spot struct{ earlier, left, r, right rune }

// sense scores how well a sample reads in a code page: about 3 for a character
// that is just where one would expect it, and -3 for one that is out of place.
func sense(page *charset.CodePage, m *sample) int {
	s := spot{page.Rune(m[before-2]), page.Rune(m[before-1]), page.Rune(m.code()), page.Rune(m[before+1])}
	switch {
	case s.r == charset.Undefined:
		return -8
	case s.r == 0:
		return 1
	case isBox(s.r):
		return s.boxSense()
	case isWordLetter(s.r):
		return s.letterSense()
	}
	return s.symbolSense()
}

func isBox(r rune) bool { return r >= '─' && r <= '■' }

func isWordLetter(r rune) bool { return unicode.IsLetter(r) && !strings.ContainsRune("ªºµⁿˆ", r) }

func (s spot) inWord() bool { return isWordLetter(s.left) && isWordLetter(s.right) }

func (s spot) byNumber() bool {
	return unicode.IsDigit(s.left) || unicode.IsDigit(s.right) || s.left == ' ' && unicode.IsDigit(s.earlier)
}

func (s spot) boxSense() int {
	upright := s.r == '│' || s.r == '║'
	switch {
	case (isBox(s.left) || isBox(s.right)) && !s.inWord():
		return 3
	case upright && s.inWord():
		return 1
	case upright:
		return 2
	case isWordLetter(s.left) || isWordLetter(s.right):
		return -3
	}
	return -1
}

func (s spot) letterSense() int {
	const common, rare = "éèàüöäßñçåøæáíóúêôâãõîûùëïœ", "ðþýšžƒÿı"
	lower := unicode.ToLower(s.r)
	score := 0
	switch {
	case strings.ContainsRune(common, lower):
		score++
	case strings.ContainsRune(rare, lower), s.r > 'ž':
		score -= 2
	}
	switch upper := s.r != lower; {
	case s.left == s.r && s.right == s.r, s.left > unicode.MaxASCII && s.right > unicode.MaxASCII:
		return score - 4
	case !isWordLetter(s.left) && !isWordLetter(s.right):
		if strings.ContainsRune("àèéåÀÈÉ", s.r) && !unicode.IsDigit(s.left) {
			return score + 1
		}
		return score - 3
	case unicode.IsDigit(s.left), upper && unicode.IsLower(s.left):
		return score - 3
	case !upper && s.r != 'ß' && unicode.IsUpper(s.right), s.r == 'ß' && !isWordLetter(s.left):
		return score - 2
	}
	return score + 2
}

// places says where each common symbol belongs.
var places = []struct {
	symbols string
	fits    func(spot) bool
}{
	{"’", func(s spot) bool { return isWordLetter(s.left) }},
	{"£¥€¢§±×÷°µ½¼¾‰", spot.byNumber},
	{"²³ºª", func(s spot) bool { return s.left != ' ' && !isWordLetter(s.right) && s.left < unicode.MaxASCII }},
	{"°", func(s spot) bool { return s.left|0x20 == 'n' && !isWordLetter(s.earlier) || s.right == 'C' }},
	{"µ", func(s spot) bool { return !isWordLetter(s.left) && isWordLetter(s.right) }},
	{"“‘„«¿¡", func(s spot) bool { return s.left <= ' ' && isWordLetter(s.right) }},
	{"”»…™®", func(s spot) bool { return s.left > ' ' && s.left < unicode.MaxASCII && !isWordLetter(s.right) }},
	{"–—•·©§«»€£", func(s spot) bool { return s.left <= ' ' && s.right <= ' ' }},
	{"–", func(s spot) bool { return unicode.IsDigit(s.left) && unicode.IsDigit(s.right) }},
	{"—", spot.inWord},
}

func (s spot) symbolSense() int {
	for _, p := range places {
		if strings.ContainsRune(p.symbols, s.r) && p.fits(s) {
			if s.r == '…' { // in a PC's code pages it is à, which ends words as often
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
