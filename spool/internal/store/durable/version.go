package durable

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
)

// ErrNewer means that a file was written in a format later than this program's.
var ErrNewer = errors.New("upgrade fanfold to read it; it was left untouched")

// ErrUnknown means that a file is sound JSON in a known format, but has a field
// or a value that this program doesn't know, as a later release may write.
var ErrUnknown = errors.New("upgrade fanfold to read it; it was left untouched")

// Decode reads a stored JSON object whose "format" is at most newest. It passes
// over fields that it doesn't know, so it is for a file that is only shown.
func Decode[T any](path string, data []byte, newest int, into *T) error {
	if err := checkFormat(path, data, newest); err != nil {
		return err
	}
	return Unknown(path, json.Unmarshal(data, into))
}

// DecodeStrictly is like [Decode], for a file that will be obeyed or written
// again. A field that it doesn't know is an error.
func DecodeStrictly[T any](path string, data []byte, newest int, into *T) error {
	if err := checkFormat(path, data, newest); err != nil {
		return err
	}
	return Unknown(path, UnmarshalStrictly(data, into))
}

// checkFormat reads the version first and alone, since a later format may change the rest.
func checkFormat(path string, data []byte, newest int) error {
	var stamp struct {
		Format int `json:"format"`
	}
	switch err := json.Unmarshal(data, &stamp); {
	case err != nil:
		return fmt.Errorf("%s is damaged: %w", path, err)
	case stamp.Format > newest:
		return fmt.Errorf("%s has format version %d, newer than this fanfold's %d: %w", path, stamp.Format, newest, ErrNewer)
	case stamp.Format < 1:
		return fmt.Errorf("%s is damaged: no format version", path)
	}
	return nil
}

// Unknown wraps a failure to make sense of sound JSON in [ErrUnknown]. It returns nil for nil.
func Unknown(path string, cause error) error {
	if cause == nil {
		return nil
	}
	return fmt.Errorf("%s has a setting or value that this fanfold doesn't know (%w): %w", path, cause, ErrUnknown)
}

// UnmarshalStrictly is [json.Unmarshal] that refuses unknown fields.
func UnmarshalStrictly[T any](data []byte, into *T) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(into); err != nil || !bytes.Contains(data, []byte(`"state"`)) && !bytes.Contains(data, []byte(`"settings"`)) {
		return err
	}

	// A printer's state and settings read themselves, and pass over what they don't
	// know. Such a field shows by being absent when they are written again.
	again, err := json.Marshal(into)
	if err != nil {
		return err
	}
	if name := lostField(data, again, false); name != "" {
		return fmt.Errorf("unknown field %q in the printer's state or settings", name)
	}
	return nil
}

// lostField returns a field within a "state" or "settings" that one JSON object has and the other lacks.
func lostField(before, after json.RawMessage, inState bool) string {
	var had, has map[string]json.RawMessage
	if json.Unmarshal(before, &had) != nil {
		return ""
	}
	_ = json.Unmarshal(after, &has) // if it is no object, every field is lost
	for name, value := range had {
		if _, kept := has[name]; inState && !kept {
			return name
		}
		own := inState || name == "state" || name == "settings"
		if bytes.HasPrefix(value, []byte("{")) && (own || name == "cut" || name == "seal") {
			if lost := lostField(value, has[name], own); lost != "" {
				return lost
			}
		}
	}
	return ""
}
