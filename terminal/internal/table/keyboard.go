package table

import (
	"fmt"
	"slices"
	"unicode"

	"github.com/fanfold-printer/fanfold/terminal/internal/device"
	"github.com/fanfold-printer/fanfold/terminal/internal/profile"
	"github.com/fanfold-printer/fanfold/terminal/key"
)

func (p *program) addKeys(keys []profile.Key) error {
	var errs []error
	for _, k := range keys {
		event, ok := key.Parse(k.Name)
		if !ok {
			errs = append(errs, k.At.Wrap(fmt.Errorf("there is no key %q; keys have names such as Up, PageDown, F1 and Shift+Tab", k.Name)))
			continue
		}
		p.keys[event] = string(k.Sends)
	}
	return profile.Join(errs...)
}

// Key implements [device.Dialect].
func (m *machine) Key(event key.Event) string {
	if sends, ok := m.program.keys[event]; ok {
		return sends
	}
	if m.base != nil {
		return m.base.Key(event)
	}
	// A modifier that the terminal makes nothing of is no reason to lose a
	// key, except that a shifted function key is another function.
	if sends, ok := m.program.keys[key.Event{Code: event.Code}]; ok && event.Code.Function() == 0 {
		return sends
	}
	if m.upper != nil && event.Code > unicode.MaxASCII {
		if i := slices.Index(m.upper[:], rune(event.Code)); i >= 0 {
			return string([]byte{0x80 | byte(i)})
		}
	}
	return device.Typed(event)
}
