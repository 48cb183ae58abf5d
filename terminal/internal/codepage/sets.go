package codepage

import (
	"maps"
	"slices"
	"sync"

	"github.com/fanfold-printer/fanfold/internal/charset"
	"github.com/fanfold-printer/fanfold/terminal/internal/screen"
)

// A chart has the runs of characters in which a set differs from ASCII, each
// by its first code. Where ASCII's own would mislead, a run has
// charset.Undefined.
type chart map[byte]string

// wyseBoxes is the 16 graphic characters that every Wyse has.
const wyseBoxes = "┬└┌┐├┘│█┼┤─▒═┴║░"

// The scan of AXEL's chapter 3 has kept only a few characters of each graphic
// set. The Wyse sets are as Kermit 95 has them, which agrees with those few.
// IBM's has the codes that terminfo uses.
var charts = map[string]chart{
	"ascii":       {},
	"pc":          {0x00: " ☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼", 0x7F: "⌂"},
	"wyse-native": {0x10: wyseBoxes},
	"wyse-graphics-1": {
		'0': "⁰¹²³⁴⁵⁶⁷⁸⁹⸮⸮►◄▲▼",
		'`': "₀₁₂₃₄₅₆₇₈₉┘┐┌└┼▌▐─▄▀├┤┴┬│⸮╮╯╰╭▌",
	},
	"wyse-graphics-2": {'@': "┌⸮⸮⸮┐⸮⸮⸮└⸮⸮⸮┘⸮⸮⸮┬⸮⸮⸮┤⸮⸮⸮├⸮⸮⸮┴⸮⸮⸮─⸮⸮⸮│⸮⸮⸮┼"},
	"wyse-graphics-3": {'A': "╰╭╮╯└┌┐┘┼│─┤├┬┴⎺⎽◆⸮⸮⸮⸮▐▄▌▀⸮⸮⸮⸮▌"},
	"ibm-graphics":    {'`': "⸮⸮⸮⸮⸮⸮⸮⸮⸮⸮┘┐┌└┼⸮⸮─⸮⸮├┤┴┬│⸮⸮⸮⸮⸮⸮"},
}

var sets = sync.OnceValue(func() map[string]*screen.Half {
	all := make(map[string]*screen.Half)
	for name, runs := range charts {
		set := half(charset.ASCII.Rune)
		for first, run := range runs {
			copy(set[first:], []rune(run))
		}
		all[name] = set
	}
	return all
})

// Set returns the set of this name, or nil.
func Set(name string) *screen.Half { return sets()[name] }

// SetNames returns the names of the sets.
func SetNames() []string { return slices.Sorted(maps.Keys(charts)) }

// ROM returns the lower half of a PC's character generator, which has
// pictures where ASCII has controls.
func ROM() *screen.Half { return Set("pc") }
