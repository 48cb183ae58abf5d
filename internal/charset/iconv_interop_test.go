//go:build interop

package charset

import (
	"bytes"
	"os/exec"
	"testing"
)

// Each set is held against iconv's, but for the codes where DEC's chart departs
// from the national standard.
func TestInteropIconv(t *testing.T) {
	for _, c := range []struct {
		set     Set
		iconv   string
		high    byte
		departs string
	}{
		{Multinational, "DEC-MCS", 0x80, ""},
		{Katakana, "SHIFT_JIS", 0x80, ""},
		{German, "ISO646-DE", 0, ""},
		{Italian, "ISO646-IT", 0, ""},
		{Spanish, "ISO646-ES", 0, ""},
		{French, "ISO646-FR1", 0, ""},
		{FrenchCanadian, "ISO646-CA", 0, ""},
		{British, "ISO646-GB", 0, "~"},
		{JISRoman, "ISO646-JP", 0, "~"},
		{Swedish, "ISO646-SE2", 0, "$"},
		{Finnish, "ISO646-SE2", 0, "$@"},
		{ISONorwegianDanish, "ISO646-DK", 0, ""},
		{Portuguese, "ISO646-PT", 0, "@~"},
	} {
		var codes []byte
		var want []rune
		for code := byte('!'); code <= '~'; code++ {
			if r := c.set.Rune(code); r != Undefined && !bytes.ContainsRune([]byte(c.departs), rune(code)) {
				codes, want = append(codes, code|c.high), append(want, r)
			}
		}
		cmd := exec.Command("iconv", "-f", c.iconv, "-t", "UTF-8")
		cmd.Stdin = bytes.NewReader(codes)
		if out, err := cmd.Output(); err != nil || string(out) != string(want) {
			t.Errorf("%v (%v):\niconv %s\nours  %s", c.set, err, out, string(want))
		}
	}
}
