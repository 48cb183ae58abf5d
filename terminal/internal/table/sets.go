package table

import (
	"cmp"
	"strings"

	"github.com/fanfold-printer/fanfold/terminal/internal/codepage"
	"github.com/fanfold-printer/fanfold/terminal/internal/screen"
)

func setActions() map[string]compiler {
	return map[string]compiler{
		"code-page":     codePage,
		"set":           nameSet,
		"load-set":      loadSet,
		"primary-set":   selectSet(func(m *machine) *byte { return &m.sets.primary }),
		"secondary-set": selectSet(func(m *machine) *byte { return &m.sets.secondary }),
		"shift":         shift,
		"write":         writeText,
	}
}

// sets are the character sets of a terminal that has more than one. The
// primary set serves the lower codes and the secondary set the upper, or
// while shifted both.
type sets struct {
	page               codepage.Page
	byCode             map[byte]*screen.Half // the host names a set, or a bank that holds one, by a byte
	primary, secondary byte                  // a code with no set means the code page
	shifted            bool
}

func (s *sets) store(code byte, set *screen.Half) {
	if s.byCode == nil {
		s.byCode = make(map[byte]*screen.Half)
	}
	s.byCode[code] = set
}

// updateTables makes the machine's tables from its sets.
func (m *machine) updateTables() {
	s := &m.sets
	m.lower = cmp.Or(s.byCode[s.primary], s.page.Lower, ascii())
	m.upper = cmp.Or(s.byCode[s.secondary], s.page.Upper)
	if s.shifted {
		m.lower = cmp.Or(m.upper, m.lower)
	}
}

// A codePageSetter is a dialect whose set-up has a code page.
type codePageSetter interface{ SetCodePage(codepage.Page) }

// codePage names the page that the terminal has, unless its set-up names another.
func codePage(c *call) action {
	name := c.next()
	usual, ok := codepage.Named(name)
	if !ok {
		c.failf("needs one of: %s", strings.Join(codepage.Names(), ", "))
	}
	if c.pattern == nil && usual.Upper != nil {
		c.program.codePage = name
	}
	return func(m *machine) {
		page, chosen := codepage.Named(m.CodePage)
		if !chosen {
			page = usual
		}
		if base, ok := m.base.(codePageSetter); ok {
			base.SetCodePage(page)
		}
		m.sets.page = page
		m.updateTables()
	}
}

// code reads the one byte by which the host names a set or a key.
func (c *call) code() byte {
	if b := c.wordBytes(); len(b) == 1 {
		return b[0]
	}
	c.failf("needs one byte")
	return 0
}

func nameSet(c *call) action {
	code := c.code()
	choices := map[string]func(*machine) *screen.Half{
		"lower-page": func(m *machine) *screen.Half { return m.sets.page.Lower },
		"upper-page": func(m *machine) *screen.Half { return m.sets.page.Upper },
	}
	for _, name := range codepage.SetNames() {
		choices[name] = func(*machine) *screen.Half { return codepage.Set(name) }
	}
	set := choose(c, choices)
	return func(m *machine) {
		m.sets.store(code, set(m))
		m.updateTables()
	}
}

// loadSet puts the set <n> in the bank <bank>. A set that the terminal lacks changes nothing.
func loadSet(c *call) action {
	c.need("bank", "n")
	return func(m *machine) {
		if set := m.sets.byCode[byte(m.args.Number("n", 0))]; set != nil {
			m.sets.store(byte(m.args.Number("bank", 0)), set)
			m.updateTables()
		}
	}
}

func selectSet(which func(*machine) *byte) compiler {
	return func(c *call) action {
		fixed, fromHost := byte(0), c.has("n")
		if !fromHost {
			fixed = c.code()
		}
		return func(m *machine) {
			if *which(m) = fixed; fromHost {
				*which(m) = byte(m.args.Number("n", 0))
			}
			m.updateTables()
		}
	}
}

func shift(c *call) action {
	on := c.onOrOff()
	return func(m *machine) {
		m.sets.shifted = on
		m.updateTables()
	}
}

func writeText(c *call) action {
	c.needText()
	return func(m *machine) { m.write(m.args.Text("text")) }
}

// character returns what a code shows as. A NUL is a null.
func (m *machine) character(c byte) rune {
	switch lower := m.shownLower(); {
	case c == 0:
		return 0
	case c >= 0x80 && m.upper != nil:
		return m.upper[c&0x7F]
	default:
		return lower[c&0x7F]
	}
}
