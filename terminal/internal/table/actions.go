package table

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/fanfold-printer/fanfold/terminal/internal/profile"
)

// An action changes the terminal's state. The arguments of its sequence are in m.args.
type action func(m *machine)

// A compiler makes the action that a call asks for. It reads the call's words
// in order, and reports mistakes with call.failf; its result is then unused.
type compiler func(c *call) action

// compilers has every action, by the name that profiles call it.
var compilers = sync.OnceValue(func() map[string]compiler {
	all := make(map[string]compiler)
	for _, some := range []map[string]compiler{
		cursorActions(),
		editActions(),
		attributeActions(),
		characterActions(),
		modeActions(),
		printActions(),
		switchActions(),
		formActions(),
		displayActions(),
		setActions(),
		colorActions(),
		reportActions(),
		keyActions(),
	} {
		maps.Copy(all, some)
	}
	return all
})

// A call is one use of an action in a profile.
type call struct {
	program *program
	pattern *profile.Pattern // nil in a setting
	words   []string         // not yet read
	err     error            // the first
}

func (p *program) compileCalls(calls []profile.Call, pattern *profile.Pattern) ([]action, error) {
	var (
		actions []action
		errs    []error
	)
	for _, written := range calls {
		compile := compilers()[written.Action]
		if compile == nil {
			errs = append(errs, written.At.Wrap(fmt.Errorf("there is no action or keyword %q; docs/reference/profiles.md lists them", written.Action)))
			continue
		}
		c := call{program: p, pattern: pattern, words: written.Words}
		actions = append(actions, compile(&c))
		if len(c.words) > 0 {
			c.failf(`doesn't take %q; put "then" between two actions`, c.words[0])
		}
		if c.err != nil {
			errs = append(errs, written.At.Wrap(fmt.Errorf("%s %w", written.Action, c.err)))
		}
	}
	return actions, profile.Join(errs...)
}

// always is the compiler of an action that takes no words.
func always(act action) compiler { return func(*call) action { return act } }

// failf says what is wrong, in words that follow the action's name.
func (c *call) failf(format string, values ...any) {
	if c.err == nil {
		c.err = fmt.Errorf(format, values...)
	}
}

// next reads a word, or returns "" if there are no more.
func (c *call) next() string {
	if len(c.words) == 0 {
		return ""
	}
	word := c.words[0]
	c.words = c.words[1:]
	return word
}

// accept reads a word if it is this one.
func (c *call) accept(word string) bool {
	return len(c.words) > 0 && c.words[0] == word && c.next() == word
}

// choose reads a word that must be one of the choices.
func choose[T any](c *call, choices map[string]T) T {
	choice, ok := choices[c.next()]
	if !ok {
		c.failf("needs one of: %s", strings.Join(slices.Sorted(maps.Keys(choices)), ", "))
	}
	return choice
}

func (c *call) onOrOff() bool { return choose(c, map[string]bool{"on": true, "off": false}) }

func (c *call) number(most int) int {
	n, err := strconv.Atoi(c.next())
	if err != nil || n < 1 || n > most {
		c.failf("needs a number from 1 to %d", most)
	}
	return n
}

// bytesUntil reads the bytes that the words spell, up to a word that separates two lists.
func (c *call) bytesUntil(separator string) string {
	end := slices.Index(c.words, separator)
	if end < 0 {
		end = len(c.words)
	}
	b, err := profile.Bytes(c.words[:end])
	c.words = c.words[end:]
	if err != nil {
		c.failf("needs bytes: %w", err)
	}
	if len(b) == 0 {
		c.failf("needs some bytes after it")
	}
	return string(b)
}

// bytes reads the bytes that the rest of the words spell.
func (c *call) bytes() string { return c.bytesUntil("") }

// wordBytes reads the bytes that one word spells.
func (c *call) wordBytes() string {
	rest := c.words[min(1, len(c.words)):]
	c.words = c.words[:len(c.words)-len(rest)]
	b := c.bytes()
	c.words = rest
	return b
}

// alternatives reads sequences with "or" between them.
func (c *call) alternatives() []string {
	list := []string{c.bytesUntil("or")}
	for c.accept("or") {
		list = append(list, c.bytesUntil("or"))
	}
	return list
}

// has reports whether the sequence has a numeric argument of this name.
func (c *call) has(name string) bool { return c.pattern != nil && c.pattern.HasNumber(name) }

// need requires numeric arguments.
func (c *call) need(names ...string) {
	for _, name := range names {
		if !c.has(name) {
			c.failf("needs <%s> in its sequence", name)
		}
	}
}

// needText requires the argument <text>.
func (c *call) needText() {
	if c.pattern == nil || !c.pattern.HasText("text") {
		c.failf("needs <text> in its sequence")
	}
}

// needSequence refuses an action as a setting.
func (c *call) needSequence() {
	if c.pattern == nil {
		c.failf("is not a setting; put a sequence and an arrow before it")
	}
}

// addPrintPath records a print path, for the list of terminals.
func (c *call) addPrintPath(path string) {
	if !slices.Contains(c.program.printPaths, path) {
		c.program.printPaths = append(c.program.printPaths, path)
	}
}
