package escp

import (
	"slices"
	"strconv"
	"strings"

	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/printer/internal/raster"
)

// ibmCommands is Epson's, less those that IBM's printers lack, and then the differences.
// A few of Epson's stay, since compatible printers take them, but they are no sign of IBM's language.
func ibmCommands() []command {
	const lacked, tolerated = "\x01 #$%&(+./>?afgiklpqstw", "!@Mrx"
	commands := slices.DeleteFunc(epsonCommands(), func(c command) bool {
		return c.name == "\x7f" || len(c.name) > 1 && strings.IndexByte(lacked, c.name[1]) >= 0
	})
	for i, c := range commands {
		if len(c.name) > 1 && strings.IndexByte(tolerated, c.name[1]) >= 0 {
			commands[i].sign = noSign
		}
	}
	ink := func(i raster.Ink) action { return do(func(p *interpreter) { p.Ink = i }) }
	return append(commands, []command{
		{name: "\x12", effect: "10 characters an inch", run: do(func(p *interpreter) { p.Condensed = false; p.setPitch(paper.Inch / 10) })},
		{name: esc + ":", effect: "12 characters an inch", run: do(func(p *interpreter) { p.Condensed = false; p.setPitch(paper.Inch / 12) })},
		{name: esc + "P", effect: "proportional spacing", size: switchSize, run: onOff((*interpreter).setProportional), sign: sharedSign},
		{name: esc + "I", effect: "print mode", size: one, run: choice(23, (*interpreter).setPrintMode)},
		{name: esc + "_", effect: "overscore", size: one, run: onOff(func(p *interpreter, on bool) { p.setStyle(paper.Overline, on) })},
		{name: esc + "A", effect: "store a line spacing in dots", size: one, run: with(func(p *interpreter, n byte) { p.StoredSpacing = depth(n) * p.pinSpacing() }), sign: sharedSign},
		{name: esc + "2", effect: "start the stored line spacing", run: do((*interpreter).startStoredSpacing), sign: sharedSign},
		{name: esc + "4", effect: "top of form", run: do((*interpreter).setTopOfForm), sign: sharedSign},
		{name: esc + "5", effect: "line feed at each CR", size: switchSize, run: onOff(func(p *interpreter, on bool) { p.AutoFeed = on })},
		{name: esc + "R", effect: "tabs as at power-up", run: do(func(p *interpreter) { p.Tabs, p.Channels[0] = nil, nil })},
		{name: esc + "X", effect: "left and right margins", size: two, run: (*interpreter).setBothMargins, sign: sharedSign},
		{name: esc + "d", effect: "move right", size: two, run: moveBy120ths(1)},
		{name: esc + "e", effect: "move left", size: two, run: moveBy120ths(-1)},
		{name: esc + `\`, effect: "print codes as characters", size: counted(0, 0x7FF), run: extended((*interpreter).printAll), sign: noSign},
		{name: esc + "^", effect: "print a code as a character", size: one, run: (*interpreter).printAll, sign: sharedSign},
		{name: esc + "=", effect: "define characters", size: counted(0, 0x1FFF), run: extended((*interpreter).defineIBMGlyphs), sign: sharedSign},
		{name: esc + "Q", effect: "deselect the printer, which is not obeyed", size: one, run: ignore, sign: noSign},
		{name: esc + "j", effect: "stop printing, which is not obeyed", run: ignore, sign: noSign},
		{name: esc + "b", effect: "black", run: ink(raster.Black)},
		{name: esc + "c", effect: "cyan", run: ink(raster.Cyan), sign: noSign},
		{name: esc + "m", effect: "magenta", run: ink(raster.Magenta)},
		{name: esc + "y", effect: "yellow", run: ink(raster.Yellow)},
		{name: esc + "[@", effect: "double height and width", size: counted(3, 4), run: extended((*interpreter).setEnlargement)},
		{name: esc + "[-", effect: "score", size: counted(2, 2), run: func(p *interpreter, args []byte) bool { return p.setScore(args[2], args[3]) }},
		{name: esc + "[T", effect: "code page", size: counted(4, 5), run: extended((*interpreter).selectCodePage)},
		{name: esc + `[\`, effect: "vertical units", size: counted(4, 4), run: extended((*interpreter).setFeedUnit)},
		{name: esc + "[g", effect: "high-resolution bit image", size: counted(1, 0x7FFF), run: extended((*interpreter).printIBMImage), partial: true},
		{name: esc + "[K", effect: "initialize", size: counted(1, 32), run: do((*interpreter).reset)},
		{name: esc + "[d", effect: "print quality", size: counted(1, 1), run: extended(with(func(p *interpreter, n byte) { p.LetterQuality = n >= 0x80 }))},
	}...)
}

// switchSize takes an argument only if it is 0 or 1. Epson's command of the same name has none.
func switchSize(_ *interpreter, args []byte) int {
	if len(args) > 0 && args[0] > 1 && args[0]&^1 != '0' {
		return malformed
	}
	return 1
}

// setPrintMode reads the bits of ESC I: quality, the user's characters, and 12 or 17 characters an inch.
func (p *interpreter) setPrintMode(n byte) {
	p.LetterQuality, p.UserSet = n&2 != 0, n&4 != 0
	if n >= 8 {
		p.Pitch, p.Condensed = paper.Inch/paper.Length(10+n&8/4), n&16 != 0
	}
}

func (p *interpreter) startStoredSpacing() {
	if p.Spacing = p.StoredSpacing; p.Spacing == 0 {
		p.Spacing = inch / 6
	}
}

// setBothMargins takes column numbers, from 1. Zero leaves a margin as it is.
func (p *interpreter) setBothMargins(args []byte) bool {
	left, right := p.Left, p.Right
	if args[0] > 0 {
		left = p.columns(args[0] - 1)
	}
	if args[1] > 0 {
		right = p.columns(args[1])
	}
	return p.setMargins(left, right)
}

func moveBy120ths(direction paper.Length) action {
	return func(p *interpreter, args []byte) bool {
		return p.moveAcross(p.x + direction*paper.Length(word(args))*paper.Inch/120)
	}
}

// setEnlargement reads half bytes, in which 1 is single, 2 is double, and 0 is no change.
func (p *interpreter) setEnlargement(args []byte) bool {
	set := func(mode *bool, n byte) { *mode = n == 2 || n == 0 && *mode }
	set(&p.Tall, args[2]&0x0F)
	set(&p.DoubleFeed, args[2]>>4)
	if len(args) > 3 {
		set(&p.Wide, args[3]&0x0F)
	}
	return true
}

func (p *interpreter) selectCodePage(args []byte) bool {
	p.setTable(1, table("cp"+strconv.Itoa(int(args[2])<<8|int(args[3]))))
	return true
}

func (p *interpreter) setFeedUnit(args []byte) bool {
	perInch := depth(word(args[2:]))
	if args[2] <= 1 { // some drivers send the high byte first
		perInch = depth(args[2])<<8 | depth(args[3])
	}
	valid := perInch == 180 || perInch == 216 || perInch == 360
	if valid {
		p.FeedUnit = inch / perInch
	}
	return valid
}

// printIBMImage is ESC [ g, whose modes are Epson's under other numbers.
func (p *interpreter) printIBMImage(args []byte) bool {
	if len(args) == 0 {
		return false
	}
	mode, ok := map[byte]byte{0: 0, 1: 1, 2: 2, 3: 3, 8: 32, 9: 33, 11: 39, 12: 40}[args[0]]
	return ok && p.printColumns(mode, args[1:])
}
