package lpd

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/input"
)

// The subcommands of receiveJob (RFC 1179, section 6).
const (
	abortJob           = 1
	receiveControlFile = 2
	receiveDataFile    = 3
)

const (
	maxControlFile = 256 << 10

	// maxFiles bounds the files of unfinished jobs on one connection. File
	// names have room for 52 a job.
	maxFiles = 128

	// abortWindow is how long a whole job waits for an abort, or for the client
	// to hang up, before it is filed anyway.
	abortWindow = 2 * time.Second
)

// A dataFile has arrived whole.
type dataFile struct {
	name     string
	document input.Document
	sealed   bool
}

// A reception is one receiveJob command, which may carry several jobs.
type reception struct {
	*client
	printer  input.Printer
	source   archive.Source
	controls []*control // of jobs that still lack a data file
	files    []*dataFile
}

func (r *reception) run(ctx context.Context) error {
	if err := r.printer.Trouble(); err != nil {
		return r.refuse(err)
	}
	if err := r.printer.AwaitReady(ctx); err != nil {
		return r.refuse(err)
	}
	err := r.accept()
	for err == nil {
		err = r.subcommand()
	}
	if !errors.Is(err, io.EOF) {
		r.fileAll()
		return err
	}
	if len(r.controls) > 0 && len(r.files) == 0 {
		return refusal{errors.New("a control file came without its data, so there is nothing to print for it")}
	}
	// What was acknowledged is kept, even if the rest of its job never came.
	defer r.fileAll()
	for _, f := range r.files {
		if !f.sealed {
			if err := f.document.Seal(r.closing(f.name)); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *reception) subcommand() error {
	if err := r.awaitCommand(); err != nil {
		return err
	}
	code, operands, err := r.command(receiveDataFile)
	if stray, ok := errors.AsType[notLPD](err); ok {
		return r.fileStray(stray)
	}
	if err != nil {
		return err
	}
	if code == abortJob {
		for _, f := range r.files {
			f.document.Discard()
		}
		r.files, r.controls = nil, nil
		_ = r.accept() // most clients hang up without waiting for it
		return nil
	}
	r.fileSealed()

	count, name := cutOperand(strings.TrimSpace(operands))
	length, err := strconv.ParseInt(count, 10, 64)
	switch {
	case err != nil:
		return r.fileStray(notLPD{append([]byte{code}, operands...)})
	case length < 0:
		return r.refuse(fmt.Errorf("%d is not a file's length", length))
	case len(r.files)+len(r.controls) >= maxFiles:
		return r.refuse(fmt.Errorf("more than %d files in one job", maxFiles))
	case code == receiveControlFile:
		err = r.controlFile(length)
	default:
		err = r.dataFile(name, length)
	}
	if err != nil {
		return err
	}
	if err := r.sealWholeJobs(); err != nil {
		return r.refuse(err)
	}
	return r.accept()
}

// fileStray files what came instead of a subcommand, as cut off. It may be the
// rest of a file whose length was wrong.
func (r *reception) fileStray(stray notLPD) error {
	_ = r.say("\x01") // first, since the client may be waiting
	document, err := r.printer.Receive(r.source, -1, r.conn.Arrival())
	if err != nil {
		return err
	}
	if _, err := document.Write(stray.data); err == nil {
		r.drain(document)
	}
	document.File()
	return refusal{errors.New("what came instead of an LPD subcommand is filed as a job of its own; check the length that the client gives its files")}
}

// awaitCommand waits for a subcommand's first byte. It passes over a NUL
// that comes late after a file, and the extra one that some clients send.
func (r *reception) awaitCommand() error {
	for wait := abortWindow; ; {
		next, err := r.peekWithin(1, wait)
		switch {
		case errors.Is(err, os.ErrDeadlineExceeded) && wait == abortWindow:
			r.fileSealed()
			wait = stallLimit
		case err != nil:
			return err
		case next[0] != 0:
			return nil
		default:
			_, _ = r.in.Discard(1)
		}
	}
}

func (r *reception) controlFile(length int64) error {
	if length > maxControlFile {
		return r.refuse(fmt.Errorf("a control file of %d bytes is over the limit of %d", length, maxControlFile))
	}
	if err := r.accept(); err != nil {
		return err
	}
	var text strings.Builder
	if err := r.counted(&text, length); errors.Is(err, errRanOn) {
		return r.refuse(err)
	} else if err != nil {
		return err
	}
	r.controls = append(r.controls, parseControl(text.String()))
	return nil
}

func (r *reception) dataFile(name string, length int64) error {
	size := length
	if streamed(length) {
		size = -1
	}
	document, err := r.printer.Receive(r.closing(name).Source, size, r.conn.Arrival())
	if err != nil {
		return r.refuse(err)
	}
	if err := r.accept(); err != nil {
		document.Discard()
		return err
	}

	to := &recorder{w: document}
	if streamed(length) {
		err = r.stream(to, length)
	} else {
		err = r.counted(to, length)
	}
	if errors.Is(err, errRanOn) {
		r.drain(to) // the count was wrong, and the data may be right
	}
	if err == nil {
		to.err = document.Sync()
	}
	switch {
	case to.err != nil && streamed(length):
		document.File() // a client that streams doesn't wait to hear of a refusal
		return r.refuse(to.err)
	case to.err != nil:
		document.Discard() // the client still has it, and will try again
		return r.refuse(to.err)
	case errors.Is(err, errRanOn):
		document.File()
		return r.refuse(err)
	case err != nil:
		document.File()
		return err
	}
	r.files = append(r.files, &dataFile{name: name, document: document})
	return nil
}

// A recorder remembers a failure to write, to tell it from a failure to read.
type recorder struct {
	w   io.Writer
	err error
}

func (r *recorder) Write(p []byte) (n int, err error) {
	n, r.err = r.w.Write(p)
	return n, r.err
}

// sealWholeJobs seals the files of each job whose last piece has now come.
func (r *reception) sealWholeJobs() error {
	for i := 0; i < len(r.controls); {
		c := r.controls[i]
		var files []*dataFile
		for _, listed := range c.files {
			at := slices.IndexFunc(r.files, func(f *dataFile) bool { return f.name == listed.name && !f.sealed })
			if at >= 0 {
				files = append(files, r.files[at])
			}
		}
		if len(files) < len(c.files) || len(files) == 0 {
			i++
			continue
		}
		for _, f := range files {
			if err := f.document.Seal(r.closing(f.name)); err != nil {
				return err
			}
			f.sealed = true
		}
		r.controls = slices.Delete(r.controls, i, i+1)
	}
	return nil
}

// closing describes a data file by the control file that lists it, or failing
// that by the latest one.
func (r *reception) closing(name string) input.Closing {
	closing := input.Closing{Source: r.source}
	for _, c := range r.controls {
		closing.Source.Name, closing.Source.User, closing.Source.Host = c.job, c.user, c.host
		if at := c.find(name); at >= 0 {
			closing.Source.File, closing.Fortran = c.files[at].source, c.files[at].fortran
			break
		}
	}
	return closing
}

func (r *reception) fileSealed() {
	r.files = slices.DeleteFunc(r.files, func(f *dataFile) bool {
		if f.sealed {
			f.document.File()
		}
		return f.sealed
	})
}

func (r *reception) fileAll() {
	for _, f := range r.files {
		f.document.File()
	}
	r.files = nil
}
