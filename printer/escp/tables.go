package escp

import (
	"fmt"
	"strings"

	"github.com/fanfold-printer/fanfold/internal/charset"
	"github.com/fanfold-printer/fanfold/printer"
)

// A table gives the characters of the codes above 127. It is one of the constants, or a code page's name.
type table string

const (
	ownTable    table = "" // the one that the printer's switches choose: --encoding
	italicTable table = "italic"
	userTable   table = "user"
)

// characters is what a job needs to look codes up.
type characters struct {
	decoder   printer.Decoder
	multibyte bool // so its bytes from 0x80 to 0x9F are never controls
	pages     map[table]*charset.CodePage
}

func newCharacters(o printer.Options) characters {
	c := characters{decoder: printer.NewDecoder(o.Encoding)}
	c.multibyte = o.Encoding == printer.UTF8 || charset.NewDoubleByte(string(o.Encoding)) != nil
	if !c.decoder.Decodes() {
		c.decoder = printer.NewDecoder("cp437")
	}
	return c
}

// codePage falls back on PC437.
func (c *characters) codePage(name table) *charset.CodePage {
	if c.pages[name] == nil {
		if c.pages == nil {
			c.pages = map[table]*charset.CodePage{}
		}
		if c.pages[name] = charset.LoadCodePage(string(name)); c.pages[name] == nil {
			c.pages[name] = c.codePage("cp437")
		}
	}
	return c.pages[name]
}

// assignTable is ESC ( t.
func (p *interpreter) assignTable(args []byte) bool {
	slot := args[0] &^ '0'
	if int(slot) >= len(p.Tables) {
		return false
	}
	name, ok := map[[2]byte]table{
		{0, 0}: italicTable, {1, 0}: "cp437", {1, 16}: "cp737", {3, 0}: "cp850", {7, 0}: "cp860", {8, 0}: "cp863", {9, 0}: "cp865",
		{10, 0}: "cp852", {11, 0}: "cp857", {12, 0}: "cp862", {14, 0}: "cp866", {15, 0}: "cp869", {17, 0}: "latin1",
		{28, 0}: "kamenicky", {29, 7}: "iso8859-7", {29, 15}: "latin9", {29, 16}: "latin1", {31, 0}: "latin5", {44, 0}: "cp858",
		{127, 1}: "latin1", {127, 2}: "latin2", {127, 7}: "iso8859-7",
	}[[2]byte(args[1:])]
	if !ok {
		name = table(fmt.Sprint(args[1], " ", args[2]))
	}
	p.setTable(slot, name)
	return true
}

func (p *interpreter) setTable(slot byte, name table) {
	if name != italicTable && charset.LoadCodePage(string(name)) == nil {
		p.warn(unknownTable, string(name))
		name = ownTable
	}
	p.Tables[slot] = name
	p.findControls()
}

func (p *interpreter) selectTable(n byte) {
	p.Table = n
	p.findControls()
}

func (p *interpreter) setUpperControls(on bool) {
	p.UpperControls = on
	p.findControls()
}

func eighthBit(set, unset byte) action {
	return do(func(p *interpreter) {
		p.SetBit, p.ClearBit = set, unset
		p.findControls()
	})
}

// A country is an international set, by its number in ESC R.
type country uint8

// nationalCodes are those that differ by country.
const nationalCodes = "#$@[\\]^`{|}~"

func nationalSet(c country) (string, bool) {
	const legal = 64
	sets := [...]string{
		nationalCodes,
		"#$à°ç§^`éùè¨",  // France
		"#$§ÄÖÜ^`äöüß",  // Germany
		"£$@[\\]^`{|}~", // United Kingdom
		"#$@ÆØÅ^`æøå~",  // Denmark I
		"#¤ÉÄÖÅÜéäöåü",  // Sweden
		"#$@°\\é^ùàòèì", // Italy
		"₧$@¡Ñ¿^`¨ñ}~",  // Spain I
		"#$@[¥]^`{|}~",  // Japan
		"#¤ÉÆØÅÜéæøåü",  // Norway
		"#$ÉÆØÅÜéæøåü",  // Denmark II
		"#$á¡Ñ¿é`íñóú",  // Spain II
		"#$á¡Ñ¿éüíñóú",  // Latin America
		"#$@[₩]^`{|}~",  // Korea
	}
	if int(c) < len(sets) {
		return sets[c], true
	}
	return "#$§°’”¶`©®†™", c == legal
}

func (p *interpreter) selectCountry(args []byte) bool {
	_, known := nationalSet(country(args[0]))
	if known {
		p.Country = country(args[0])
	}
	return known
}

const (
	// lowLetters are what a 9-pin printer has at the codes below 32.
	lowLetters = "àèùòì°£¡¿Ññ¤₧Ååç§ßÆæØø¨ÄÖÜäöüÉé¥"

	// controlPictures are what PC437 has there, and then at 127.
	controlPictures = " ☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼⌂"
)

// lowRune returns the character of a code below 128.
func (p *interpreter) lowRune(c byte) rune {
	switch i := strings.IndexByte(nationalCodes, c); {
	case c < ' ':
		return []rune(lowLetters)[c]
	case c == 0x7F:
		return '0' // the 9-pin printers' slashed zero
	case i >= 0 && p.Country != 0:
		set, _ := nationalSet(p.Country)
		return []rune(set)[i]
	}
	return rune(c)
}
