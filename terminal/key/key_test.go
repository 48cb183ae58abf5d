package key_test

import (
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"github.com/fanfold-printer/fanfold/terminal/key"
)

func Example() {
	event, ok := key.Parse("shift+f6")
	fmt.Println(event, ok, event == key.Event{Code: key.F(6), Mod: key.Shift})
	// Output: Shift+F6 true true
}

func TestNamesParseBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		code := rapid.OneOf(rapid.Int32Range(0, 0x17f), rapid.Int32Range(int32(key.Enter), int32(key.F(64)))).Draw(t, "code")
		want := key.Event{Code: key.Code(code), Mod: key.Mod(rapid.IntRange(0, 7).Draw(t, "mod"))}
		if got, ok := key.Parse(want.String()); !ok || got != want {
			t.Fatalf("%q parsed as %v, %v", want, got, ok)
		}
	})
}

func TestUnknownNames(t *testing.T) {
	for _, name := range []string{"", "F0", "F65", "F+1", "12", "Shift+", "Meta+a", "\xff"} {
		if event, ok := key.Parse(name); ok {
			t.Errorf("%q parsed as %v", name, event)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("Ctrl+Shift++")
	f.Fuzz(func(t *testing.T, name string) {
		event, ok := key.Parse(name)
		if again, _ := key.Parse(event.String()); ok && again != event {
			t.Errorf("%q is %v, which is %v", name, event, again)
		}
	})
}
