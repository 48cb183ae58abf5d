package specimen

import "errors"

// ErrFull is the error of a full [Disk].
var ErrFull = errors.New("the disk is full")

// A Disk is a writer that takes so many bytes, and then fails.
type Disk struct{ Room int }

// Write uses up room.
func (d *Disk) Write(p []byte) (int, error) {
	n := min(len(p), d.Room)
	if d.Room -= n; n < len(p) {
		return n, ErrFull
	}
	return n, nil
}
