package convert

import (
	"bytes"
	"errors"
	"io"
	"sync"

	"github.com/fanfold-printer/fanfold/terminal"
)

// Replayed returns the bytes that reach the printer when a host sends a stream
// to the settings' Terminal. With no terminal, or if the stream prints nothing
// through it, they are the stream itself.
func (s Settings) Replayed(host *io.SectionReader) *io.SectionReader {
	if s.Terminal == "" {
		return host
	}
	model, err := terminal.Open(s.Terminal)
	if err != nil {
		return host
	}
	r := &replayReader{settings: s, model: model, host: host}
	size, err := io.Copy(io.Discard, io.NewSectionReader(r, 0, 1<<62))
	if size == 0 || err != nil { // the printer meets the same error, and reports it
		return host
	}
	return io.NewSectionReader(r, 0, size)
}

// A replayReader makes a printer port's bytes as they are read. To go back it starts again.
type replayReader struct {
	settings Settings
	model    terminal.Model
	host     *io.SectionReader

	mu       sync.Mutex
	terminal *terminal.Terminal
	sent     int64        // to the terminal
	unread   bytes.Buffer // from its port
	offset   int64        // of unread
}

// replayPiece is small because a few bytes can print a whole screen.
const replayPiece = 1 << 10

func (r *replayReader) ReadAt(p []byte, offset int64) (n int, err error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.terminal == nil || offset < r.offset {
		r.terminal, r.sent, r.offset = terminal.New(r.model, TerminalConfig(r.settings, &r.unread)), 0, 0
		r.unread.Reset()
	}
	for n < len(p) && err == nil {
		switch {
		case r.unread.Len() == 0:
			err = r.send()
		case r.offset < offset:
			r.offset += int64(len(r.unread.Next(int(min(offset-r.offset, replayPiece)))))
		default:
			copied := copy(p[n:], r.unread.Next(len(p)-n))
			n, r.offset = n+copied, r.offset+int64(copied)
		}
	}
	return n, err
}

func (r *replayReader) send() error {
	if r.sent == r.host.Size() {
		return io.EOF
	}
	n, err := io.Copy(r.terminal, io.NewSectionReader(r.host, r.sent, replayPiece))
	if r.sent += n; n == 0 && err == nil {
		return io.ErrUnexpectedEOF
	}
	if r.sent == r.host.Size() {
		return errors.Join(err, r.terminal.Flush())
	}
	return err
}
