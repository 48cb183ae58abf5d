package la50

import (
	"bytes"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func detect(t *testing.T, stream string) Detection {
	t.Helper()
	d, err := Detect(strings.NewReader(stream), Config{}, State{})
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// printDetected returns the pages of a stream, and every warning about it.
func printDetected(t *testing.T, stream string) []string {
	t.Helper()
	d := detect(t, stream)
	r := printPieces(d.Config, State{}, []byte(stream))
	r.warnings = append(d.Warnings, r.warnings...)
	if d.Foreign != "" {
		return []string{d.Foreign}
	}
	return r.lines()
}

func encode(t *testing.T, e encoding.Encoding, text string) string {
	t.Helper()
	data, err := e.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func withParity(text string, bit func(ones int) int) string {
	data := []byte(text)
	for i, c := range data {
		data[i] |= byte(bit(bits.OnesCount8(c)) << 7)
	}
	return string(data)
}

func TestTheSameReportHoweverItIsSaved(t *testing.T) {
	const report = "STOCK REPORT\n\nBolts\t120\nN\bNuts   64\n\fPage two\n"
	want := []string{
		`text 1 0 0 "STOCK REPORT"`, `text 1 0 1/3 "Bolts"`, `text 1 4/5 1/3 "120"`,
		`text 1 0 1/2 "N" bold`, `text 1 1/10 1/2 "uts   64"`, `text 2 0 0 "Page two"`,
	}
	forms := map[string]func(string) string{
		"as it is":        func(s string) string { return s },
		"UTF-8 with BOM":  func(s string) string { return "\uFEFF" + s },
		"UTF-16LE":        func(s string) string { return encode(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), s) },
		"UTF-16BE":        func(s string) string { return encode(t, unicode.UTF16(unicode.BigEndian, unicode.UseBOM), s) },
		"bare UTF-16LE":   func(s string) string { return encode(t, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), s) },
		"bare UTF-16BE":   func(s string) string { return encode(t, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), s) },
		"mark parity":     func(s string) string { return withParity(s+"\x1a", func(int) int { return 1 }) },
		"even parity":     func(s string) string { return withParity(s, func(n int) int { return n % 2 }) + "\x00\x00" },
		"odd parity":      func(s string) string { return "\x00" + withParity(s, func(n int) int { return 1 - n%2 }) },
		"Ctrl-Z":          func(s string) string { return s + "\x1a\x1a\x00" },
		"padding":         func(s string) string { return strings.NewReplacer("\n", "\n\x00\x00\x00", "\r", "\r\x7f").Replace(s) },
		"leader":          func(s string) string { return strings.Repeat("\x00", 500) + s + strings.Repeat("\x00", 500) },
		"framed by feeds": func(s string) string { return "\f\f" + s + "\f\f" },
	}
	for name, form := range forms {
		for _, end := range []string{"\n", "\r\n", "\r", "\n\r"} {
			if got := printDetected(t, form(strings.ReplaceAll(report, "\n", end))); !slices.Equal(got, want) {
				t.Errorf("%s, with %q: got %q", name, end, got)
			}
		}
	}
}

// Each text must be read right and with no warning, in every code page that has it.
func TestCodePagesAreToldApart(t *testing.T) {
	pages := []encoding.Encoding{unicode.UTF8, charmap.ISO8859_1, charmap.Windows1252, charmap.CodePage437, charmap.CodePage850}
	for _, text := range []string{
		"café", "Müller", "Grüße aus Köln, Straße 5", "Équipe de Besançon à l'hôtel, été", "El niño comió ¿qué? ¡Año!",
		"Søren Kjærgård, søn af Bjørn", "São João, ação", "Ångström Västerås", "Total £12.50 at 20°C ±2",
		"“Quoted” text – it’s 5 € each…", "ÉTAT DES STOCKS GÉNÉRAL", "perché la città è così", "naïve maître île",
		"╔══════╦═══╗║ Name ║ 1 ║╚══════╩═══╝", "┌──┐ │é │ └──┘", "░░▒▒▓▓██ 50%", "3×4 = 12, 8÷2",
		"Acme® and Foo®", "½ cup, ¼ tsp", "Index ········ 5",
	} {
		for _, page := range pages {
			stream, err := page.NewEncoder().String("Line 1\r\n" + text + "\r\n")
			if err != nil {
				continue
			}
			if got, want := printDetected(t, stream), []string{`text 1 0 0 "Line 1"`, `text 1 0 1/6 "` + text + `"`}; !slices.Equal(got, want) {
				t.Errorf("%v: got %q, want %q", page, got[1:], want[1:])
			}
		}
	}
}

func TestAnEncodingThatWeLackIsNotMisreadSilently(t *testing.T) {
	thai := encode(t, charmap.Windows874, "รายงานสินค้าคงคลัง ยอดรวมของสลักเกลียวและน็อต ประจำเดือนมกราคม")
	if w := detect(t, "REPORT\r\n"+thai+"\r\n").Warnings; len(w) != 1 || w[0].Kind != "unsure-encoding" {
		t.Errorf("got %q", w)
	}
}

