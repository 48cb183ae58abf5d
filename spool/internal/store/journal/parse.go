package journal

import (
	"bytes"
	"encoding/json"
	"errors"
	"hash/crc32"
	"io"

	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/store/durable"
)

// A parser reads a log. It passes over a line that is torn or corrupt, or that
// speaks of bytes which a power cut kept from the disk.
type parser struct {
	contents
	path string
	data *io.SectionReader
	ids  map[string]bool

	// summed is how much of the data is in sum.
	summed int64
	sum    uint32
}

// parseLog reads the log of an entry. If the header is lost, salvage stands for
// it. An error means that the log is not for this release to read.
func parseLog(path string, log []byte, data *io.SectionReader, salvage Header) (contents, error) {
	p := parser{path: path, data: data, ids: map[string]bool{salvage.ID: true}}
	first, notes, whole := bytes.Cut(log, []byte("\n"))
	var header Header
	err := durable.DecodeStrictly(path, first, Format, &header)
	switch {
	case json.Valid(first) && (errors.Is(err, durable.ErrNewer) || errors.Is(err, durable.ErrUnknown)):
		return contents{}, err
	case err == nil && whole:
		header.ID = salvage.ID
		p.contents = newContents(header, data.Size())
	default:
		p.contents = newContents(salvage, data.Size())
		p.skip(log[:len(log)-len(notes)])
	}
	for line := range bytes.Lines(notes) {
		if err := p.parseNote(line); err != nil {
			return contents{}, err
		}
	}
	p.logSize = int64(len(log))
	p.unended = !bytes.HasSuffix(log, []byte("\n"))
	return p.contents, nil
}

// unwritten are the bytes that a disk gives back where a write never arrived.
var unwritten = [...]byte{0x00, 0xFF}

func (p *parser) skip(line []byte) {
	p.lineLost = true
	torn := !bytes.HasSuffix(line, []byte("\n")) || bytes.IndexByte(line, unwritten[0]) >= 0 || bytes.IndexByte(line, unwritten[1]) >= 0
	if !torn {
		p.corrupt, p.bookmarkInDoubt = true, true
	}
}

func (p *parser) parseNote(line []byte) error {
	if line[0] != '{' || line[len(line)-1] != '\n' || !json.Valid(line) {
		p.skip(line)
		return nil
	}
	var n note
	if err := durable.UnmarshalStrictly(line, &n); err != nil {
		return durable.Unknown(p.path, err)
	} else if err := n.checkKnown(); err != nil {
		return durable.Unknown(p.path, err)
	}
	switch {
	case p.lineLost && (n.Cut != nil || n.Filed != ""):
		// The lost line may have been a cut. Two jobs would then be one, and
		// pass for filed with the first. The entry is divided again instead.
	case n.Cut != nil && !p.fits(n):
		p.lineLost = true
	case p.fits(n):
		if p.apply(n); n.Cut != nil {
			p.ids[n.Cut.ID] = true
		}
	}
	return nil
}

func (p *parser) fits(n note) bool {
	within := func(offset int64) bool { return p.last().From <= offset && offset <= p.size }
	switch {
	case n.Edit != nil:
		return n.Edit.At >= 0 && n.Edit.Length >= 0
	case n.Bookmark != nil:
		return within(n.Bookmark.Size) && p.isOnDisk(n.Bookmark)
	case n.Arrived != nil:
		return archive.ValidID(n.Arrived.ID)
	case n.Cut != nil: // a second job of one id would pass for filed
		return within(n.Cut.At) && archive.ValidID(n.Cut.ID) && !p.ids[n.Cut.ID] && n.Cut.By != ""
	case n.Seal != nil:
		return within(n.Seal.Size) && n.Seal.By != ""
	default:
		return true
	}
}

// isOnDisk reports whether the bytes before a bookmark are as they were written.
// A power cut may keep a file's size and lose its contents.
func (p *parser) isOnDisk(mark *bookmark) bool {
	if mark.Sum == nil {
		return true // the first release wrote none
	}
	if mark.Size < p.summed {
		p.summed, p.sum = 0, 0
	}
	buffer := make([]byte, min(mark.Size-p.summed, 32<<10))
	for p.summed < mark.Size {
		n, err := p.data.ReadAt(buffer[:min(mark.Size-p.summed, int64(len(buffer)))], p.summed)
		if n == 0 && err != nil {
			return false
		}
		p.summed, p.sum = p.summed+int64(n), crc32.Update(p.sum, crc32.IEEETable, buffer[:n])
	}
	return p.sum == *mark.Sum
}
