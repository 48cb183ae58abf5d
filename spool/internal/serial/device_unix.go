//go:build unix

package serial

import (
	"errors"
	"os"
	"syscall"
	"time"

	"go.bug.st/serial"
)

// openDevice opens the port twice: through the library to set it up, and as a
// plain file for the data. The library's Read panics on a descriptor above
// 1023, which a busy service reaches, and nothing can interrupt its Write. The
// plain file comes first, because the library then shuts everyone else out.
func openDevice(name string, mode *serial.Mode) (*device, error) {
	file, err := os.OpenFile(name, os.O_RDWR|syscall.O_NOCTTY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return nil, err
	}
	port, err := serial.Open(name, mode)
	if err != nil {
		_ = file.Close()
		return nil, err
	}
	d := &device{control: port, data: file, marksErrors: markErrors(file)}
	d.close = func() error { return errors.Join(file.Close(), port.Close()) }
	d.interrupt = func() { _ = file.SetDeadline(time.Now()) }
	if file.SetDeadline(time.Time{}) != nil {
		// Go can't poll every device on macOS. There the library does the waiting.
		d.data, d.interrupt = port, func() { _ = port.Close() }
	}
	return d, nil
}

func busy(err error) bool { return errors.Is(err, syscall.EBUSY) }
