package serial

import "go.bug.st/serial"

func openDevice(name string, mode *serial.Mode) (*device, error) {
	port, err := serial.Open(name, mode)
	if err != nil {
		return nil, err
	}
	return &device{control: port, data: port, interrupt: func() { _ = port.Close() }, close: port.Close}, nil
}

// busy is never needed here: the library reports a busy port itself.
func busy(error) bool { return false }
