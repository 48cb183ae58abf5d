package terminal_test

import (
	"bytes"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode"

	"pgregory.net/rapid"

	"github.com/fanfold-printer/fanfold/terminal"
	"github.com/fanfold-printer/fanfold/terminal/key"
)

type failer interface{ Fatalf(string, ...any) }

// A played terminal has been sent a stream, and had some keys pressed.
type played struct {
	*terminal.Terminal
	host, printer bytes.Buffer
}

func play(t failer, model terminal.Model, data []byte, size int) *played {
	p := new(played)
	p.Terminal = terminal.New(model, terminal.Config{Host: &p.host, Printer: &p.printer, Answerback: "answer"})
	for piece := range slices.Chunk(data, size) {
		if n, err := p.Write(piece); n != len(piece) || err != nil {
			t.Fatalf("took %d of %d bytes: %v", n, len(piece), err)
		}
	}
	for _, code := range []key.Code{key.Up, key.Enter, key.Pad1, key.F(6), 'é'} {
		_ = p.Press(key.Event{Code: code, Mod: key.Shift}) // the keyboard may be locked
	}
	if err := p.Flush(); err != nil {
		t.Fatalf("%v", err)
	}
	return p
}

// checkChunking plays a stream whole and in pieces, and compares all that can be observed.
func checkChunking(t failer, model terminal.Model, data []byte, size int) {
	whole, cut := play(t, model, data, len(data)+1), play(t, model, data, size)
	fail := func(what string, a, b any) {
		t.Fatalf("%s, %d by %d, %q: %s\nwhole: %#v\nin pieces of %d: %#v", model.Name, model.Rows, model.Cols, data, what, a, size, b)
	}
	status := whole.Status()
	if status != cut.Status() {
		fail("the status differs", status, cut.Status())
	}
	for _, c := range [...]struct{ what, whole, cut string }{
		{"the replies differ", whole.host.String(), cut.host.String()},
		{"the printout differs", whole.printer.String(), cut.printer.String()},
		{"the text differs", whole.Text(), cut.Text()},
	} {
		if c.whole != c.cut {
			fail(c.what, c.whole, c.cut)
		}
	}
	for row := range status.Rows {
		a, aSize := whole.Line(row)
		b, bSize := cut.Line(row)
		if aSize != bSize || len(a) != len(b) {
			fail(fmt.Sprint("the size differs in row ", row+1), aSize, bSize)
		}
		if row == status.Row && status.Col >= len(a) {
			fail("the cursor is off its line", status, len(a))
		}
		for i, c := range a {
			if d := &b[i]; c.Rune != d.Rune || c.Attr != d.Attr || c.Fg != d.Fg || c.Bg != d.Bg || !bytes.Equal(c.Dots, d.Dots) {
				fail(fmt.Sprint("a cell differs in row ", row+1), c, *d)
			}
			if unicode.IsControl(c.Rune) {
				fail("the screen holds a control", c, b[i])
			}
		}
	}
}

// fragments are what sequences are made of, so that random input has many valid ones.
var fragments = strings.Split("\x1b \x1b \x1b[ \x1b[ \x1b[? \x9b \x1bP \x1b\\ \x1b[5i \x1b[4i \x1b[04i \x1b[?5i \x1b[?2l \x1b< \x1bW \x1bX \x1bY "+
	"\x1b[61\"p \x1b[62\"p \x1b[?42h \x1b[?3h \x1b[?6h \x1b[4h \x1b[12l \x1b#6 \x1b(0 \x1b)0 \x1bN \x1b7 \x1b8 \x1bc {@ |17/41 "+
	"0 1 2 5 6 24 80 99999 ; ; A B C D H J K L M P X @ r m h l n i b S = \r \n \t \b \x0e \x0f \x18 \x1a \x00 \x13 \x12 \x14 \x84 \xe9 \xff text "+
	strings.Repeat("x", 79), " ")

func TestChunkingAStreamChangesNothing(t *testing.T) {
	models := terminal.Models()
	for _, name := range []string{"vt220", "vt102", "rainbow", "vt52", "any"} {
		t.Run(name, rapid.MakeCheck(func(rt *rapid.T) {
			model := models[rapid.IntRange(0, len(models)-1).Draw(rt, "model")]
			if name != "any" {
				model = lookup(t, name)
			}
			pieces := rapid.SliceOfN(rapid.SampledFrom(fragments), 10, 120).Draw(rt, "stream")
			checkChunking(rt, model, []byte(strings.Join(pieces, "")), rapid.IntRange(1, 9).Draw(rt, "size"))
		}))
	}
}

