package table

import "github.com/fanfold-printer/fanfold/terminal/internal/port"

func printActions() map[string]compiler {
	return map[string]compiler{
		"print-through": printThrough,
		"print-copy":    printCopy,
		"print-screen":  printScreen,
		"print-text":    printText,
		"print-bytes":   printBytes,
	}
}

// printThrough opens a transparent path. Its words are the sequences that may
// close it, with "or" between them.
func printThrough(c *call) action {
	c.needSequence()
	c.offers("transparent")
	ends := []string{c.bytesUntil("or")}
	for c.accept("or") {
		ends = append(ends, c.bytesUntil("or"))
	}
	sevenBit, eightBit := &port.Rule{End: ends, SevenBit: true}, &port.Rule{End: ends}
	return func(m *machine) {
		if m.mask == 0x7F {
			m.Port.Begin(sevenBit)
		} else {
			m.Port.Begin(eightBit)
		}
	}
}

func printCopy(c *call) action {
	on := c.onOrOff()
	if on {
		c.offers("auxiliary")
	}
	return func(m *machine) { m.copying = on }
}

func printScreen(c *call) action {
	c.needSequence()
	c.offers("print screen")
	return (*machine).PrintScreen
}

func printText(c *call) action {
	c.needText()
	c.offers("counted")
	return func(m *machine) { m.Port.Send(m.args.Text("text")) }
}

func printBytes(c *call) action {
	c.needSequence()
	data := []byte(c.bytes())
	return func(m *machine) { m.Port.Send(data) }
}

// autoPrint prints the line that the cursor is about to leave, if the user
// has pressed the auto print key.
func (m *machine) autoPrint() {
	if m.Port.AutoPrint {
		m.Port.PrintCursorLine(m.Screen, "\r\n")
	}
}
