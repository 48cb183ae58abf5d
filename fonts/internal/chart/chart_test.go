package chart

import (
	"fmt"
	"reflect"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"pgregory.net/rapid"
)

func read(text string) (Set, error) {
	return Read(fstest.MapFS{"g/a.txt": {Data: []byte(text)}}, "g", 8)
}

func band(names, row string, rows int) string {
	return names + "\n" + strings.Repeat(row+"\n", rows) + "\n"
}

var sample = "// A comment.\n" + band("# dot U+002F", "#....... .#...... .......#", 9) + "let = = # + dot + /\n"

func TestRead(t *testing.T) {
	for name, text := range map[string]string{
		"plain":            sample,
		"from Windows":     "\uFEFF" + strings.ReplaceAll(sample, "\n", "\r\n"),
		"with CR alone":    strings.ReplaceAll(sample, "\n", "\r"),
		"with tabs":        strings.ReplaceAll(sample, " ", "\t"),
		"no last line end": strings.TrimSpace(sample),
	} {
		set, err := read(text)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if got := string(set.Runes()); got != "#/=" {
			t.Fatalf("%s: read %q", name, got)
		}
		if got := set['='].Rows[8]; got != 0b10000011 {
			t.Errorf("%s: the sum's last row is %08b", name, got)
		}
	}
}

func TestErrorsNameTheLine(t *testing.T) {
	a := band("A", "#.......", 9)
	for text, want := range map[string]string{
		band("A", "#.......", 8):           "g/a.txt:1: 8 rows",
		band("A B", "#.......", 9):         "g/a.txt:2: 1 glyphs in this row, but line 1 names 2",
		band("A", "#......", 9):            `g/a.txt:2: this row of A is "#......"`,
		band("A", "#..o...#", 9):           `g/a.txt:2: this row of A is "#..o...#"`,
		band("U+00G9", "#.......", 9):      "g/a.txt:1: U+00G9 is not a character's code",
		band("😀", "#.......", 9):           "g/a.txt:1: U+1F600 can't be in a font",
		band("e\u0301", "#.......", 9):     `g/a.txt:1: "e\u0301" is neither`,
		"\n" + band("\xe9", "#.......", 9): "g/a.txt:2: not UTF-8",
		a + "let U+0041 = A":               "g/a.txt:12: U+0041 is already drawn at g/a.txt:1",
		a + "let B = A + acute":            "g/a.txt:12: acute is not drawn yet",
		a + "let B = A +":                  "g/a.txt:12: write",
		a + "let B = A - A":                "g/a.txt:12: write",
	} {
		if _, err := read(text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestOtherFormsNeedADraftGlyph(t *testing.T) {
	_, err := Load(fstest.MapFS{
		"glyphs/draft/a.txt":    {Data: []byte(band("A", "#.......", 9))},
		"glyphs/enhanced/a.txt": {Data: []byte(band("B", "#...............", 9))},
	})
	if want := "glyphs/enhanced: B (U+0042) needs a glyph in glyphs/draft too"; err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestWhatIsDrawnIsRead(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		height := rapid.SampledFrom([]int{Wires, LineRows}).Draw(t, "height")
		lines := make([]string, 1+height)
		want := Set{}
		for _, r := range rapid.SliceOfNDistinct(rapid.Int32Range('!', '~'), 1, 10, rapid.ID).Draw(t, "runes") {
			rows := rapid.SliceOfN(rapid.Uint16Max(255), height, height).Draw(t, "rows")
			want[r] = Glyph{Columns: 8, Rows: rows}
			lines[0] += fmt.Sprintf(rapid.SampledFrom([]string{"%c ", "%U "}).Draw(t, "spelling"), r)
			for y, row := range rows {
				for x := range 8 {
					lines[1+y] += string(".#"[row>>x&1])
				}
				lines[1+y] += "  "
			}
		}
		if got, err := read(strings.Join(lines, "\n")); err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("read %v, %v; want %v", got, err, want)
		}
	})
}

func FuzzRead(f *testing.F) {
	f.Add(sample)
	placed := regexp.MustCompile(`^g/a\.txt:\d+: `)
	f.Fuzz(func(t *testing.T, text string) {
		set, err := read(text)
		if err != nil && !placed.MatchString(err.Error()) {
			t.Errorf("an error without a line: %v", err)
		}
		for r, glyph := range set {
			if len(glyph.Rows) != Wires && len(glyph.Rows) != LineRows {
				t.Errorf("%q has %d rows", r, len(glyph.Rows))
			}
		}
	})
}
