package serial

import (
	"fmt"
	"log/slog"
	"math/bits"
	"strings"
	"time"

	"github.com/fanfold-printer/fanfold/spool/internal/input"
)

const (
	sampleSize   = 48
	hintInterval = 10 * time.Minute

	// lossInterval is short, so that the log tells which printouts to distrust.
	lossInterval = 10 * time.Second
)

// lineDiagnostics looks at what a line brings for signs of the wrong rate or parity,
// and at what the system says of the port.
type lineDiagnostics struct {
	log     *slog.Logger
	baud    int
	sample  []byte
	damaged int
	hinted  time.Time

	overruns int // as last told of
	told     time.Time
}

// checkRate only warns, because a port with no wire, such as a USB gadget's,
// keeps one rate and works at any. Over a character of ten bits, an error of a
// twentieth adds up to half a bit.
func (d *lineDiagnostics) checkRate(actual int) {
	if actual != 0 && max(actual-d.baud, d.baud-actual) > d.baud/20 {
		d.log.Warn(fmt.Sprintf("the port can't do %d baud and runs at %d; choose another --baud at both ends, or another adapter", d.baud, actual))
	}
}

func (d *lineDiagnostics) checkOverruns(overruns int) {
	if overruns > d.overruns && time.Since(d.told) >= lossInterval {
		d.log.Warn("characters were lost before fanfold could read them; lower --baud at both ends, or use a port with a larger buffer",
			"overruns", overruns-d.overruns)
		d.overruns, d.told = overruns, time.Now()
	}
}

func (d *lineDiagnostics) examine(chunk input.Chunk) {
	if time.Since(d.hinted) < hintInterval {
		return
	}
	for _, b := range chunk.Data {
		if b != 0 && b != 0x7F { // padding says nothing
			d.sample = append(d.sample, b)
		}
	}
	if d.damaged += len(chunk.Damaged); len(d.sample) < sampleSize {
		return
	}
	if hint := diagnose(d.sample, d.damaged, d.baud); hint != "" {
		d.hinted = time.Now()
		d.log.Warn(hint)
	}
	d.sample, d.damaged = d.sample[:0], 0
}

func diagnose(sample []byte, damaged, baud int) string {
	var high, odd, rare, rareBelow, lineEnds int
	for _, b := range sample {
		high += int(b >> 7)
		odd += bits.OnesCount8(b) & 1
		if rareControl(b) || b >= 0xF8 {
			rare++
		}
		if rareControl(b & 0x7F) {
			rareBelow++
		}
		if b&0x7F == '\r' || b&0x7F == '\n' {
			lineEnds++
		}
	}
	n := len(sample)
	textBelow := rareBelow <= n/20
	lines := textBelow && lineEnds > 0 // a rule of box characters would pass for any parity
	const eighthBit = "the eighth bit looks like %[1]s parity; if the host sends that, use --data-bits 7 --parity %[1]s"
	switch {
	case damaged > n/10 && textBelow:
		return "the text arrives with parity or framing errors; check --parity and --data-bits against the host"
	case lines && high == n:
		return fmt.Sprintf(eighthBit, "mark")
	case lines && high > 0 && odd == 0:
		return fmt.Sprintf(eighthBit, "even")
	case lines && high > 0 && odd == n:
		return fmt.Sprintf(eighthBit, "odd")
	case damaged > n/10, (rare > n/6 || rare > n/20 && high > n/4) && !mostlyUTF8(sample):
		return fmt.Sprintf("the data looks like noise; the host may not be sending at %d baud, so check --baud", baud)
	}
	return ""
}

// rareControl reports whether b is a control character that printouts hardly use.
func rareControl(b byte) bool {
	const usual = "\x00\a\b\t\n\v\f\r\x0e\x0f\x11\x13\x1b"
	return b&0x7F < 0x20 && strings.IndexByte(usual, b) < 0
}

// mostlyUTF8 allows for a character cut at each end of the sample.
func mostlyUTF8(sample []byte) bool {
	return len(sample)-len(strings.ToValidUTF8(string(sample), "")) <= 6
}
