package table

import (
	"fmt"
	"unicode"

	"github.com/fanfold-printer/fanfold/terminal/internal/device"
	"github.com/fanfold-printer/fanfold/terminal/internal/keyboard"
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
	if m.keyboard.ScanCodes {
		return keyboard.Scan(m.keyboard.Banked(event))
	}
	d := m.definition(event)
	if d.Route == keyboard.Local || d.Route == keyboard.Normal && m.localEdit && isEditing(event.Code) {
		m.actLocally(d.Sends)
		return ""
	}
	return d.Sends
}

// definition returns what the host has given to a key, or else the key's own string.
func (m *machine) definition(event key.Event) keyboard.Definition {
	for _, e := range [...]key.Event{event, m.keyboard.Banked(event)} {
		if d, ok := m.keyboard.Defined(e); ok {
			return d
		}
		if sends, ok := m.program.keys[e]; ok {
			return keyboard.Definition{Sends: sends}
		}
	}
	return keyboard.Definition{Sends: m.defaultKey(event)}
}

// defaultKey returns what a key sends that has no line in the profile.
func (m *machine) defaultKey(event key.Event) string {
	if m.base != nil {
		if sends := m.base.Key(event); sends != "" {
			return sends
		}
	}
	// Ignore a modifier that the terminal doesn't use, except on a function key, where
	// it would mean a different function.
	if sends, ok := m.program.keys[key.Event{Code: event.Code}]; ok && event.Code.Function() == 0 {
		return sends
	}
	if m.base != nil {
		return ""
	}
	if event.Code > unicode.MaxASCII {
		if code, ok := m.sets.page.Code(rune(event.Code)); ok {
			return string([]byte{code})
		}
	}
	return device.Typed(event)
}
