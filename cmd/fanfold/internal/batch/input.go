package batch

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"time"

	"github.com/fanfold-printer/fanfold/convert"
	"github.com/fanfold-printer/fanfold/internal/oserr"
	"github.com/fanfold-printer/fanfold/printer"
)

// An Input is a stream that can be read more than once.
type Input struct {
	*io.SectionReader
	file      *os.File
	temporary bool
	modified  time.Time
	warnings  []printer.Warning // the terminal's
}

// Open opens a file, or standard input, as the printer is to get it. A pipe, or
// what a terminal makes of a file, is kept in a temporary file.
func (o Options) Open(ctx context.Context, name string) (*Input, error) {
	if name == Standard {
		return o.spill(ctx, o.Stdin, time.Time{})
	}
	file, err := os.Open(name)
	if err != nil {
		return nil, readError(err)
	}
	info, err := file.Stat()
	if err == nil && info.Mode().IsRegular() && info.Size() > 0 && o.Terminal == nil {
		return &Input{SectionReader: io.NewSectionReader(file, 0, info.Size()), file: file, modified: info.ModTime()}, nil
	}
	defer file.Close()
	switch {
	case err != nil:
		return nil, readError(err)
	case info.IsDir():
		return nil, errors.New("it is a folder; name one file")
	}
	return o.spill(ctx, file, info.ModTime())
}

func readError(err error) error {
	return fmt.Errorf("can't read it: %w; check its name and permissions", oserr.Cause(err))
}

func spillError(err error) error {
	return fmt.Errorf("can't keep it in %s while it prints: %w; set TMPDIR to a folder that has room and can be written",
		os.TempDir(), oserr.Cause(err))
}

func (o Options) spill(ctx context.Context, r io.Reader, modified time.Time) (*Input, error) {
	file, err := os.CreateTemp("", "fanfold-*")
	if err != nil {
		return nil, spillError(err)
	}
	// Where an open file can be removed, nothing is left however the program ends.
	in := &Input{file: file, temporary: os.Remove(file.Name()) != nil, modified: modified}
	done := make(chan error, 1)
	go func() { done <- o.copy(in, r) }() // a read from a pipe can't be cancelled
	select {
	case err = <-done:
	case <-ctx.Done():
		err = ctx.Err()
	}
	size, seekErr := file.Seek(0, io.SeekCurrent)
	if err = cmp.Or(err, seekErr); err != nil {
		in.Close()
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok && pathErr.Path == file.Name() {
			err = spillError(err)
		}
		return nil, err
	}
	in.SectionReader = io.NewSectionReader(file, 0, size)
	return in, nil
}

func (o Options) copy(in *Input, r io.Reader) (err error) {
	if o.Terminal == nil {
		_, err = io.Copy(in.file, r)
		return err
	}
	port := bufio.NewWriter(in.file)
	in.warnings, err = convert.Replay(o.Settings, port, *o.Terminal, r)
	return cmp.Or(err, port.Flush())
}

// Close lets go of the input.
func (in *Input) Close() {
	_ = in.file.Close() // it was only read
	if in.temporary {
		_ = os.Remove(in.file.Name())
	}
}
