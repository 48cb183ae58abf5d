package convert

import (
	"bytes"
	"encoding/json"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"pgregory.net/rapid"

	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/printer"
	"github.com/fanfold-printer/fanfold/render/text"
)

func printed(t *testing.T, stream string, flags ...string) (paper.Stack, Outcome) {
	t.Helper()
	job := Job{Source: io.NewSectionReader(strings.NewReader(stream), 0, int64(len(stream)))}
	for flag := range slices.Chunk(flags, 2) {
		if err := job.Settings.Set(flag[0], flag[1]); err != nil {
			t.Fatal(err)
		}
	}
	var sheets paper.Stack
	outcome, err := job.Print(t.Context(), &sheets)
	if err != nil {
		t.Fatalf("%.80q: %v", stream, err)
	}
	return sheets, outcome
}

func textOf(sheets paper.Stack) string {
	var pages []string
	for _, sheet := range sheets {
		pages = append(pages, strings.Join(text.Lines(sheet), "\n"))
	}
	return strings.Join(pages, "\f")
}

func kinds(warnings []printer.Warning) (all []string) {
	for _, w := range warnings {
		all = append(all, w.Kind)
	}
	return all
}

func encoded(t *testing.T, code encoding.Encoding, s string) string {
	out, err := code.NewEncoder().String(s)
	if err != nil {
		t.Fatal(err)
	}
	return out
}

func records(length int, lines ...string) (all string) {
	for _, line := range lines {
		all += line + strings.Repeat(" ", length-utf8.RuneCountInString(line))
	}
	return all
}

func TestListingsComeOutAsMeant(t *testing.T) {
	ebcdic := func(s string) string { return encoded(t, charmap.CodePage037, s) }
	const marked = "Thi\363 i\363 \341 lette\362 t\357 yo\365.\r\n"
	for _, c := range []struct {
		name, stream, want string
		flags, warnings    []string
	}{
		{name: "ASA", stream: "1TITLE\n one\n0two\n+___\n-three\n1NEXT\n", want: "TITLE\none\n\ntwo\n\n\nthree\fNEXT"},
		{name: "ASA turned off", stream: "1TITLE\n one\n0TWO\n", flags: []string{"carriage-control", "none"}, want: "1TITLE\n one\n0TWO"},
		{name: "numbers", stream: " 8 a\n 9 b\n10 c\n11 d\n 0.5\n1.5\n0.25\n-1\n", want: " 8 a\n 9 b\n10 c\n11 d\n 0.5\n1.5\n0.25\n-1"},
		{name: "changes", stream: " same\n+ new\n- old\n+more\n same\n", want: " same\n+ new\n- old\n+more\n same"},
		{name: "bare CR", stream: "\r\none\rtwo\rsix\r", want: "\none\ntwo\nsix"},
		{name: "bare CR and bold", stream: "Title\rTitle\r\none\rtwo\r\n", want: "Title\none\ntwo"},
		{name: "a picture of letters", stream: "MMMWWW\rXXXHHH\r\nMMWWWW\rOOOOXX\r\n", want: "MMMWWW\nMMWWWW"},
		{name: "PDP-10", stream: "ONE\r\023TWO\r\022FOUR\r\n", want: "ONE\nTWO\n\nFOUR"},
		{name: "accents", stream: "M\"\buller r'\besum'\be gar,\bcon\n", want: "Müller résumé garçon"},
		{name: "struck out", stream: "PAID IN FULL\r------------\r\n/\b0 0\b/\nPAID\r^^^^\n", want: "PAID IN FULL\n0 0\nPAID"},
		{name: "EBCDIC", stream: ebcdic("Stock report\u0085Bolts: $12.50\u0085"), want: "Stock report\nBolts: $12.50"},
		{name: "EBCDIC 1047", stream: encoded(t, charmap.CodePage1047, "int a[10], b[i];\u0085"), want: "int a[10], b[i];"},
		{name: "records", stream: ebcdic(records(133, "1STOCK REPORT", "0BOLTS", " NUTS")), want: "STOCK REPORT\n\nBOLTS\nNUTS"},
		{name: "cards", stream: records(80, "      PROGRAM X", "C     NOTE", "      END"), want: "      PROGRAM X\nC     NOTE\n      END"},
		{name: "records by flag", stream: "onetwo", flags: []string{"record-length", "3"}, want: "one\ntwo"},
		{name: "machine", want: "TITLE\n\nBOLTS\fNEXT", stream: "\x8b" + ebcdic(records(132, "")) + "\x11" + ebcdic(records(132, "TITLE")) +
			"\x01" + ebcdic(records(132, "BOLTS")) + "\x89" + ebcdic(records(132, "_____")) + "\x09" + ebcdic(records(132, "NEXT"))},
		{name: "machine, in lines", stream: "\x11A\n\x09B\n\x0b\n\x09C\n", want: "A\n\nB\n\nC"},
		{name: "Atari", stream: "10 PRINT \"HI\"\23320 END\233", want: "10 PRINT \"HI\"\n20 END"},
		{name: "WordStar", stream: strings.Repeat(marked, 2), want: "This is a letter to you.\nThis is a letter to you."},
		{name: "WordStar's commands", stream: ".op\r\n" + marked + ".PA\r\nEn\344\r\n", want: "This is a letter to you.\fEnd", warnings: []string{"dot-commands"}},
		{name: "Ctrl-Z", stream: "REPORT\r\n\032old buffer text\r\n", want: "REPORT", warnings: []string{"after-ctrl-z"}},
		{name: "an early Ctrl-Z", stream: "A\032B" + strings.Repeat(" ", 128) + "\n", want: "A⸮B"},
		{name: "code page 437", stream: "\xda\xc4\xc4\xbf\n\xb3 \xe9\xb3 N->\xec\n", want: "┌──┐\n│ Θ│ N->∞"},
		{name: "Kamenicky", stream: "P\xa9\xa1li\xa8 \x91lu\x9fou\x87k\x98 k\x96\xa4 \xa3p\x88l \x83\xa0belsk\x82 \xa2dy\n", want: "Příliš žluťoučký kůň úpěl ďábelské ódy"},
		{name: "Hebrew as DOS prints it", stream: encoded(t, charmap.CodePage862, "םולשתל םוכסה לש ןובשח\n"), want: "חשבון של הסכום לתשלום"},
	} {
		sheets, outcome := printed(t, c.stream, c.flags...)
		if got := textOf(sheets); got != c.want || !slices.Equal(kinds(outcome.Warnings), c.warnings) {
			t.Errorf("%s: got %q with %q, want %q", c.name, got, outcome.Warnings, c.want)
		}
	}
}

