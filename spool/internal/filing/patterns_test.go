package filing

import (
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestAPatternMatchesWhatItsExpressionDoes(t *testing.T) {
	parts := []string{"ab", "B", "(?i:ab)", "(a|bb)", "(ab)+", "(ba)*", "(bab)?", "b{0,2}", "(aa){1,2}", "^", "$", ".", "[ab]", "|"}
	rapid.Check(t, func(t *rapid.T) {
		expression := strings.Join(rapid.SliceOfN(rapid.SampledFrom(parts), 1, 4).Draw(t, "parts"), "")
		page := rapid.StringOfN(rapid.SampledFrom([]rune("abAB\n")), 0, 8, -1).Draw(t, "page")
		patterns, err := CompilePatterns(expression, "", "")
		if want := regexp.MustCompile("(?m)" + expression).MatchString(page); err != nil || patterns.banner.matches(page) != want {
			t.Fatalf("%q on %q should give %t (%v)", expression, page, want, err)
		}
	})
}
