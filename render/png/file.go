package png

import (
	"bytes"
	"encoding/binary"
	"hash/adler32"
	"hash/crc32"
	"io"

	"github.com/klauspost/compress/flate"
)

// A part is the rows of one band, compressed. It refers to nothing before it and
// ends on a whole byte, so the parts in order are one deflate stream.
type part struct {
	data  []byte
	size  int    // before compression
	adler uint32 // of those bytes
}

// A packer compresses bands.
type packer struct {
	flate *flate.Writer
	row   []byte
}

func newPacker() *packer {
	w, _ := flate.NewWriter(nil, 5) // it fails only for an unknown level
	return &packer{flate: w}
}

func (k *packer) pack(b *band, last bool) part {
	// Print is flat colour with sharp edges, which filters make no smaller. The one
	// that pays is "up" for a row that repeats the one above: it is all zeros.
	const filterNone, filterUp = 0, 2
	var out bytes.Buffer
	k.flate.Reset(&out)
	sum := adler32.New()
	to := io.MultiWriter(k.flate, sum)
	for y := b.top; y < b.bottom; y++ {
		row := b.row(y)
		k.row = append(append(k.row[:0], filterNone), row...)
		if y > b.top && bytes.Equal(row, b.row(y-1)) {
			clear(k.row)
			k.row[0] = filterUp
		}
		_, _ = to.Write(k.row) // writing to memory can't fail
	}
	if last {
		_ = k.flate.Close()
	} else {
		_ = k.flate.Flush()
	}
	return part{out.Bytes(), (b.bottom - b.top) * len(k.row), sum.Sum32()}
}

// A file writes the chunks of a PNG. The standard library's encoder isn't used
// because it needs the whole picture at once, and can't record the resolution.
type file struct {
	w     io.Writer
	adler uint32 // of the parts so far
	err   error
}

func beginFile(w io.Writer, p *picture) *file {
	const (
		bitDepth, gray, trueColor = 8, 0, 2
		perMetre                  = 1
		zlibHeader                = "\x78\x01"
	)
	f := &file{w: w, adler: 1}
	f.write([]byte("\x89PNG\r\n\x1a\n"))
	var colorType byte = gray
	if p.channels == 3 {
		colorType = trueColor
	}
	f.chunk("IHDR", append(longs(uint32(p.width), uint32(p.height)), bitDepth, colorType, 0, 0, 0))
	density := uint32(round(float64(p.dpi) / 0.0254))
	f.chunk("pHYs", append(longs(density, density), perMetre))
	f.chunk("IDAT", []byte(zlibHeader))
	return f
}

func (f *file) writePart(p part) {
	f.chunk("IDAT", p.data)

	// Adler-32 is a sum of the bytes, and a sum of that sum after each (RFC 1950).
	const modulus = 65521
	before := uint64(f.adler&0xffff) + modulus - 1
	bytesSum := (before + uint64(p.adler&0xffff)) % modulus
	sumsSum := (uint64(f.adler>>16) + uint64(p.adler>>16) + before*uint64(p.size)) % modulus
	f.adler = uint32(sumsSum<<16 | bytesSum)
}

func (f *file) end() error {
	f.chunk("IDAT", longs(f.adler))
	f.chunk("IEND", nil)
	return f.err
}

func (f *file) chunk(kind string, data []byte) {
	chunk := append(append(longs(uint32(len(data))), kind...), data...)
	f.write(binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(chunk[4:])))
}

func (f *file) write(p []byte) {
	if f.err == nil {
		_, f.err = f.w.Write(p)
	}
}

func longs(values ...uint32) (b []byte) {
	for _, v := range values {
		b = binary.BigEndian.AppendUint32(b, v)
	}
	return b
}
