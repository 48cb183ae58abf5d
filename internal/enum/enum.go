// Package enum reads and writes the names of a setting's values, which count up from zero.
package enum

import (
	"fmt"
	"strings"
)

// Name returns the name of v. Each of names is a value's name, followed by its
// other spellings, with spaces between them.
func Name[T ~uint8](v T, names []string) string {
	if int(v) >= len(names) {
		return fmt.Sprintf("invalid(%d)", uint8(v))
	}
	name, _, _ := strings.Cut(names[v], " ")
	return name
}

// Parse sets v to the value that text spells, in any case. Its error lists the valid names.
func Parse[T ~uint8](v *T, text []byte, what string, names []string) error {
	valid := make([]string, len(names))
	for i, spellings := range names {
		for s := range strings.FieldsSeq(spellings) {
			if strings.EqualFold(s, string(text)) {
				*v = T(i)
				return nil
			}
		}
		valid[i] = Name(T(i), names)
	}
	return Unknown(what, string(text), valid)
}

// Unknown returns the error for a name that is none of the valid ones.
func Unknown(what, name string, valid []string) error {
	return fmt.Errorf("unknown %s %q; use one of %s", what, name, strings.Join(valid, ", "))
}
