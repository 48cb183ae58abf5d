// Package bidi turns a line that has Hebrew in it between the order in which it
// is read and that in which it is printed, from left to right. It is for lines in
// columns: each phrase stays where it is, and nothing moves across a gap of two spaces.
package bidi

import (
	"slices"
	"strings"
	"unicode"
)

// Has reports whether text may have a Hebrew letter.
func Has(text string) bool { return strings.IndexByte(text, 0xD7) >= 0 }

func isHebrew(r rune) bool { return 'א' <= r && r <= 'ת' }

// Flip reverses each Hebrew phrase, but not the numbers in it. It is its own inverse.
func Flip(text string) string {
	line := []rune(text)
	for from := 0; from < len(line); from++ {
		if !isHebrew(line[from]) {
			continue
		}
		last := from
		for i := from + 1; i < len(line) && !endsPhrase(line[i-1], line[i]); i++ {
			if isHebrew(line[i]) {
				last = i
			}
		}
		reverse(line[from : last+1])
		from = last
	}
	return string(line)
}

func endsPhrase(before, r rune) bool {
	return r == ' ' && before == ' ' || r == '|' || r >= '─' || unicode.IsLetter(r) && !isHebrew(r)
}

func reverse(phrase []rune) {
	const brackets = "()[]{}<>"
	slices.Reverse(phrase)
	for i := 0; i < len(phrase); i++ {
		if n := strings.IndexRune(brackets, phrase[i]); n >= 0 {
			phrase[i] = rune(brackets[n^1])
		} else if unicode.IsDigit(phrase[i]) {
			last := i
			for j := i + 1; unicode.IsDigit(phrase[j]) || j == last+1 && strings.ContainsRune(".,:/-", phrase[j]); j++ {
				if unicode.IsDigit(phrase[j]) {
					last = j
				}
			}
			slices.Reverse(phrase[i : last+1])
			i = last
		}
	}
}