func TestOtherScriptsAreDetected(t *testing.T) {
	for want, codes := range map[string][]encoding.Encoding{
		"Κατάσταση αποθήκης για τον μήνα Ιανουάριο":               {charmap.Windows1253, charmap.ISO8859_7},
		"Müşteri bakiyesi ve ödeme günü için ayrıntılı döküm ağı": {charmap.Windows1254},
		"חשבון של הסכום לתשלום עבור החודש האחרון":                 {charmap.Windows1255, charmap.CodePage862},
		"Sąskaita už prekių ir paslaugų pardavimą, mokėtina suma": {charmap.Windows1257},
		"在庫一覧表 ボルトとナットの合計":                                        {japanese.ShiftJIS, japanese.EUCJP},
		"재고 목록 볼트와 너트의 합계":                                        {korean.EUCKR},
		"库存清单 螺栓和螺母的合计":                                           {simplifiedchinese.GBK},
		"庫存清單 螺栓和螺母的合計":                                           {traditionalchinese.Big5},
	} {
		for _, code := range codes {
			if sheets, outcome := printed(t, encoded(t, code, want+"\r\n")); textOf(sheets) != want || len(outcome.Warnings) > 0 {
				t.Errorf("%v: got %q with %q", code, textOf(sheets), outcome.Warnings)
			}
		}
	}
}

func TestAWideCharacterTakesTwoColumns(t *testing.T) {
	const table = "|品名|ボルト| 12|\n|name|bolts | 12|"
	sheets, _ := printed(t, encoded(t, japanese.ShiftJIS, table), "encoding", "sjis")
	runs := sheets[0].Runs
	if first, second := runs[len(runs)-2], runs[len(runs)-1]; first.X+first.Width() != second.X+second.Width() || textOf(sheets) != table {
		t.Errorf("got %+v", runs)
	}
}

