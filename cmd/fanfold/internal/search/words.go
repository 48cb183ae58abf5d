package search

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// maxQueryWords keeps a query well inside FTS5's own limits.
const maxQueryWords = 100

// A word is a run of letters and digits, folded, and the bytes that it came from.
type word struct {
	folded   string
	from, to int
}

func wordsOf(text string) []word {
	var words []word
	from := -1
	end := func(to int) {
		if from < 0 {
			return
		}
		if folded := fold(text[from:to]); folded != "" {
			words = append(words, word{folded, from, to})
		}
		from = -1
	}
	for i, r := range text {
		if !unicode.IsLetter(r) && !unicode.IsNumber(r) && !unicode.IsMark(r) {
			end(i)
		} else if from < 0 {
			from = i
		}
	}
	end(len(text))
	return words
}

// fold takes away case, accents and width: a printout from 1982 may have any or none.
func fold(text string) string {
	if isASCII(text) {
		return strings.ToLower(text)
	}
	var folded strings.Builder
	for _, r := range norm.NFKD.String(text) {
		if unicode.IsLetter(r) || unicode.IsNumber(r) {
			folded.WriteString(plainLetters(unicode.ToLower(unicode.ToUpper(r))))
		}
	}
	return folded.String()
}

// plainLetters spells out the ligatures and struck letters, which Unicode doesn't take apart.
func plainLetters(r rune) string {
	switch r {
	case 'ß':
		return "ss"
	case 'æ':
		return "ae"
	case 'œ':
		return "oe"
	case 'ø':
		return "o"
	case 'ł':
		return "l"
	case 'đ', 'ð':
		return "d"
	}
	return string(r)
}

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// indexed returns text in which FTS5's ascii tokenizer sees the words of wordsOf.
func indexed(text string) string {
	if isASCII(text) {
		return text
	}
	var b strings.Builder
	for _, w := range wordsOf(text) {
		b.WriteString(w.folded)
		b.WriteByte(' ')
	}
	return b.String()
}

// A term is what stood between a query's spaces, such as AB-1234/7. Its words
// must be found side by side.
type term []string

func termsOf(query string) ([]term, error) {
	var terms []term
	count := 0
	for field := range strings.FieldsSeq(query) {
		var t term
		for _, w := range wordsOf(field) {
			t = append(t, w.folded)
		}
		if count += len(t); count > maxQueryWords {
			return nil, &QueryError{fmt.Sprintf("the search has over %d words; use fewer", maxQueryWords)}
		}
		if t != nil && !slices.ContainsFunc(terms, func(other term) bool { return slices.Equal(t, other) }) {
			terms = append(terms, t)
		}
	}
	return terms, nil
}

// expression gives terms to FTS5 as phrases. A folded word has no quote in it.
func expression(operator string, terms ...term) string {
	phrases := make([]string, len(terms))
	for i, t := range terms {
		phrases[i] = `"` + strings.Join(t, " ") + `"`
	}
	return strings.Join(phrases, " "+operator+" ")
}

func (t term) begins(words []word) bool {
	return len(words) >= len(t) && slices.EqualFunc(t, words[:len(t)], func(s string, w word) bool { return s == w.folded })
}