// axelFragments enter the modes that change how later bytes are read.
var axelFragments = strings.Split("\x1b \x1b \x1b \x1b[ \x1b[< \x1b[= \x9b \x1b[<0B \x1b[<1B \x1b[<1E \x1b[<0E \x1b[<0I \x1b[<1;0L \x1b[<0A \x1b[<6P \x1bQ5 "+
	"\x1b[11m \x1b[12m \x1b[10m \x1b[31;44m \x1b[m \x1b[K \x1b[5i \x1b[4i \x1b[?1i \x1b[?3h \x1b%G \x1b%@ \x1b\xfd\xfd \x1bU \x1bX \x1bc "+
	"\x1b& \x1b' \x1b) \x1b( \x1b, \x1b+ \x1bV \x1b= \x1bcG \x1bcF \x1bcM \x1bc@ \x1bcE \x1bcB \x1be2 \x1bGA \x1bG4 \x1b`; \x1b`H \x1bd. \x1bq \x1bz \x1bZ2 "+
	"\x1bP \x1b@ \x1bN \x1bL \x1b` \x1ba \x10\x12 \x10\x14 \x10 \x12 \x14 \x18 \x7f \x1b4 \x1b> \x1bX!! \x1b? \x1b/ "+
	"0 1 2 6 7 ! ~ / ; @ A E I P Q a b f r s \r \n \t \b \x05 \x0b \x0e \x1a \x1e \x00 \x81 \x88 \xc3 \xa9 \xe2 \xff "+strings.Repeat("x", 79), " ")

func TestChunkingAnAXELStreamChangesNothing(t *testing.T) {
	models := axelModels()
	rapid.Check(t, func(t *rapid.T) {
		pieces := rapid.SliceOfN(rapid.SampledFrom(axelFragments), 20, 150).Draw(t, "stream")
		for range 3 {
			model := models[rapid.IntRange(0, len(models)-1).Draw(t, "model")]
			checkChunking(t, model, []byte(strings.Join(pieces, "")), rapid.IntRange(1, 9).Draw(t, "size"))
		}
	})
}

// fuzzSizes are rows and columns, with zeros for the model's own. Reading a
// whole screen back costs a hundred times what a short stream does, and on a
// small one every stream meets the edges.
var fuzzSizes = [...][2]int{{4, 10}, {1, 1}, {1, 9}, {2, 2}, {3, 1}, {3, 5}, {6, 17}, {0, 0}}

// fuzzModels fuzzes some models, from the cases of some scripts. An input is
// a byte each for the model, the screen's size and the pieces' size, and then
// the stream: as arguments of their own, these three would take most mutations.
func fuzzModels(f *testing.F, models []terminal.Model, scripts string, fragments []string) {
	index := make(map[string]int)
	for i, m := range models {
		for _, name := range append(m.Aliases, m.Name) {
			index[name] = i
		}
		// Seeds are short, since the time to minimize a find goes as its length squared.
		from := i * 7 % len(fragments)
		f.Add(append([]byte{byte(i), byte(i), 0}, strings.Join(fragments[from:min(from+12, len(fragments))], "")...))
	}
	paths, _ := filepath.Glob(scripts)
	for _, path := range paths {
		for n, c := range readScript(f, path) {
			if i, ok := index[c.models[n%len(c.models)]]; ok {
				f.Add(append([]byte{byte(i), 0, byte(n % 3)}, c.stream(f)...))
			}
		}
	}
	f.Fuzz(func(t *testing.T, input []byte) {
		if len(input) < 3 {
			return
		}
		model := models[int(input[0])%len(models)]
		if size := fuzzSizes[int(input[1])%len(fuzzSizes)]; size[0] > 0 {
			model.Rows, model.Cols = size[0], size[1]
		}
		checkChunking(t, model, input[3:], int(input[2])+1)
	})
}

// stream returns all that the host sends in a case.
func (c scriptCase) stream(t testing.TB) (sent string) {
	for _, s := range c.steps {
		if s.verb == "send" {
			sent += (&player{TB: t, step: s}).text()
		}
	}
	return sent
}

func FuzzTerminal(f *testing.F) { fuzzModels(f, terminal.Models(), "testdata/dec-*.txt", fragments) }
func FuzzAXEL(f *testing.F)     { fuzzModels(f, axelModels(), "testdata/axel-*.txt", axelFragments) }
