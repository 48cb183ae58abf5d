package key

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Parse is the reverse of [Event.String]. It takes names in any case, and
// reports whether it knew this one.
func Parse(name string) (Event, bool) {
	var e Event
	for {
		head, rest, _ := strings.Cut(name, "+")
		i := index(modNames[:], head+"+")
		if i < 0 || rest == "" {
			break
		}
		e.Mod |= 1 << i
		name = rest
	}
	if i := index(names[:], name); i >= 0 {
		e.Code = Enter + Code(i)
		return e, true
	}
	if r, size := utf8.DecodeRuneInString(name); size == len(name) && r != utf8.RuneError {
		e.Code = Code(r)
		return e, true
	}
	digits, isFunction := strings.CutPrefix(strings.ToUpper(name), "F")
	n, err := strconv.ParseUint(digits, 10, 8)
	if !isFunction || err != nil || n < 1 || n > maxFunction {
		return Event{}, false
	}
	e.Code = F(int(n))
	return e, true
}

func index(list []string, name string) int {
	return slices.IndexFunc(list, func(s string) bool { return strings.EqualFold(s, name) })
}
