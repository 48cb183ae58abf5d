// Package oserr shortens the operating system's errors for use in messages.
//
// Go's errors name the system call and the path or address, as in "open a.txt:
// permission denied". Our messages already say what was being done and to what,
// so they need only the last part.
package oserr

import (
	"errors"
	"io/fs"
	"net"
	"os"
)

// Cause returns err without its paths, network addresses and system call. An
// error that has none of them, or nil, is returned unchanged.
func Cause(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return Cause(e.Err)
	}
	if e, ok := errors.AsType[*os.LinkError](err); ok {
		return Cause(e.Err)
	}
	if e, ok := errors.AsType[*net.OpError](err); ok {
		return Cause(e.Err)
	}
	if e, ok := errors.AsType[*os.SyscallError](err); ok {
		return Cause(e.Err)
	}
	return err
}
