// Package lpd is the input that speaks the line printer daemon protocol (RFC 1179).
//
// A client sends a job as a control file, which names the job and its user, and
// one or more data files, in either order. Each data file becomes a job of the
// archive, under the control file's names. A file is acknowledged once it is on
// disk, and filed once the client can no longer abort it.
//
// The names of the files are only compared with each other. None is used as a path.
package lpd

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/input"
	"github.com/fanfold-printer/fanfold/spool/internal/input/network"
)

// The daemon's commands (RFC 1179, section 5).
const (
	printWaiting = 1
	receiveJob   = 2
	shortState   = 3
	longState    = 4
	removeJobs   = 5
)

// stopGrace is how long a client has to finish once the service is stopping.
const stopGrace = 2 * time.Second

// A Queue is a printer that the server prints on.
type Queue struct {
	Printer input.Printer
	Allow   network.Allowlist
}

// A Server serves one port. With one queue it takes any queue name. With
// several, a client chooses by the printer's name.
type Server struct {
	*network.Listener
	Queues  []Queue
	Console func() string // as in [network.Server]
	Status  *input.Status
}

// Run implements [input.Input].
func (s *Server) Run(ctx context.Context) {
	// The printers of a service share one order of jobs.
	s.Accept(ctx, s.Status, s.Queues[0].Printer.Arrive, func(conn *network.Conn) {
		stop := context.AfterFunc(ctx, func() {
			time.AfterFunc(stopGrace, func() { _ = conn.Close() })
		})
		defer stop()
		source := archive.Source{Input: archive.LPD, Address: s.Addr(), Peer: conn.RemoteAddr().String()}
		err := s.converse(ctx, conn, source)
		if raw, ok := errors.AsType[notLPD](err); ok {
			stop()
			s.serveRaw(ctx, conn, raw.data)
			return
		}
		if err != nil && ctx.Err() == nil {
			s.Warn(s.Status, fmt.Sprintf("LPD client %s: %v", source.Peer, network.Cause(err)))
		}
		if _, refused := errors.AsType[refusal](err); err == nil || refused {
			conn.Release()
		}
	})
}

// serveRaw prints what a client sends that has taken this for a raw port. It
// goes to the first printer that allows the client.
func (s *Server) serveRaw(ctx context.Context, conn *network.Conn, opening []byte) {
	at := slices.IndexFunc(s.Queues, func(q Queue) bool { return q.Allow.Allows(conn.RemoteAddr()) })
	if at >= 0 {
		s.Warn(s.Status, fmt.Sprintf("%s doesn't speak LPD, so its data is taken as raw; send raw data to a --listen port", conn.RemoteAddr()))
	}
	q := s.Queues[max(at, 0)]
	_ = conn.SetDeadline(time.Time{})
	conn.Unread(opening)
	raw := network.Server{Listener: s.Listener, Allow: q.Allow, Console: s.Console, Printer: q.Printer, Status: s.Status}
	raw.Serve(ctx, conn)
}

func (s *Server) converse(ctx context.Context, conn connection, source archive.Source) error {
	c := newClient(conn)
	code, operands, err := c.command(removeJobs)
	if errors.Is(err, io.EOF) || errors.Is(err, os.ErrDeadlineExceeded) {
		return nil // somebody looking whether the port is open
	}
	if err != nil {
		return err
	}
	name, list := cutOperand(strings.TrimRight(operands, "\r\n"))
	printer, err := s.choose(name, conn.RemoteAddr())
	switch {
	case err != nil && code == receiveJob:
		return c.refuse(err)
	case err != nil:
		_ = c.say("fanfold: no such queue for you\n")
		return refusal{err}
	}

	switch code {
	case receiveJob:
		source.Queue = name
		return (&reception{client: c, printer: printer, source: source}).run(ctx)
	case shortState, longState:
		return c.say(queueState(printer, strings.Fields(list), code == longState))
	case removeJobs:
		return c.say("fanfold: a job that has been received is always filed; nothing was removed\n")
	default:
		return c.accept() // RFC 1179 has no answer to printWaiting, but BSD's lpd gives one
	}
}

func (s *Server) choose(name string, peer net.Addr) (input.Printer, error) {
	var names []string
	for _, q := range s.Queues {
		names = append(names, q.Printer.Name())
		if len(s.Queues) > 1 && !strings.EqualFold(q.Printer.Name(), name) {
			continue
		}
		if !q.Allow.Allows(peer) {
			return nil, errors.New(network.Refusal(peer))
		}
		return q.Printer, nil
	}
	return nil, fmt.Errorf("there is no queue %q; print to one of %s", name, strings.Join(names, ", "))
}