func TestDECStreamsStayDEC(t *testing.T) {
	for stream, want := range map[string]string{
		"le c\xF7ur de l'\xD7uvre": `text 1 0 0 "le cœur de l'Œuvre"`,
		"\x9b1mcaf\xE9\x9bm":       `text 1 0 0 "café" bold`,
		"\x90q@@\x9c":              `dots 1 0 0 144x72 ##`,
		"\x900;1q\"1;1@\x9c":       `dots 1 0 0 144x144 #`,
		"H\x8b2\x8cO":              `text 1 0 0 "H"`,
		"\x1b)I\x1b~\xB1\xB2\xB3":  `text 1 0 0 "ｱｲｳ"`,
		"\x1b*0\xEC\xF1\xEB":       `text 1 0 0 "┌─┐"`,
		"\x9bc":                    "reply \x1b[?17c",
	} {
		if got := printDetected(t, stream); got[0] != want || strings.HasPrefix(got[len(got)-1], "warn") {
			t.Errorf("%q: got %q, want %q", stream, got, want)
		}
	}
}

func TestAFirstAccentDeepInTheFile(t *testing.T) {
	for _, page := range []encoding.Encoding{unicode.UTF8, charmap.Windows1252, charmap.CodePage437} {
		for _, before := range []int{65_500, 65_519, 65_533, 65_534, 300_000} { // around the end of the first block
			stream := strings.Repeat("x", before%50) + strings.Repeat(strings.Repeat("x", 49)+"\n", before/50) + encode(t, page, "Müller é")
			if got := printDetected(t, stream); !strings.Contains(got[len(got)-1], `"Müller é"`) {
				t.Errorf("%v after %d bytes: got %q", page, before, got[len(got)-2:])
			}
		}
	}
}

// Text that the detector took for the inside of a string would print on one line, unannounced.
func TestDetectionReadsWhatPrintsAfterAString(t *testing.T) {
	for _, start := range []string{"\x1bX", "\x1b_ended by SUB\x1a", "\x1b]0;title\a", "\x1bP1$r\x18", "\x1bPq~\x1a~\x1b\\"} {
		if d := detect(t, start+"one\rtwo\rsix\r"); d.Config.LineEnds != CRLineEnds {
			t.Errorf("after %q the lines end in %v", start, d.Config.LineEnds)
		}
	}
}

func TestDoubtNamesTheOtherFlag(t *testing.T) {
	for stream, flag := range map[string]string{
		"voil\x85\n":            "--encoding cp1252",
		"Total\r_____":          "--line-ends cr",
		"Bl\xA0tt\n":            "--encoding cp437",
		"a\xFFb":                "is padding",
		"1 title\n a = 1\n c\n": "--carriage-control asa",
	} {
		if w := detect(t, stream).Warnings; len(w) != 1 || !strings.Contains(w[0].Message, flag) {
			t.Errorf("%q: got %v, want a word of %s", stream, w, flag)
		}
	}
	for _, stream := range []string{" 8 a\n 9 b\n10 c\n11 d\n", "  indented\n  text\n  here\n", "Total\r_____\r\n", "a\r  b\r    c\r\n",
		"ab\r\x1bPq-\x1b\\cd\r\x1bKef\n"} {
		if w := detect(t, stream).Warnings; len(w) != 0 {
			t.Errorf("%q: %v", stream, w)
		}
	}
}

func TestForeignFormats(t *testing.T) {
	noise := make([]byte, 4000)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise)
	for stream, want := range map[string]string{
		"%!PS-Adobe-3.0\n": "PostScript", "\x04%!\nshowpage": "PostScript", "%PDF-1.4\n": "PDF",
		"\x1b%-12345X@PJL JOB\r\n@PJL ENTER LANGUAGE=POSTSCRIPT\n%!PS\n": "PostScript",
		"\x1b%-12345X@PJL\r\n\x1bE":                                      "PCL",
		"\x1bE\x1b&l0OHello":                                             "PCL",
		"\x1b(s10H\x1b&a5CHello":                                         "PCL",
		"\x1b@Hello":                                                     "ESC/P",
		"\x1bx\x01\x1b-\x01Hello":                                        "ESC/P",
		"\x1bP0pS(E)P[0,0]V[99,99]\x1b\\\r\n":                            "ReGIS",
		"S(E)P[100,100]V[+50][,+50]C[+20]":                               "ReGIS",
		"\x89PNG\r\n\x1a\n":                                              "binary data (a PNG image)",
		string(noise):                                                    "binary data",

		string(noise[:1000]) + strings.Repeat("a message\x00", 3000):         "binary data",
		"P4\n64 9\n" + strings.Repeat("\x00\x00\x00\xFF\xF0\x00\x00\x00", 9): "binary data",
		"notes.txt" + strings.Repeat("\x00", 248) + "ustar\x0000":            "binary data (a tar archive)",
		"\x1b(G\x01\x00\x01": "ESC/P",
		"\uFEFF%!PS\n":       "PostScript",

		strings.Repeat("caf\xE9\x00\x00\r\n", 20): "",
		"%!important\n": "", "about %PDF- files": "", "\x1bEline\x1b(Btwo\x1b*<": "", "text\x1bPpS(E)\x1b\\": "",
		"\x01\x02header\x03\x04\r\n": "", "P[1] = V[2] + C[3]": "",
	} {
		if got := detect(t, stream).Foreign; got != want {
			t.Errorf("%.40q is %q, want %q", stream, got, want)
		}
	}
}

