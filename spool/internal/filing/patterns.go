package filing

import (
	"cmp"
	"fmt"
	"regexp"
	"regexp/syntax"
	"strings"

	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/render/text"
	"github.com/fanfold-printer/fanfold/spool/archive"
)

// Patterns are a printer's regular expressions, each nil if it has none.
type Patterns struct{ banner, trailer, name *pattern }

// CompilePatterns takes the values of --banner, --trailer and --job-name.
func CompilePatterns(banner, trailer, name string) (Patterns, error) {
	var failure error
	compile := func(flag, text string) *pattern {
		if text == "" {
			return nil
		}
		tree, err := syntax.Parse(text, syntax.Perl)
		if err != nil {
			failure = fmt.Errorf("--%s: %w; put a backslash before each of *+?()[]{}|^$. that is meant as itself", flag, err)
			return nil
		}
		return &pattern{regexp.MustCompile("(?m)" + text), requiredText(tree)}
	}
	p := Patterns{compile("banner", banner), compile("trailer", trailer), compile("job-name", name)}
	return p, failure
}

// Divide reports whether the patterns divide a stream into jobs.
func (p Patterns) Divide() bool { return p.banner != nil || p.trailer != nil }

// findName returns the first match of the pattern for names, or its first group that matched.
func (p Patterns) findName(page string) (name string, found bool) {
	if !p.name.matches(page) {
		return "", false
	}
	match := p.name.FindStringSubmatch(page)
	return archive.Plain(strings.Join(strings.Fields(cmp.Or(cmp.Or(match[1:]...), match[0])), " ")), true
}

// A pattern has a text that is in every match. Looking for that first spares most
// pages the regular expression, which takes longer than printing them.
type pattern struct {
	*regexp.Regexp
	required string
}

func (p *pattern) matches(page string) bool {
	return p != nil && strings.Contains(page, p.required) && p.MatchString(page)
}

func requiredText(re *syntax.Regexp) (longest string) {
	switch {
	case re.Op == syntax.OpLiteral && re.Flags&syntax.FoldCase == 0:
		return string(re.Rune)
	case re.Op == syntax.OpConcat, re.Op == syntax.OpCapture, re.Op == syntax.OpPlus, re.Op == syntax.OpRepeat && re.Min > 0:
		for _, part := range re.Sub {
			if text := requiredText(part); len(text) > len(longest) {
				longest = text
			}
		}
	}
	return longest
}

func textOf(sheet *paper.Sheet) string { return strings.Join(text.Lines(sheet), "\n") }