func TestThePageLengthIsTheJobs(t *testing.T) {
	page := func(lines int) string { return strings.Repeat("line\r\n", lines) }
	for _, c := range []struct {
		name, stream string
		flags        []string
		pages, lines int
	}{
		{"66 lines", strings.Repeat(page(66)+"\f", 3), nil, 3, 66},
		{"70 lines", strings.Repeat(page(70)+"\f", 3), nil, 3, 70},
		{"88 lines, and a short page", strings.Repeat(page(88)+"\f", 2) + page(9), nil, 3, 88},
		{"70 lines with commands", strings.Repeat("\x1b[1m"+page(70)+"\f", 3), nil, 3, 70},
		{"88 lines at 8 an inch", "\x1b[2z" + strings.Repeat(page(88)+"\f", 3), nil, 3, 66},
		{"only blank lines run over", strings.Repeat(page(60)+strings.Repeat("\n", 8)+"\f", 3), nil, 3, 66},
		{"one long section", page(80) + "\f" + strings.Repeat(page(50)+"\f", 4), nil, 6, 66},
		{"cheques", page(42 * 3), []string{"page-lines", "42"}, 3, 42},
	} {
		sheets, outcome := printed(t, c.stream, c.flags...)
		if want := paper.Length(c.lines) * paper.Inch / 6; len(sheets) != c.pages || sheets[0].Height != want || sheets[c.pages-1].Height != want {
			t.Errorf("%s: %d pages of %g inches", c.name, len(sheets), sheets[0].Height.Inches())
		}
		if next, _ := json.Marshal(outcome.End); !outcome.End.IsZero() && !strings.Contains(string(next), `"page_length":871200`) {
			t.Errorf("%s: the next job starts in %s", c.name, next)
		}
	}
}

func TestAJobHasOneWidth(t *testing.T) {
	long := strings.Repeat("x", 81)
	for _, stream := range []string{long + "\fshort", "short\f\x1b[1m" + long, "é\f" + strings.Repeat("\t", 10) + "x"} {
		sheets, _ := printed(t, stream)
		if want := paper.Inch * 119 / 8; sheets[0].Width != want || sheets[1].Width != want || sheets[0].Extent.Right != paper.LeftMargin+81*paper.Inch/10 {
			t.Errorf("%q: got %+v and %+v", stream, sheets[0], sheets[1])
		}
	}
}

// The survey measures plain text by itself. A mode that changes nothing makes it be printed for that.
func TestBothWaysOfMeasuringAgree(t *testing.T) {
	pieces := rapid.SampledFrom([]string{"word ", "   ", "\t", "\b", "\r\n", "\n", "\f", strings.Repeat("x", 70), strings.Repeat("l\n", 35)})
	rapid.Check(t, func(r *rapid.T) {
		stream := "x\n" + strings.Join(rapid.SliceOfN(pieces, 0, 20).Draw(r, "pieces"), "")
		if slices.ContainsFunc(strings.Split(stream, "\f"), func(page string) bool { return strings.Count(page, "\n") >= 102 }) {
			r.Skip()
		}
		plain, _ := printed(t, stream, "carriage-control", "none")
		other, _ := printed(t, stream, "carriage-control", "none", "encoding", "latin1")
		if !reflect.DeepEqual(plain, other) {
			r.Fatalf("got %+v, and %+v", plain[0], other[0])
		}
	})
}

func TestAPictureALittleTooLongStaysOnItsPage(t *testing.T) {
	if sheets, _ := printed(t, "\033P1q"+strings.Repeat("!900~-", 133)+"!900B\033\\"); len(sheets) != 1 {
		t.Errorf("got %d pages", len(sheets))
	}
}

func FuzzChoose(f *testing.F) {
	for _, seed := range []string{"1A\n0B\n C\n", "\xc1\x40\xc2\x15", "one\rtwo\r\x13x\n", "\x11A\n\x09B\n", "\x82\xa0\x82\xa2\x1a.", "a\x9bb\x9b"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, stream []byte) {
		settings := Settings{MaxPages: 50, MaxDots: 20_000_000}
		if _, err := Stream(t.Context(), io.Discard, bytes.NewReader(stream), PDF, settings); err != nil && !Refused(err) {
			t.Fatal(err)
		}
	})
}
