package charset

// iso646 are 7-bit codes, each with a national set in place of ASCII.
var iso646 = []struct {
	name string
	set  Set
}{
	{"iso646-ch", Swiss}, {"iso646-de", German}, {"iso646-es", Spanish}, {"iso646-fr", French},
	{"iso646-gb", British}, {"iso646-it", Italian}, {"iso646-nl", Dutch}, {"iso646-pt", Portuguese},
}

// NationalNames returns the names that [National] takes.
func NationalNames() (names []string) {
	for _, code := range iso646 {
		names = append(names, code.name)
	}
	return names
}

// National returns the set of a 7-bit national code, or false for any other name.
func National(name string) (Set, bool) {
	for _, code := range iso646 {
		if code.name == name {
			return code.set, true
		}
	}
	return ASCII, false
}
