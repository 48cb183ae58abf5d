package terminal

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
)

const (
	suggestions = 4  // how many names an error offers
	longestName = 64 // a longer name is truncated, to bound the work
)

// nearest returns the names of the models that a mistyped name most resembles.
func nearest(name string) []string {
	name = normalize(name[:min(len(name), longestName)])
	models := Models()
	distances := make(map[string]int, len(models))
	for _, m := range models {
		best := 2 * distance(name, normalize(m.Name))
		for _, other := range append(m.Aliases, m.Name, m.Title) {
			other = normalize(other)
			best = min(best, 2*distance(name, other))
			if len(name) > 2 && strings.Contains(other, name) {
				best = min(best, 1) // part of a name ranks above any typo
			}
		}
		distances[m.Name] = best
	}
	slices.SortStableFunc(models, func(a, b Model) int {
		return cmp.Or(cmp.Compare(distances[a.Name], distances[b.Name]), cmp.Compare(distance(name, a.Name), distance(name, b.Name)))
	})
	var names []string
	for _, m := range models[:min(len(models), suggestions)] {
		names = append(names, m.Name)
	}
	return names
}

// normalize removes case, spaces and punctuation.
func normalize(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

// distance is the edit distance: the insertions, deletions, substitutions and
// transpositions that turn a into b.
func distance(a, b string) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			if i == 0 || j == 0 {
				d[i][j] = i + j
				continue
			}
			d[i][j] = 1 + min(d[i-1][j], d[i][j-1], d[i-1][j-1])
			if a[i-1] == b[j-1] {
				d[i][j] = d[i-1][j-1]
			} else if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				d[i][j] = min(d[i][j], 1+d[i-2][j-2])
			}
		}
	}
	return d[len(a)][len(b)]
}
