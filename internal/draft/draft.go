// Package draft makes a file appear whole or not at all. It is written under a
// hidden name in its own folder, and then renamed.
package draft

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"time"
)

// Names is the part of a file system that changes names.
type Names interface {
	Rename(from, to string) error
	Remove(path string) error
}

// OS is the operating system's [Names].
type OS struct{}

// Rename is [os.Rename].
func (OS) Rename(from, to string) error { return os.Rename(from, to) }

// Remove is [os.Remove].
func (OS) Remove(path string) error { return os.Remove(path) }

// A Draft is a file named Hidden that will be named Path.
type Draft struct {
	Names        Names
	Hidden, Path string
}

// renameWait is how long a rename on Windows waits for a reader or a virus scanner to let go.
const renameWait = 2 * time.Second

// Rename gives the file its name.
func (d Draft) Rename() error {
	return whileBusy(isBusy, renameWait, func() error { return d.Names.Rename(d.Hidden, d.Path) })
}

// Discard removes the file, unless it has been renamed.
func (d Draft) Discard() { _ = d.Names.Remove(d.Hidden) }

// Fill calls write with a buffer for w, and flushes it.
func Fill(w io.Writer, write func(io.Writer) error) error {
	buffered := bufio.NewWriterSize(w, 32<<10)
	if err := write(buffered); err != nil {
		return err
	}
	return buffered.Flush()
}

// whileBusy tries again for as long as a file is busy, up to a limit.
func whileBusy(busy func(error) bool, limit time.Duration, try func() error) error {
	began := time.Now()
	for pause := time.Millisecond; ; pause *= 2 {
		if err := try(); !busy(err) {
			return err
		} else if time.Since(began) >= limit {
			return fmt.Errorf("%w; close any program that has the file open", err)
		}
		time.Sleep(pause)
	}
}
