//go:build !unix

package link

import (
	"os"

	"github.com/creack/pty"
)

func interruptible(f *os.File) *os.File       { return f }
func resize(f *os.File, cols, rows int) error { return pty.Setsize(f, size(cols, rows)) }
