package sniff

import (
	"bytes"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/fanfold-printer/fanfold/internal/charset"
)

// IsEBCDIC reports whether the stream is text in that code.
func (s *Survey) IsEBCDIC() bool {
	const space, newLine, lineFeed = 0x40, 0x15, 0x25
	if s.FirstHigh < 0 && bytes.Count(s.Head, []byte{space}) < len(s.Head)/2 {
		return false
	}
	var counts [256]int
	for _, c := range s.Head {
		counts[c]++
	}
	table, _ := charset.EBCDIC("cp037")
	var letters, text int
	for c, n := range counts {
		switch ascii := table[c]; {
		case isLetter(ascii) || ascii >= '0' && ascii <= '9':
			letters += n
			fallthrough
		case ascii >= ' ' && ascii < 0x7F, ascii == '\n', ascii == '\r', ascii == '\f', ascii == 0,
			strings.ContainsRune("Ý¨¢¦¬", rune(ascii)): // brackets and letters in other forms
			text += n
		}
	}
	ends := counts[space] + counts[newLine] + counts[lineFeed]
	return letters >= 2 && 100*text >= 80*len(s.Head) && ends > 10*(counts[' ']+counts['\n']) && 3*letters >= text-ends-counts[0]
}

// EBCDICPage returns the form of EBCDIC that reads best, and any doubt about it.
// They differ only in some punctuation, and the national letters that replace it.
func (s *Survey) EBCDICPage() (string, *Doubt) {
	type form struct {
		name  string
		table *[256]byte
		score int
	}
	var forms []form
	for _, name := range charset.EBCDICNames(false) {
		table, _ := charset.EBCDIC(name)
		forms = append(forms, form{name, table, s.scoreEBCDIC(table) - []int{0, 5, 10, 15}[min(len(forms), 3)]})
	}
	slices.SortStableFunc(forms, func(a, b form) int { return b.score - a.score })
	best := forms[0]
	for _, second := range forms[1:] {
		differs := func(c byte) bool { return best.table[c] != second.table[c] }
		if i := slices.IndexFunc(s.Head, differs); i >= 0 && best.score-second.score < clearLead && s.hasAccents(best.table, second.table) {
			c := s.Head[i]
			return best.name, &Doubt{second.name, c, rune(best.table[c]), rune(second.table[c])}
		}
	}
	return best.name, nil
}

// hasAccents reports whether the first reading has a character beyond ASCII where the second differs.
// Without one it is plain English or program text, and there is nothing to doubt.
func (s *Survey) hasAccents(first, second *[256]byte) bool {
	return slices.ContainsFunc(s.Head, func(c byte) bool { return first[c] > 0x7F && first[c] != '¬' && first[c] != second[c] })
}

func (s *Survey) scoreEBCDIC(table *[256]byte) (total int) {
	var counts, senses [256]int
	for i, c := range s.Head {
		r := table[c]
		if counts[r]++; counts[r] > maxSamples || r <= ' ' || isLetter(r) {
			continue
		}
		at := func(d int) rune {
			if i+d < 0 || i+d >= len(s.Head) {
				return ' '
			}
			return rune(table[s.Head[i+d]])
		}
		senses[r] += spot{at(-2), at(-1), at(0), at(1), at(2)}.senseInEBCDIC()
	}
	text := make([]byte, min(len(s.Head), 4096))
	for i := range text {
		text[i] = table[s.Head[i]]
	}
	inLanguage := languageScores(text)
	for r, all := range counts {
		n := min(all, maxSamples)
		if n == 0 {
			continue
		}
		weight := int(point * math.Sqrt(float64(n)))
		total += senses[r] * weight / n
		if i := strings.IndexByte("[]{}", byte(r)); i >= 0 && 2*counts["[]{}"[i^1]] < all {
			total -= 3 * weight
		}
		for j, a := range alphabets {
			if r > 0x7F && isWordLetter(rune(r)) {
				inLanguage[j] += a.fit(unicode.ToLower(rune(r))) * weight
			}
		}
	}
	return total + slices.Max(inLanguage)
}

func (s spot) senseInEBCDIC() int {
	lowerWord := unicode.IsLower(s.left) && unicode.IsLower(s.right)
	switch {
	case s.r == '¬' && s.right == '=':
		return 3
	case s.r > 0x7F && isWordLetter(s.r):
		return s.letterSense() + 1
	case s.r > 0x7F:
		return s.symbolSense()
	case s.r == '|' && !lowerWord, strings.ContainsRune("[{`\\", s.r) && s.right > ' ' && !lowerWord, strings.ContainsRune("]}!", s.r) && s.left > ' ' && !isWordLetter(s.right),
		s.r == '!' && (s.right == '=' || s.startsWord()), s.r == '$' && s.byNumber():
		return 3
	case strings.ContainsRune("$#@", s.r) && !lowerWord:
		return 2 // IBM's names have them
	case lowerWord && s.r != '@':
		return -2
	}
	return 1
}
