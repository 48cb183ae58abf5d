package vt

import (
	"strings"

	"github.com/fanfold-printer/fanfold/internal/ansi"
)

// maxDefinition is the longest string that a key takes. A VT220 had this much
// for all its keys together.
const maxDefinition = 256

// userKeys are what Shift and a top-row key send, by the number in the key's own sequence.
type userKeys struct {
	locked  bool
	defined [35]string
}

// keyLoader reads DECUDK's data: "number/hex;number/hex".
type keyLoader struct {
	keys    *userKeys
	lock    bool
	number  int
	inValue bool
	value   []byte
	digits  int
}

// loadKeys handles DECUDK. Once the keys are locked, only a reset unlocks them.
func loadKeys(d *Dialect, seq *ansi.Sequence) {
	if d.userKeys.locked {
		return
	}
	if seq.Param(0, 0) == 0 {
		d.userKeys = userKeys{}
	}
	d.loader = &keyLoader{keys: &d.userKeys, lock: seq.Param(1, 0) == 0}
}

func (l *keyLoader) load(c byte) {
	digit := strings.IndexByte("0123456789abcdef0123456789ABCDEF", c) % 16
	switch {
	case c == ';':
		l.store()
	case c == '/':
		l.inValue = true
	case digit < 0:
	case !l.inValue:
		l.number = min(l.number*10+digit, len(l.keys.defined))
	case l.digits%2 == 1:
		l.value[len(l.value)-1] |= byte(digit)
		l.digits++
	case len(l.value) < maxDefinition:
		l.value = append(l.value, byte(digit)<<4)
		l.digits++
	}
}

func (l *keyLoader) store() {
	if l.inValue && l.number < len(l.keys.defined) {
		l.keys.defined[l.number] = string(l.value[:l.digits/2])
	}
	*l = keyLoader{keys: l.keys, lock: l.lock, value: l.value[:0]}
}

func (l *keyLoader) end() {
	l.store()
	l.keys.locked = l.lock
}
