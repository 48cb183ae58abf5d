package network

import (
	"context"
	"io"
	"strings"
	"time"

	"github.com/fanfold-printer/fanfold/internal/telnet"
	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/input"
)

// A Server prints what clients send to a port. Each connection is a line of
// its own, with a printer fresh from power-up.
type Server struct {
	*Listener
	Telnet  bool
	XON     bool          // on Telnet connections
	Idle    time.Duration // the silence that ends a job
	Allow   Allowlist
	Console func() string // the web console's address, or "" if it is unknown
	Printer input.Printer
	Status  *input.Status
}

// Run implements [input.Input].
func (s *Server) Run(ctx context.Context) {
	s.Accept(ctx, s.Status, s.Printer.Arrive, func(conn *Conn) { s.Serve(ctx, conn) })
}

// Serve prints what one client sends.
func (s *Server) Serve(ctx context.Context, conn *Conn) {
	if !s.Allow.Allows(conn.RemoteAddr()) {
		s.Warn(s.Status, Refusal(conn.RemoteAddr()))
		return
	}
	f := &filter{
		idle: s.Idle, log: s.Status.Log, greetings: s.Telnet,
		only: matchRequest, answer: func(request []byte) { s.refuseHTTP(conn, request) },
	}
	var line *input.Line
	if s.Telnet {
		line = newLine(conn, telnet.Server(conn), archive.Source{Input: archive.Telnet, Address: s.Addr()}, f)
		line.XON = s.XON
	} else {
		// A raw client gets no XON. Many never read, and a socket that is closed
		// with something unread is reset, losing what it still had to send.
		// TCP's own flow control stops them. So until it sends, it needs no printer.
		conn.awaitData(ctx)
		line = newLine(conn, telnet.Sniff(conn), archive.Source{Input: archive.TCP, Address: s.Addr()}, f)
		delayReplies(line)
	}
	if err := s.Printer.Serve(ctx, line); err != nil && ctx.Err() == nil {
		s.Warn(s.Status, "the connection from "+line.Source.Peer+" broke: "+Cause(err).Error())
	}
}

// refuseHTTP leaves the connection open for reading, since anything more makes it a job after all.
func (s *Server) refuseHTTP(conn *Conn, request []byte) {
	hint := consoleHint(s.Console())
	first, _, _ := strings.Cut(string(request), " HTTP/")
	first, _, _ = strings.Cut(first, "?") // a query may hold a secret
	s.Status.Log.Warn("an HTTP request is not a print job; "+hint, "from", conn.RemoteAddr().String(), "request", archive.Plain(first))
	_, _ = io.WriteString(conn, httpError(request, hint))
	_ = conn.CloseWrite()
}
