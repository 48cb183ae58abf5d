package oserr

import (
	"errors"
	"fmt"
	"io/fs"
	"net"
	"os"
	"testing"
)

func TestCause(t *testing.T) {
	want := errors.New("permission denied")
	for _, err := range []error{
		want,
		&fs.PathError{Op: "open", Path: "a.txt", Err: want},
		&os.LinkError{Op: "rename", Old: "a", New: "b", Err: want},
		&net.OpError{Op: "dial", Net: "tcp", Err: os.NewSyscallError("connect", want)},
		fmt.Errorf("reading: %w", &fs.PathError{Op: "read", Path: "a.txt", Err: want}),
	} {
		if got := Cause(err); !errors.Is(got, want) || got.Error() != want.Error() {
			t.Errorf("Cause(%q) = %q", err, got)
		}
	}
	if got := Cause(nil); got != nil {
		t.Errorf("Cause(nil) = %q", got)
	}
}
