// Package apicheck holds fanfold to what it has released.
//
// The files in api/ list every exported name, command, flag and route. A test
// for each calls [Keep] with what the code has now, and fails if a listed line
// is gone. It fails for a new line too, so that nothing is promised by accident:
// make promise adds those. Nothing ever takes a line away.
package apicheck

import (
	"os"
	"slices"
	"strings"
	"testing"
)

// Keep checks the lines that describe the code against the list in a file.
func Keep(t testing.TB, file string, have []string) {
	t.Helper()
	data, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	promised := strings.FieldsFunc(string(data), func(r rune) bool { return r == '\n' || r == '\r' })
	for _, line := range missing(promised, have) {
		t.Errorf("promised in %s, but gone or changed: %s", file, line)
	}
	added := missing(have, promised)
	if os.Getenv("PROMISE_NEW_NAMES") == "" {
		for _, line := range added {
			t.Errorf("not in %s; if it is meant to last for good, run make promise: %s", file, line)
		}
		return
	}
	all := slices.Concat(promised, added)
	slices.Sort(all)
	if err := os.WriteFile(file, []byte(strings.Join(slices.Compact(all), "\n")+"\n"), 0o666); err != nil {
		t.Fatal(err)
	}
}

func missing(lines, from []string) []string {
	return slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return slices.Contains(from, line) })
}
