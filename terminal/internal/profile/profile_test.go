package profile

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func pattern(t testing.TB, text string) Pattern {
	t.Helper()
	words, err := split(text)
	if err != nil {
		t.Fatal(err)
	}
	p, err := ParsePattern(words)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestArguments(t *testing.T) {
	for _, c := range []struct{ pattern, input, want string }{
		{"ESC = <row+32> <col+32>", "\x1b=)Q", "row=9 col=49"},
		{"^P <col> <row>", "\x101\t", "col=49 row=9"},
		{"ESC 1 <col%80> <row%24>", "\x1b1P9", "col=0 row=9"},
		{"ESC [ <row:dec+1> ; <col:dec+1> H", "\x1b[10;050H", "row=9 col=49"},
		{"ESC [ <row:dec+1> ; <col:dec+1> H", "\x1b[ 1; 2H", "row=0 col=1"},
		{"ESC ^E <col:dec2>", "\x1b\x0549", "col=49"},
		{"^P <col:bcd>", "\x10\x49", "col=49"},
		{"~ <col:SP..o-48>", "~!", "col=81"},
		{"ESC d @..O", "\x1bdC", "n=3"},
		{"ESC <n:...9>", "\x1b/", "n=1"},
		{`ESC " # <`, "\x1b\"#<", ""},
		{`ESC "a b" 0x8A // comment`, "\x1ba b\x8a", ""},
		{"ESC f <text> CR", "\x1bfHello\r", "text=Hello"},
		{"ESC <label:text3>", "\x1babc", "label=abc"},
		{"ESC <n:dec> v <text:text=n>", "\x1b2v\r\x1b", "n=2 text=\r\x1b"},
		{"ESC [ <text:list> ; m", "\x1b[7;41;m", "text=7;41"},
		{"ESC z <text:quoted>", "\x1bz/menu/", "text=menu"},
	} {
		p, args := pattern(t, c.pattern), new(Args)
		for cut := range len(c.input) {
			if _, outcome := p.Match([]byte(c.input[:cut]), 0xFF, args); outcome != Partial {
				t.Errorf("%s: %q is not a partial match", c.pattern, c.input[:cut])
			}
		}
		n, outcome := p.Match([]byte(c.input+"7 more"), 0xFF, args)
		var got []string
		for _, a := range args.list {
			if p.HasText(a.name) {
				got = append(got, a.name+"="+string(args.Text(a.name)))
			} else {
				got = append(got, fmt.Sprintf("%s=%d", a.name, args.Number(a.name, -1)))
			}
		}
		if outcome != Whole || n != len(c.input) || strings.Join(got, " ") != c.want {
			t.Errorf("%s on %q: outcome %d, %d bytes, %q; want %q", c.pattern, c.input, outcome, n, got, c.want)
		}
	}
}

func TestMismatches(t *testing.T) {
	for _, c := range [][2]string{
		{"ESC d @..O", "\x1bdP"},
		{"ESC <n:dec> R", "\x1bR"},
		{"ESC <n:dec2>", "\x1b4x"},
		{"ESC <n:dec> R", "\x1b" + strings.Repeat("9", maxDigits+1)},
		{"ESC f <text> CR", "\x1bf" + strings.Repeat("x", maxText+1)},
		{"ESC <n:dec> v <text:text=n>", "\x1b99999v"},
	} {
		if _, outcome := pattern(t, c[0]).Match([]byte(c[1]), 0xFF, new(Args)); outcome != Mismatch {
			t.Errorf("%s on %.20q: outcome %d, want a mismatch", c[0], c[1], outcome)
		}
	}
}

func load(text string) (*Ancestry, error) {
	l := new(Library)
	if err := l.Add("t.profile", text); err != nil {
		return nil, err
	}
	return l.Ancestry("t", func(name string) bool { return strings.HasPrefix(name, "vt") })
}

func TestErrorsNameTheLine(t *testing.T) {
	for _, c := range [][2]string{
		{"# a comment\nterminal t", ":1: a profile starts with"},
		{"format 2\nterminal t", ":1: the file is in format 2"},
		{"terminal T;", `:1: "T;" can't be a name`},
		{"terminal t\nfamily f\nalias t", ":3: the name t is already taken, at t.profile:1"},
		{"terminal t\n\nextends nothing", `:3: there is no terminal or family called "nothing"`},
		{"terminal t\nextends f\nfamily f\nextends t", ":4: f and t extend each other"},
		{"terminal t\nextends vt52 vt100", ":2: a profile can't extend both"},
		{"terminal t\n1B 41 -> up", `:2: "1B" is not a byte`},
		{"terminal t\nESC A->up", ":2: this sequence has no action"},
		{"terminal t\nESC A ->", ":2: an action is missing"},
		{"terminal t\n-> up", ":2: the sequence is missing"},
		{"terminal t\nESC \"abc -> up", ":2: the string"},
		{"terminal t\nESC <row:octal> -> move", `:2: "<row:octal>": the forms are`},
		{"terminal t\nESC <text> -> message", ":2: <text> must be followed"},
		{"terminal t\nESC <text:text=n> -> message", `:2: "<text:text=n>": no number called "n"`},
		{"terminal t\nESC <a> -> up\n^[ <b> -> down", ":3: line 2 has already bound"},
		{"terminal t\nkey F1..F4 ESC A..C", ":2: A..C is 3 bytes, for 4 keys"},
		{"terminal t\nsheet x\nkey F4..F1", ":3: \"F4..F1\" is not a run of keys"},
	} {
		if _, err := load(c[0]); err == nil || !strings.Contains(err.Error(), "t.profile"+c[1]) {
			t.Errorf("%q: got %v, want %s", c[0], err, c[1])
		}
	}
}

func TestAncestry(t *testing.T) {
	g, err := load("terminal t\nextends a b\nkey F1..F2 ^A @..A CR\nfamily a\nextends root\nfamily b\nextends root\nfamily root\nextends vt52")
	if err != nil {
		t.Fatal(err)
	}
	var order []string
	for _, p := range g.Profiles {
		order = append(order, p.Name)
	}
	if got := strings.Join(order, " "); got != "root a b t" || g.Dialect != "vt52" {
		t.Errorf("the lineage is %s, on %s", got, g.Dialect)
	}
	if k := g.Own().Keys[1]; k.Name != "F2" || string(k.Sends) != "\x01A\r" {
		t.Errorf("the second key is %s, sending %q", k.Name, k.Sends)
	}
}

func TestOnlyWhatIsAskedForIsRead(t *testing.T) {
	if _, err := load("terminal t\nsize 24 80\nterminal other\nnot -> <a profile"); err != nil {
		t.Error(err)
	}
}

// The machine relies on this when it buffers bytes: once a prefix has
// matched or failed, what follows it changes nothing.
func TestAnOutcomeIsFinal(t *testing.T) {
	parts := []string{"1", "a", "0..5", "<b>", "<n:dec>", "<d:dec2>", "<text> a", "<t:text2>", "<q:quoted>", "<l:list>", ";"}
	rapid.Check(t, func(rt *rapid.T) {
		p := pattern(t, "a "+strings.Join(rapid.SliceOfN(rapid.SampledFrom(parts), 0, 4).Draw(rt, "parts"), " "))
		data := []byte("a" + rapid.StringMatching(`[a19 ;]{0,10}`).Draw(rt, "data"))
		wantN, want := p.Match(data, 0xFF, new(Args))
		for cut := range data {
			if n, outcome := p.Match(data[:cut], 0xFF, new(Args)); outcome != Partial && (outcome != want || n != wantN) {
				rt.Fatalf("%q gives outcome %d, and %q gives %d", data[:cut], outcome, data, want)
			}
		}
	})
}
