package table

import (
	"cmp"
	"slices"

	"github.com/fanfold-printer/fanfold/terminal/internal/device"
	"github.com/fanfold-printer/fanfold/terminal/internal/profile"
	"github.com/fanfold-printer/fanfold/terminal/key"
)

// A program is a profile and its ancestors, compiled. Terminals may share one.
type program struct {
	base       *device.Model // the dialect that it extends, or nil
	rows, cols int
	printPaths []string
	codePage   string // the usual one, if that has eight bits
	settings   []action
	keys       map[key.Event]string
	keyCodes   map[byte]key.Event // how the host names the keys that it programs
	switches   []string
	rules      []*rule      // in order of rank
	branches   [256]*branch // by a sequence's first byte, once indexed
}

type rule struct {
	pattern profile.Pattern
	actions []action
	guard   condition // nil if the rule always applies
}

// A branch has the rules that can start with one byte, in order of rank.
type branch struct {
	rules    []*rule
	bySecond *[256][]*rule // nil if there are too few to be worth it
}

// The size of a terminal whose profile gives none.
const defaultRows, defaultCols = 24, 80

// compile reports every line that is wrong.
func compile(ancestry *profile.Ancestry, base *device.Model) (*program, error) {
	p := &program{base: base, rows: defaultRows, cols: defaultCols, keys: make(map[key.Event]string)}
	p.keyCodes, p.switches = make(map[byte]key.Event), findSwitches(ancestry)
	if base != nil {
		p.rows, p.cols, p.printPaths = base.Rows, base.Cols, slices.Clone(base.PrintPaths)
		p.codePage = base.CodePage
	}
	var errs []error
	for _, own := range ancestry.Profiles {
		settings, err := p.compileCalls(own.Settings, nil)
		p.settings = append(p.settings, settings...)
		errs = append(errs, err, p.addKeys(own.Keys))
	}
	for _, own := range slices.Backward(ancestry.Profiles) {
		errs = append(errs, p.addRules(own.Bindings))
	}
	return p, profile.Join(errs...)
}

// addRules puts one profile's bindings below the rules that there are.
func (p *program) addRules(bindings []profile.Binding) error {
	var errs []error
	overriding := len(p.rules)
	for _, b := range bindings {
		if slices.ContainsFunc(p.rules[:overriding], func(r *rule) bool { return r.guard == nil && r.pattern.SameShape(b.Pattern) }) {
			continue // or a print path that a derived profile has replaced would still be listed
		}
		actions, err := p.compileCalls(b.Calls, &b.Pattern)
		p.rules, errs = append(p.rules, &rule{b.Pattern, actions, p.guard(b.Calls)}), append(errs, err)
	}
	slices.SortStableFunc(p.rules[overriding:], func(a, b *rule) int {
		return cmp.Compare(b.pattern.Specificity(), a.pattern.Specificity())
	})
	return profile.Join(errs...)
}

// index sorts the rules by their first two bytes, so that few are ever tried.
func (p *program) index() *program {
	const few = 3
	for first := range p.branches {
		rules := admitting(p.rules, 0, byte(first))
		if len(rules) == 0 {
			continue
		}
		b := &branch{rules: rules}
		if len(rules) > few {
			b.bySecond = new([256][]*rule)
			for second := range b.bySecond {
				b.bySecond[second] = admitting(rules, 1, byte(second))
			}
		}
		p.branches[first] = b
	}
	return p
}

func admitting(rules []*rule, place int, c byte) []*rule {
	var some []*rule
	for _, r := range rules {
		if r.pattern.Admits(place, c) {
			some = append(some, r)
		}
	}
	return some
}