func TestFlagsAndTheLA50AreLeftAlone(t *testing.T) {
	for _, config := range []Config{{Model: LA50}, {Encoding: "cp850", LineEnds: CRLFLineEnds}} {
		d, err := Detect(bytes.NewReader([]byte("\xC8\xC9\x8D\x8A\rone\rtwo")), config, State{})
		if err != nil || d.Config != config || d.Findings != nil {
			t.Errorf("%+v became %+v (%v)", config, d, err)
		}
	}
}

func TestEncodingNames(t *testing.T) {
	for name, want := range map[string]Encoding{
		"auto": AutoEncoding, "UTF8": UTF8, "utf-16": UTF16LE, "ISO-8859-1": "latin1", "iso8859-15": "latin9",
		"Windows-1252": "cp1252", "PC-437": "cp437", "858": "cp858", "ibm860": "cp860", "ISO 8859-SG": "iso8859-sg", "dec-mcs": DEC,
	} {
		var got Encoding
		if err := got.UnmarshalText([]byte(name)); err != nil || got != want {
			t.Errorf("%s is %q (%v), want %q", name, got, err, want)
		}
	}
	if err := new(Encoding).UnmarshalText([]byte("morse")); err == nil || !strings.Contains(err.Error(), "cp437") {
		t.Errorf("morse: %v", err)
	}
}

// Each text must be read right and with no warning, in each code page named for it.
func TestCodePagesOfOtherLanguages(t *testing.T) {
	central := []encoding.Encoding{charmap.Windows1250, charmap.ISO8859_2, charmap.CodePage852}
	for text, pages := range map[string][]encoding.Encoding{
		"Faktura za usługi: ilość, wartość, należność główna, część":    central,
		"Přehled zboží: množství, částka, měsíční účet, příští středa":  central,
		"Számla összege, fizetési határidő, vevő, műszaki előírás, idő": central,
		"Отчет о движении товаров на складе за первый квартал":          {charmap.Windows1251, charmap.CodePage866, charmap.KOI8R},
		"СПИСОК СОТРУДНИКОВ ОТДЕЛА КАДРОВ":                              {charmap.Windows1251, charmap.CodePage866, charmap.KOI8R},
		"Seleção de operações: não há comissão, informações, São João":  {charmap.CodePage860, charmap.CodePage850, charmap.ISO8859_1},
		"Le cœur de l'œuvre coûte 12 €, déjà réglés, et sa sœur 15 €":   {charmap.ISO8859_15, charmap.Windows1252},
		"Größe, Gebühr, Rückgabe, Änderung, März, für, spätestens, Öl":  {charmap.Macintosh},
		"Das Feld »Name« fehlt, das Feld »Ort« auch":                    {charmap.CodePage437, charmap.ISO8859_1},
		"R = 10 kΩ, C = 22 µF at 25°C":                                  {charmap.CodePage437},
	} {
		for _, page := range pages {
			if got, want := printDetected(t, encode(t, page, text)), []string{`text 1 0 0 "` + text + `"`}; !slices.Equal(got, want) {
				t.Errorf("%v: got %q, want %q", page, got, want)
			}
		}
	}
}

func TestParityThatIsNearlyUTF8(t *testing.T) {
	stream := withParity("C1E2I4L7O8\r\n", func(n int) int { return n % 2 })
	if got, want := printDetected(t, stream), []string{`text 1 0 0 "C1E2I4L7O8"`}; !slices.Equal(got, want) {
		t.Errorf("% X: got %q", stream, got)
	}
}

func TestTheUsualEncodingSettlesOnlyWhatIsClose(t *testing.T) {
	for stream, want := range map[string]Encoding{"Stra\xE1e": "cp437", "Gr\xFC\xDFe aus K\xF6ln": DEC, "Straße": UTF8} {
		d, err := Detect(strings.NewReader(stream), Config{UsualEncoding: "cp437"}, State{})
		if err != nil || d.Config.Encoding != want || len(d.Warnings) > 0 {
			t.Errorf("%q is %v, want %v (%v, %v)", stream, d.Config.Encoding, want, d.Warnings, err)
		}
	}
}

func TestAnLFAfterLinesThatEndInCR(t *testing.T) {
	want := []string{`text 1 0 0 "one"`, `text 1 0 1/6 "two"`, `text 1 0 1/3 "six"`}
	if got := printDetected(t, "one\rtwo\rsix\n"); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
