package web

import (
	"crypto/sha256"
	"crypto/subtle"
	"maps"
	"net/http"
	"net/netip"
	"strconv"
	"strings"
	"sync"
	"time"
)

const (
	// A client may guess wrong freeGuesses times, and then once a guessInterval.
	freeGuesses   = 5
	guessInterval = 15 * time.Second

	// maxGuessers bounds the memory. Any more clients share one allowance.
	maxGuessers = 4096
)

// checkPassword takes HTTP Basic authentication with any user's name, or a bearer token.
func (c *Console) checkPassword(w http.ResponseWriter, r *http.Request) error {
	_, given, ok := r.BasicAuth()
	if scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " "); strings.EqualFold(scheme, "Bearer") {
		given, ok = token, true
	}
	if ok {
		got, want := sha256.Sum256([]byte(given)), sha256.Sum256([]byte(c.site.Password))
		right, client := subtle.ConstantTimeCompare(got[:], want[:]) == 1, clientOf(r)
		switch wait := c.guesses.try(client, right, time.Now()); {
		case wait > 0:
			seconds := int(wait/time.Second) + 1
			w.Header().Set("Retry-After", strconv.Itoa(seconds))
			return refuse(http.StatusTooManyRequests, "too many wrong passwords; try again in %d seconds", seconds)
		case right:
			return nil
		}
		c.log.Warn("a wrong password for the console", "client", client)
	}
	w.Header().Set("WWW-Authenticate", `Basic realm="fanfold", charset="UTF-8"`)
	return refuse(http.StatusUnauthorized, "the console needs its password, with any user name")
}

// clientOf takes a whole IPv6 network for one client, since a host can use any address in it.
func clientOf(r *http.Request) netip.Addr {
	peer, _ := netip.ParseAddrPort(r.RemoteAddr)
	address := peer.Addr().Unmap()
	if network, err := address.Prefix(64); err == nil && !address.IsLoopback() {
		return network.Addr()
	}
	return address
}

// guesses holds, for each client, the time by which its wrong guesses will all be forgiven.
type guesses struct {
	mu       sync.Mutex
	forgiven map[netip.Addr]time.Time
}

// try counts a guess, or says how long the client must wait to make one. A right
// guess waits too, or the refusal would tell which were wrong.
func (g *guesses) try(client netip.Addr, right bool, now time.Time) (wait time.Duration) {
	g.mu.Lock()
	defer g.mu.Unlock()
	if len(g.forgiven) >= maxGuessers {
		maps.DeleteFunc(g.forgiven, func(_ netip.Addr, at time.Time) bool { return at.Before(now) })
	}
	if _, known := g.forgiven[client]; !known && len(g.forgiven) >= maxGuessers {
		client = netip.Addr{}
	}
	debt := max(g.forgiven[client].Sub(now), 0)
	if wait = max(debt-(freeGuesses-1)*guessInterval, 0); wait == 0 && !right {
		if g.forgiven == nil {
			g.forgiven = map[netip.Addr]time.Time{}
		}
		g.forgiven[client] = now.Add(debt + guessInterval)
	}
	return wait
}
