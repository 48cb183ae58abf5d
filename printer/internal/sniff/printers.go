package sniff

import (
	"bytes"
	"regexp"
	"sync"
	"unicode/utf8"
)

// A printerSign is how a language that we lack is known. One sure command shows
// it, or two likely ones. It must have none of the commands in unless.
type printerSign struct{ name, sure, likely, unless string }

var printerSigns = []printerSign{
	{name: "ZPL", sure: `(?s)\A[\s\x00\x10\x7f]*(\^XA|(~[A-Z]{2}|CT~~|\$\{).*\^XA)`},
	{
		name:   "ESC/POS",
		sure:   `\x1dV[\x00\x0101AB]|\x1dv0[\x00-\x03]|\x1d\([kL].[\x00-\x1f]|\x1dk[\x00-\x06A-I]`,
		likely: `\x1d![\x00-\x02\x10-\x12\x20-\x22]|\x1d[BHbfw][\x00-\x06]|\x1d[LW].[\x00-\x02]|\x1b[EGM{V]\x01|\x1bE\x00|\x1bd[\x01-\x0a]([^\x00-\x03]|\z)`,
	},
	{name: "Diablo 630 output", sure: `\x1b\rP|\x1b\x1aI|\x1b\x1f[\x05-\x19]|\x1b\x1e[\x03-\x11]`, likely: `\x1b[\t\v\x1e\x1f][\x01-\x7e]|\x1b\f[\x21-\x7e]`},
	{
		name:   "ImageWriter output",
		sure:   `\x1bT\d\d[\x1b\r\n]|\x1bL0\d\d|\x1b[GS][01]\d{3}[^ -~\r\n\x1b]`,
		likely: `\x1b[GSFV]0\d{3}|\x1bT\d\d|\x1b[Nnqe!"]`,
		unless: `\x1b@|\x1bH\D|\x1bS[\x00\x01]|\x1b[!N][\x00-\x09\x10-\x1a]|\A[^\d]*\z|\A(?s:[^\x1b]|\x1b[^GSFVTL])*\z`,
	},
	{
		name:   "Okidata Microline output",
		sure:   `\x1b%[BCEFR]\d{3}|\x1b%[59].|\x03\x02|\x03\x0e|\x1b\x18[\x1b-\x1f]`,
		likely: `(?m)\x03[\x12\x14]|^[\x1c\x1d\x1e]\x1f|\x1b\x18|^[\x1c\x1d\x1e][ -~]{8}`,
		unless: `\x1b@|\A[^\x1b\x03]*\z`,
	},
}

type compiledSign struct{ sure, likely, unless *regexp.Regexp }

var compiledSigns = sync.OnceValue(func() (all []compiledSign) {
	compile := func(pattern string) *regexp.Regexp {
		if pattern == "" {
			pattern = `[^\x00-\x{10FFFF}]`
		}
		return regexp.MustCompile(pattern)
	}
	for _, s := range printerSigns {
		all = append(all, compiledSign{compile(s.sure), compile(s.likely), compile(s.unless)})
	}
	return all
})

// OtherPrinter names the printer language that the start of a stream is in, if it is one that we lack.
func OtherPrinter(head []byte) string {
	const searched = 4 << 10
	if len(head) > 2*searched { // a receipt ends by cutting the paper
		head = append(head[:searched:searched], head[len(head)-searched:]...)
	}
	if !bytes.ContainsAny(head, "\x03\x1b\x1d") && !bytes.Contains(head, []byte("^XA")) {
		return ""
	}
	// Chance gives binary data any command, so only its start is trusted.
	if hasControlsOfAllKinds(head) {
		head = head[:min(len(head), 128)]
	}
	ascii := bytes.Clone(head)
	for i, c := range ascii {
		ascii[i] = min(c, utf8.RuneSelf-1)
	}
	for i, s := range compiledSigns() {
		if (s.sure.Match(ascii) || len(s.likely.FindAllIndex(ascii, 2)) == 2) && !s.unless.Match(ascii) {
			return printerSigns[i].name
		}
	}
	return ""
}
