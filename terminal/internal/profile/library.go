package profile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// formatVersion is the newest "format" line that this package reads.
const formatVersion = 1

// A Library is the profiles of some files, found by name.
type Library struct {
	// Parent, if not nil, has the names that this library lacks.
	Parent *Library

	entries []*entry
	byName  map[string]*entry
}

// An entry is a heading, and the unread lines below it.
type entry struct {
	Heading
	body string
}

// Add finds the headings in a file's text. The name is for messages.
func (l *Library) Add(file, text string) error {
	if l.byName == nil {
		l.byName = make(map[string]*entry)
	}
	var (
		e          *entry
		start, end int // of e's body
		err        error
	)
	at := Position{File: file}
	for line := range strings.Lines(text) {
		at.Line++
		end += len(line)
		switch keyword, rest := cutWord(line); {
		case keyword == "terminal", keyword == "family":
			rest, _, _ = strings.Cut(rest, " "+commentMark)
			name, title := cutWord(rest)
			e, start = &entry{Heading: Heading{At: at, Name: name, Title: title, Family: keyword == "family"}}, end
			l.entries = append(l.entries, e)
			err = l.register(name, e)
		case e == nil:
			err = checkPreamble(keyword, rest)
		case keyword == "alias":
			err = l.addAliases(e, rest)
		}
		if err != nil {
			return at.Wrap(err)
		}
		if e != nil {
			e.body = text[start:end]
		}
	}
	return nil
}

// checkPreamble checks a line above the first heading.
func checkPreamble(keyword, rest string) error {
	if keyword == "" || strings.HasPrefix(keyword, commentMark) {
		return nil
	}
	if keyword != "format" {
		return fmt.Errorf(`a profile starts with "terminal NAME TITLE", and a comment with %s`, commentMark)
	}
	word, _ := cutWord(rest)
	switch version, _ := strconv.Atoi(word); {
	case version < 1:
		return fmt.Errorf("format needs a version; write format %d", formatVersion)
	case version > formatVersion:
		return fmt.Errorf("the file is in format %d, and this fanfold reads format %d; use a newer fanfold", version, formatVersion)
	}
	return nil
}

func (l *Library) addAliases(e *entry, line string) error {
	names, err := split(line)
	for _, name := range names {
		e.Aliases = append(e.Aliases, name)
		err = cmp.Or(err, l.register(name, e))
	}
	return err
}

// isName keeps names to what is safe as the value of TERM.
func isName(name string) bool {
	return name != "" && name[0] != '-' && strings.Trim(name, "abcdefghijklmnopqrstuvwxyz+-_"+digits) == ""
}

func (l *Library) register(name string, e *entry) error {
	if !isName(name) {
		return fmt.Errorf("%q can't be a name; use small letters, digits, +, - and _", name)
	}
	if other := l.byName[name]; other != nil {
		return fmt.Errorf("the name %s is already taken, at %s", name, other.At)
	}
	l.byName[name] = e
	return nil
}

// Headings lists the library's own profiles, in the order of their files.
func (l *Library) Headings() []Heading {
	headings := make([]Heading, len(l.entries))
	for i, e := range l.entries {
		headings[i] = e.Heading
	}
	return headings
}

// A Ancestry is a profile with all that it extends.
type Ancestry struct {
	// Dialect is the terminal at the root that is written in Go, or "".
	Dialect string

	// Profiles has each ancestor once, before the profiles that extend it, and the
	// profile itself last.
	Profiles []*Profile
}

// Own returns the profile itself, without its ancestors.
func (g *Ancestry) Own() *Profile { return g.Profiles[len(g.Profiles)-1] }

// Ancestry reads the named profile and its ancestors. isDialect says which
// other names a profile may extend.
func (l *Library) Ancestry(name string, isDialect func(string) bool) (*Ancestry, error) {
	owner, e := l.find(name, nil)
	if e == nil {
		return nil, fmt.Errorf("there is no profile called %q", name)
	}
	t := resolver{isDialect: isDialect, done: make(map[*entry]bool)}
	if err := t.visit(owner, e); err != nil {
		return nil, err
	}
	return &t.Ancestry, nil
}

// find skips one entry, so that a user's wy50 can extend the wy50 that
// it hides.
func (l *Library) find(name string, except *entry) (*Library, *entry) {
	for ; l != nil; l = l.Parent {
		if e := l.byName[name]; e != nil && e != except {
			return l, e
		}
	}
	return nil, nil
}

type resolver struct {
	Ancestry
	isDialect func(string) bool
	path      []*entry // being read
	done      map[*entry]bool
}

func (t *resolver) visit(l *Library, e *entry) error {
	if t.done[e] {
		return nil
	}
	p, err := e.read()
	if err != nil {
		return err
	}
	t.path = append(t.path, e)
	for _, name := range p.Extends {
		switch owner, parent := l.find(name, e); {
		case parent == nil:
			err = p.extendsAt.Wrap(t.setDialect(name))
		case slices.Contains(t.path, parent):
			err = p.extendsAt.Wrap(fmt.Errorf("%s and %s extend each other", e.Name, name))
		default:
			err = t.visit(owner, parent)
		}
		if err != nil {
			return err
		}
	}
	t.path, t.done[e] = t.path[:len(t.path)-1], true
	t.Profiles = append(t.Profiles, p)
	return nil
}

func (t *resolver) setDialect(name string) error {
	if !t.isDialect(name) {
		return fmt.Errorf(`there is no terminal or family called %q to extend; "fanfold terminals" lists the terminals`, name)
	}
	if t.Dialect != "" && t.Dialect != name {
		return errors.New("a profile can't extend both " + t.Dialect + " and " + name)
	}
	t.Dialect = name
	return nil
}
