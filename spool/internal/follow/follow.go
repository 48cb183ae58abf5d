// Package follow is the input that prints a simulator's ever-growing printer file.
//
// The file is only read. Our place in it is an offset, with checksums of the
// file's first bytes and of those just before the offset. If they stop
// matching, the file was truncated or replaced, even if it has since grown past
// the offset, and it is read from the start. The place is journalled with the
// data, so a restart prints nothing twice and skips nothing.
package follow

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"time"

	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/intake"
)

const (
	// FlushWait outlasts the 30 seconds for which SIMH may keep the end of a
	// job in its buffer.
	FlushWait = 35 * time.Second

	// blockSize is the size of that buffer. A file that grows by whole blocks
	// has more to come.
	blockSize = 4096

	pollInterval = 100 * time.Millisecond
	sampleSize   = 1024
)

// A Follower follows one file.
type Follower struct {
	Path    string // absolute
	Printer intake.Printer
	Status  *intake.Status

	// Patience is the least silence that ends a job, however the file grew.
	Patience time.Duration

	file   *os.File
	place  place
	size   int64 // when last looked at
	blocky bool  // the last growth was whole blocks
	anew   bool  // the next chunk is the first of another file
}

type place struct {
	Offset int64  `json:"offset"`
	Head   uint32 `json:"head"`
	Tail   uint32 `json:"tail"`
}

// Run implements [intake.Input].
func (f *Follower) Run(ctx context.Context) {
	key := "follow " + f.Path
	if mark := f.Printer.Bookmark(key); mark != nil {
		_ = json.Unmarshal(mark, &f.place) // at worst the file is printed again
	}
	f.size = f.place.Offset
	reading, interrupt := context.WithCancel(context.Background())
	defer interrupt()
	_ = f.Printer.Serve(ctx, &intake.Line{
		Source:    archive.Source{Input: archive.Follow, Address: f.Path},
		Key:       key,
		Interrupt: interrupt,
		Read: func(buffer []byte) (intake.Chunk, error) {
			for reading.Err() == nil {
				chunk, err := f.poll(buffer)
				if len(chunk.Data) > 0 {
					return chunk, nil
				}
				if errors.Is(err, fs.ErrNotExist) {
					f.Status.Down("the file does not exist; waiting for it")
				} else if err != nil {
					f.Status.Down(fmt.Sprintf("%v; trying until it can be read", err))
					_ = f.Close()
				}
				intake.Sleep(reading, pollInterval)
			}
			return intake.Chunk{}, reading.Err()
		},
	})
}

// Close implements [intake.Input].
func (f *Follower) Close() error {
	file := f.file
	if f.file = nil; file == nil {
		return nil
	}
	return file.Close()
}

// poll returns what is new, if anything. A file that was replaced is read to
// its end before its successor is opened.
func (f *Follower) poll(buffer []byte) (intake.Chunk, error) {
	if f.file == nil {
		if info, err := os.Stat(f.Path); err == nil && !info.Mode().IsRegular() {
			return intake.Chunk{}, errors.New("it is not a plain file")
		}
		file, err := os.Open(f.Path)
		if err != nil {
			return intake.Chunk{}, err
		}
		f.file = file
	}
	current, missing := os.Stat(f.Path) // before reading, so that the old file's last words are heard
	info, err := f.file.Stat()
	if err != nil {
		return intake.Chunk{}, err
	}
	chunk, err := f.read(buffer, info.Size())
	if err == nil && missing == nil { // a file that was removed can still be read
		f.Status.Up("following")
	}
	if err != nil || len(chunk.Data) > 0 {
		return chunk, err
	}
	if missing == nil && !os.SameFile(info, current) {
		_ = f.Close()
		f.startOver("the file was replaced")
	}
	return chunk, missing
}

func (f *Follower) startOver(why string) {
	f.Status.Log.Info(why + "; reading it from the start")
	f.place, f.size, f.anew = place{}, 0, true
}

func (f *Follower) read(buffer []byte, size int64) (intake.Chunk, error) {
	n, err := f.file.ReadAt(buffer, f.place.Offset)
	if err != nil && !errors.Is(err, io.EOF) {
		return intake.Chunk{}, err
	}
	next, err := f.placeAt(f.place.Offset + int64(n))
	if err != nil {
		return intake.Chunk{}, err
	}
	// Checked after the read, so that a truncation during it is noticed.
	if now, err := f.placeAt(f.place.Offset); err != nil {
		return intake.Chunk{}, err
	} else if now != f.place || next.Offset < 0 {
		f.startOver("the file was truncated or rewritten")
		return intake.Chunk{}, nil
	}
	if n == 0 {
		return intake.Chunk{}, nil
	}

	if size = max(size, next.Offset); size > f.size {
		f.blocky = (size-f.size)%blockSize == 0 || size%blockSize == 0
		f.size = size
	}
	chunk := intake.Chunk{Data: buffer[:n], Restart: f.anew, Patience: f.Patience}
	if f.blocky {
		chunk.Patience = FlushWait
	}
	f.place, f.anew = next, false
	chunk.Bookmark, err = json.Marshal(next)
	return chunk, err
}

// placeAt describes the file as it is now, up to offset. If the file is
// shorter than that, the place has a negative offset.
func (f *Follower) placeAt(offset int64) (place, error) {
	sample := make([]byte, min(offset, sampleSize))
	var sums [2]uint32
	for i, at := range [...]int64{0, offset - int64(len(sample))} {
		if _, err := f.file.ReadAt(sample, at); errors.Is(err, io.EOF) {
			return place{Offset: -1}, nil
		} else if err != nil {
			return place{}, err
		}
		sums[i] = crc32.ChecksumIEEE(sample)
	}
	return place{offset, sums[0], sums[1]}, nil
}
