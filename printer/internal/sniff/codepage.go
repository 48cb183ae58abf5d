package sniff

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/fanfold-printer/fanfold/internal/charset"
)

// DEC is the name of the reading that is DEC's Multinational set.
const DEC = "dec"

// Scores are in tenths of the points that one sample earns.
const (
	point = 10

	// clearLead is how far a reading must be ahead of another to leave no doubt.
	clearLead = 2 * point

	// A reading is poor if its samples earn less than this on average. Right
	// readings of translation catalogues earn 8 to 30; East Asian text, under 0.
	poorAverage = point / 2

	// fewestToJudge is how many different bytes it takes to call a reading poor.
	fewestToJudge = 4
)

// candidates are the readings that are tried. The rarer a code page, the more
// it must earn before it is believed. A tie goes to the first.
var candidates = []struct {
	name     string
	handicap int
}{
	{DEC, 0}, {"latin1", 0}, {"cp1252", 0}, {"cp437", 5}, {"cp850", 10},
	{"latin9", 25}, {"cp858", 30}, {"cp865", 30}, {"cp860", 30}, {"cp863", 45}, {"macroman", 40},
	{"cp1250", 10}, {"latin2", 10}, {"cp852", 15}, {"cp1251", 15}, {"cp866", 15}, {"koi8-r", 15},
	{"cp1253", 20}, {"iso8859-7", 20}, {"cp737", 20}, {"cp869", 30}, {"cp1254", 15}, {"cp857", 20},
	{"cp1255", 20}, {"cp862", 20}, {"cp1257", 20}, {"latin7", 60}, {"cp775", 25}, {"latin4", 50}, {"kamenicky", 25},
}

// A reading is a code page, and how much sense it makes of a stream.
type reading struct {
	name  string
	page  *charset.CodePage
	score int
}

// A Doubt is a second reading that makes nearly as much sense as the best, with
// a byte on which the two differ. A byte that is read as padding has the rune 0.
type Doubt struct {
	Name         string
	Code         byte
	Best, Second rune
}

// CodePage returns the best reading of the bytes above 0x7F, and any doubt about
// it. The usual code page, if one is named, starts with a clear lead.
func (s *Survey) CodePage(usual string) (string, *Doubt) {
	readings := make([]reading, len(candidates))
	for i, c := range candidates {
		if c.name == usual {
			c.handicap = -clearLead
		}
		page := loadPage(c.name)
		readings[i] = reading{c.name, page, s.score(page) - c.handicap}
	}
	slices.SortStableFunc(readings, func(a, b reading) int { return b.score - a.score })
	best := readings[0]
	for _, second := range readings[1:] {
		if best.score-second.score >= clearLead {
			break
		}
		for i := range s.samples {
			c := s.samples[i].code()
			if a, b := best.page.Rune(c), second.page.Rune(c); a != b {
				return best.name, &Doubt{second.name, c, a, b}
			}
		}
	}
	return best.name, nil
}

// score adds up how well each sample fits its place, and how well the letters
// among them fit one language.
func (s *Survey) score(page *charset.CodePage) int {
	var places [len(s.counts)]int
	joined := 0 // samples that are part of a word in a script of its own
	for i := range s.samples {
		m := &s.samples[i]
		if places[m.code()-0x80] += sense(page, m); hasOwnScript(page.Rune(m.code())) && hasOwnScript(page.Rune(m[before+1])) {
			joined++
		}
	}
	if s.languages == nil {
		s.languages = languageScores(s.Head)
	}
	total, weights, inLanguage := 0, 0, slices.Clone(s.languages)
	for i, r := range page {
		n := int(min(s.counts[i], maxSamples))
		if n == 0 {
			continue
		}
		weight := s.weight(i)
		total, weights = total+places[i]*weight/n, weights+weight
		if s.leftOpen(page, r) {
			total -= 2 * weight
		}
		if isWordLetter(r) && (!isGreek(r) || page.Rune(0xEC) != '∞' || places[i] <= 0) {
			for j, a := range alphabets {
				inLanguage[j] += a.fit(unicode.ToLower(r)) * weight
			}
		}
	}
	for j, a := range alphabets {
		inLanguage[j] += int(a.frequencyFit(page, &s.counts) * float64(weights*joined) / float64(max(len(s.samples), 1)))
	}
	return total + slices.Max(inLanguage)
}

// weight says how much the samples of byte 0x80+i count. They tend to say the
// same, so n count as its square root.
func (s *Survey) weight(i int) int {
	return int(point * math.Sqrt(float64(min(s.counts[i], maxSamples))))
}

// ReadsPoorly reports whether a code page makes little sense of the stream. If
// the best one does, the stream is in an encoding that we don't have.
func (s *Survey) ReadsPoorly(name string) bool {
	kinds, weights := 0, 0
	for i, n := range s.counts {
		if n > 0 {
			kinds, weights = kinds+1, weights+s.weight(i)
		}
	}
	return kinds >= fewestToJudge && (s.score(loadPage(name))-max(slices.Max(s.languages), 0))*point < poorAverage*weights
}

// partners holds quotation marks that come in pairs, and what may be the other of each.
var partners = map[rune]string{'„': "“”", '‘': "’‚", '«': "»", '»': "«"}

// leftOpen reports whether r is a quotation mark that has no partner in the stream.
func (s *Survey) leftOpen(page *charset.CodePage, r rune) bool {
	others, paired := partners[r]
	if !paired {
		return false
	}
	for i, other := range page {
		if s.counts[i] > 0 && strings.ContainsRune(others, other) {
			return false
		}
	}
	return true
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

// VisualOrder reports whether the stream's Hebrew is written from left to right.
// Five letters have a form that only ends a word.
func (s *Survey) VisualOrder(name string) bool {
	page, backward := loadPage(name), 0
	for i := 0; page != nil && i < len(s.samples); i++ {
		if m := &s.samples[i]; strings.ContainsRune(hebrewFinals, page.Rune(m.code())) {
			if isHebrew(page.Rune(m.rest()[0])) {
				backward++
			}
			if isHebrew(page.Rune(m[before-1])) {
				backward--
			}
		}
	}
	return backward > 0
}
