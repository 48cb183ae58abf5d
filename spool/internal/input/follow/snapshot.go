package follow

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"slices"
)

const (
	// startSize is how much of a file is kept byte for byte. Of the rest there
	// is a checksum for each block, which is 1 MiB for each GiB.
	startSize = 1024 * blockSize

	// lookAhead is how many unchanged bytes after a change end the search for more.
	lookAhead = 2 * startSize

	readSize   = 64 * blockSize
	sampleSize = 1024
)

// A snapshot is what a file held at one time. Its fields are exported for gob.
type snapshot struct {
	Size       int64
	Modified   int64
	Head, Tail uint32 // as in [samples]
	Start      []byte
	Sums       []uint32
}

// An identity is the part of a bookmark that tells which snapshot goes with it.
type identity struct {
	samples
	Size     int64  `json:"size,omitempty"`
	Sum      uint32 `json:"sum,omitempty"`
	Modified int64  `json:"modified,omitempty"`
}

// samples are checksums of the first and the last bytes of a stretch from the start of a file.
type samples struct {
	Head uint32 `json:"head"`
	Tail uint32 `json:"tail"`
}

func samplesOf(r io.ReaderAt, size int64) (samples, error) {
	head, tail := make([]byte, min(size, sampleSize)), make([]byte, min(size, sampleSize))
	_, headErr := r.ReadAt(head, 0)
	_, tailErr := r.ReadAt(tail, size-int64(len(tail)))
	return samples{crc32.ChecksumIEEE(head), crc32.ChecksumIEEE(tail)}, errors.Join(headErr, tailErr)
}

// match reports whether r has these samples, up to size.
func (s samples) match(r io.ReaderAt, size int64) bool {
	found, err := samplesOf(r, size)
	return err == nil && found == s
}

func (s *snapshot) samples() samples { return samples{s.Head, s.Tail} }

func (s *snapshot) identity() identity {
	sum := crc32.NewIEEE()
	_, _ = sum.Write(s.Start)
	_ = binary.Write(sum, binary.LittleEndian, s.Sums)
	return identity{s.samples(), s.Size, sum.Sum32(), s.Modified}
}

// eachBlock visits r's bytes between two offsets, cut at block boundaries, until
// visit returns false. It returns io.EOF if r is too short.
func eachBlock(ctx context.Context, r io.ReaderAt, from, to int64, visit func(at int64, block []byte) bool) error {
	buffer := make([]byte, min(readSize, max(to-from, 0)))
	for from < to {
		data := buffer[:min(readSize-from%blockSize, to-from)]
		if _, err := r.ReadAt(data, from); err != nil {
			return err
		}
		for len(data) > 0 {
			n := min(blockSize-from%blockSize, int64(len(data)))
			if !visit(from, data[:n]) {
				return nil
			}
			from, data = from+n, data[n:]
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

func sumIndex(offset int64) int { return int(blockOf(offset - startSize)) }

// extended returns the snapshot with r's further bytes added, up to size.
func (s *snapshot) extended(ctx context.Context, r io.ReaderAt, size int64) (*snapshot, error) {
	next := *s
	next.Sums = slices.Clone(s.Sums) // the last one may change
	err := eachBlock(ctx, r, s.Size, size, func(at int64, block []byte) bool {
		switch i := sumIndex(at); {
		case at < startSize:
			next.Start = append(next.Start, block...)
		case i < len(next.Sums):
			next.Sums[i] = crc32.Update(next.Sums[i], crc32.IEEETable, block)
		default:
			next.Sums = append(next.Sums, crc32.ChecksumIEEE(block))
		}
		return true
	})
	if err != nil {
		return nil, err
	}
	found, err := samplesOf(r, size)
	next.Size, next.Head, next.Tail = size, found.Head, found.Tail
	return &next, err
}

// A difference says where a file differs from a snapshot. Past the snapshot's
// Start, it is only as exact as a block.
type difference struct {
	first, end int64 // of the bytes that differ; end is 0 if none does
	bytes      int64
	lines      int64 // that have such bytes
	pages      int64
}

func (d *difference) add(from, to int64) {
	if d.end == 0 {
		d.first = from
	}
	d.end, d.bytes = to, d.bytes+to-from
}

// compare returns a snapshot of r that is as long as s, and how the two differ.
// Up to the offset atLeast, it reads everything. With toEnd, it goes on until it finds a difference.
func (s *snapshot) compare(ctx context.Context, r io.ReaderAt, atLeast int64, toEnd bool) (*snapshot, difference, error) {
	next := *s
	var d difference
	lineEnd, pageEnd := int64(0), int64(0) // of the last that was counted
	err := eachBlock(ctx, r, 0, s.Size, func(at int64, block []byte) bool {
		end := at + int64(len(block))
		if at < startSize && bytes.Equal(block, s.Start[at:end]) || at >= startSize && crc32.ChecksumIEEE(block) == s.Sums[sumIndex(at)] {
			return end < atLeast || d.end == 0 && toEnd || d.end > 0 && end < d.end+lookAhead
		}
		if d.end == 0 {
			next.Start, next.Sums = slices.Clone(s.Start), slices.Clone(s.Sums)
		}
		if at >= startSize {
			next.Sums[sumIndex(at)] = crc32.ChecksumIEEE(block)
			d.add(at, end)
			return true
		}
		for i, b := range block {
			if at := at + int64(i); b != s.Start[at] {
				next.Start[at] = b
				d.add(at, at+1)
				if at >= lineEnd {
					d.lines, lineEnd = d.lines+1, after(s.Start, at, '\n')
				}
				if at >= pageEnd {
					d.pages, pageEnd = d.pages+1, after(s.Start, at, '\f')
				}
			}
		}
		return true
	})
	return &next, d, err
}

// after returns the offset after the first c at or past from, or else the end of the text.
func after(text []byte, from int64, c byte) int64 {
	if i := bytes.IndexByte(text[from:], c); i >= 0 {
		return from + int64(i) + 1
	}
	return int64(len(text))
}
