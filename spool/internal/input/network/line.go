package network

import (
	"net"
	"time"

	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/input"
)

// newLine makes a line of stream, which is conn or a protocol on top of it.
// What the line reads has been through f.
func newLine(conn *Conn, stream net.Conn, source archive.Source, f *filter) *input.Line {
	source.Peer = conn.RemoteAddr().String()
	read := conn.timed(stream)
	f.read = func(p []byte, wait time.Duration) (int, error) {
		if f.started || len(f.pending) > 0 {
			conn.KeepPlace()
		}
		return read(p, wait)
	}
	return &input.Line{
		Source:      source,
		Read:        f.next,
		Arrival:     conn.Arrival,
		Interrupt:   conn.interrupt,
		Reply:       stream,
		Acknowledge: conn.Release,
	}
}
