package network

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"os"
	"slices"
	"sync"
	"syscall"
	"time"

	"github.com/fanfold-printer/fanfold/spool/internal/input"
)

const (
	// acceptGrace is how long a stopping listener goes on accepting, so that
	// clients which the kernel has already let in are served.
	acceptGrace = 50 * time.Millisecond

	// warningInterval keeps a persistent client from filling the log.
	warningInterval = 10 * time.Second
)

// An Allowlist is the addresses that may print. An empty one allows all.
type Allowlist []netip.Prefix

// Allows reports whether a peer may print.
func (l Allowlist) Allows(peer net.Addr) bool {
	tcp, ok := peer.(*net.TCPAddr)
	if len(l) == 0 || !ok {
		return len(l) == 0
	}
	ip := tcp.AddrPort().Addr().Unmap().WithZone("")
	return slices.ContainsFunc(l, func(p netip.Prefix) bool { return p.Contains(ip) })
}

// A Listener accepts a bounded number of connections at once.
type Listener struct {
	socket *net.TCPListener
	slots  chan struct{}

	mu     sync.Mutex
	warned time.Time
}

// Listen opens a port. An error names flag as the way to choose another.
func Listen(hostPort, flag string, maxConnections int) (*Listener, error) {
	config := net.ListenConfig{Control: func(_, _ string, raw syscall.RawConn) error {
		return raw.Control(resetOnClose) // inherited, so it holds from before accept returns
	}}
	socket, err := config.Listen(context.Background(), "tcp", hostPort)
	if err == nil {
		return &Listener{socket: socket.(*net.TCPListener), slots: make(chan struct{}, maxConnections)}, nil
	}
	switch {
	case errors.Is(err, errAddressInUse):
		return nil, fmt.Errorf("cannot listen on %s: the address is already in use; stop the program that has it, or choose another port with %s", hostPort, flag)
	case errors.Is(err, os.ErrPermission):
		return nil, fmt.Errorf("cannot listen on %s: permission denied; choose a port above 1023 with %s, or grant CAP_NET_BIND_SERVICE", hostPort, flag)
	default:
		return nil, fmt.Errorf("cannot listen on %s: %w; give %s an address of this machine", hostPort, Cause(err), flag)
	}
}

// Cause strips a network error of the addresses, which our messages give themselves.
func Cause(err error) error {
	if op, ok := errors.AsType[*net.OpError](err); ok {
		err = op.Err
	}
	if call, ok := errors.AsType[*os.SyscallError](err); ok {
		err = call.Err
	}
	return err
}

// Addr returns the address that was bound.
func (l *Listener) Addr() string { return l.socket.Addr().String() }

// Close closes the port.
func (l *Listener) Close() error { return l.socket.Close() }

// Accept calls handle for each connection until ctx ends, then waits for the
// calls to return. A connection that handle doesn't [Conn.Release] is reset. At the
// limit, clients wait in the kernel's queue. Each takes its place in the order
// of jobs from arrive.
func (l *Listener) Accept(ctx context.Context, status *input.Status, arrive func() input.Arrival, handle func(*Conn)) {
	var handlers sync.WaitGroup
	defer handlers.Wait()
	defer l.Close()
	defer context.AfterFunc(ctx, func() { _ = l.socket.SetDeadline(time.Now().Add(acceptGrace)) })()

	status.Up("listening")
	var previous *Conn
	for {
		if len(l.slots) == cap(l.slots) {
			l.Warn(status, fmt.Sprintf("%d connections are open, so new ones must wait; raise the limit with --max-connections", cap(l.slots)))
		}
		l.slots <- struct{}{}
		accepted, err := l.socket.AcceptTCP()
		if err != nil {
			<-l.slots
			if ctx.Err() != nil {
				return
			}
			l.Warn(status, "cannot accept a connection: "+Cause(err).Error())
			input.Sleep(ctx, 100*time.Millisecond) // out of descriptors, most likely
			continue
		}
		if previous != nil {
			previous.reserve(false)
		}
		conn := newConn(accepted)
		conn.arrive, previous = arrive, conn
		status.Connected(1)
		handlers.Go(func() {
			handle(conn)
			_ = conn.Close()
			status.Connected(-1)
			<-l.slots
		})
	}
}

// Warn logs a warning, unless the listener has just logged one.
func (l *Listener) Warn(status *input.Status, message string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if time.Since(l.warned) >= warningInterval {
		l.warned = time.Now()
		status.Log.Warn(message)
	}
}

// Refusal is the message for a peer that isn't on the allow-list.
func Refusal(peer net.Addr) string {
	return fmt.Sprintf("refused %s, which is not on the allow-list; add it with --allow", peer)
}
