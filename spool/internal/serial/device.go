package serial

import (
	"io"
)

// modemLines is the part of a port that isn't data.
type modemLines interface {
	SetDTR(bool) error
	SetRTS(bool) error
}

// A device is an open port.
type device struct {
	control modemLines
	data    io.ReadWriter

	// marksErrors says that data is read in the form that [unmarker] decodes.
	marksErrors bool

	interrupt func()
	close     func() error
}
