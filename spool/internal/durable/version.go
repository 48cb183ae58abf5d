package durable

import (
	"encoding/json"
	"errors"
	"fmt"
)

// ErrNewer means that a file was written in a format later than this program's.
var ErrNewer = errors.New("upgrade fanfold to read it; it was left untouched")

// Decode reads a stored JSON object whose "format" is at most newest. The
// version is read first and alone, since a later format may change the rest.
func Decode[T any](path string, data []byte, newest int, into *T) error {
	var stamp struct {
		Format int `json:"format"`
	}
	err := json.Unmarshal(data, &stamp)
	switch {
	case err != nil:
	case stamp.Format > newest:
		return fmt.Errorf("%s has format version %d, newer than this fanfold's %d: %w", path, stamp.Format, newest, ErrNewer)
	case stamp.Format < 1:
		err = errors.New("no format version")
	default:
		err = json.Unmarshal(data, into)
	}
	if err != nil {
		return fmt.Errorf("%s is damaged: %w", path, err)
	}
	return nil
}
