package web

import (
	"crypto/ed25519"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"encoding/base64"
	"encoding/pem"
	"errors"
	"io"
	"math/big"
	"net"
	"net/http"
	"net/netip"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// NewSite opens no port, so these addresses are only judged.
func TestOnlyLoopbackGoesWithoutAPassword(t *testing.T) {
	for address, want := range map[string]string{
		"127.0.0.1:0": "", "[::1]:0": "", "localhost:0": "", "0": "",
		":0": "needs a password", "0.0.0.0:0": "needs a password", "[::]:0": "needs a password", "192.0.2.1:0": "needs a password",
		"": "HOST:PORT", "localhost": "HOST:PORT", "127.0.0.1:": "HOST:PORT", "127.0.0.1:70000": "HOST:PORT",
	} {
		if _, err := NewSite(Config{Address: address}); (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", address, err, want)
		}
	}
	if _, err := NewSite(Config{Address: ":0", Password: "x"}); err != nil {
		t.Error(err)
	}
}

func TestForeignHostsAndOrigins(t *testing.T) {
	r := newRig(t, setup{Config: Config{Hosts: []string{"Printer.example"}}})
	for _, host := range []string{"localhost", "localhost:9", "LOCALHOST.", "[::1]:9", "127.0.0.1", "printer.example:443"} {
		r.want(200, "", "GET /api/printers", "", "Host", host)
	}
	for _, host := range []string{"other.example", "localhost.other.example", "127.0.0.1.other.example:80", "192.0.2.1"} {
		for _, path := range []string{"/", "/api/jobs", "/metrics", "/healthz"} {
			r.want(403, "--web-host", "GET "+path, "", "Host", host)
		}
	}
	for route := range r.routes() {
		if !strings.HasPrefix(route, "GET") {
			route = strings.NewReplacer("{name}", "la50", "{button}", "ready", "{fault}", "cover-open").Replace(route)
			r.want(403, "another site", route, "x", "Origin", "http://other.example")
			r.want(403, "another site", route, "x", "Origin", "http://127.0.0.1:1")
			r.want(403, "another site", route, "x", "Origin", "null")
			r.want(403, "another site", route, "x", "Sec-Fetch-Site", "same-site")
		}
	}
	r.want(200, `"ready": true`, "GET /api/printers/la50", "")
	r.want(202, "", "POST /api/jobs", "x", "Origin", "http://"+r.address())
}

func TestThePassword(t *testing.T) {
	const password = "sés:ame"
	r := newRig(t, setup{Config: Config{Password: password}})
	basic := func(s string) string { return "Basic " + base64.StdEncoding.EncodeToString([]byte("anyone:"+s)) }
	for route := range r.routes() {
		if route != "GET /healthz" && r.want(401, "password", route, "").header.Get("WWW-Authenticate") == "" {
			t.Errorf("%s doesn't ask for the password", route)
		}
	}
	r.want(200, "ok", "GET /healthz", "")
	r.want(200, "curl -u", "GET /", "", "Authorization", basic(password))
	r.want(200, "", "GET /metrics", "", "Authorization", "Bearer "+password)
	r.want(401, "", "GET /", "", "Authorization", basic(""))
	r.await("a refusal", func() bool { return r.ask("GET /", "", "Authorization", basic("mistyped")).status == 429 })
	r.guesses.try(netip.MustParseAddr("127.0.0.1"), false, time.Now().Add(time.Hour)) // however slow this machine
	if r.want(429, "try again", "GET /", "", "Authorization", basic(password)).header.Get("Retry-After") == "" {
		t.Error("no Retry-After")
	}
	if log := r.logged.String(); !strings.Contains(log, "wrong password") || strings.Contains(log, "mistyped") || strings.Contains(log, "ame") {
		t.Errorf("the log is %s", log)
	}
}

func TestGuessesAreForgivenSlowly(t *testing.T) {
	var g guesses
	now, client := time.Now(), clientOf(&http.Request{RemoteAddr: "[2001:db8::1]:9"})
	for range freeGuesses {
		if g.try(client, true, now) != 0 || g.try(client, false, now) != 0 {
			t.Fatal("a free guess had to wait")
		}
	}
	neighbour, stranger := clientOf(&http.Request{RemoteAddr: "[2001:db8::2]:9"}), clientOf(&http.Request{RemoteAddr: "192.0.2.1:9"})
	if g.try(neighbour, true, now) != guessInterval || g.try(stranger, true, now) != 0 {
		t.Error("the wrong clients wait")
	}
	if now = now.Add(guessInterval); g.try(client, false, now) != 0 || g.try(client, false, now) != guessInterval {
		t.Error("an interval doesn't buy just one guess")
	}
	for range maxGuessers + 20 {
		stranger = stranger.Next()
		g.try(stranger, false, now)
	}
	if len(g.forgiven) > maxGuessers+1 || g.try(stranger.Next(), false, now) == 0 {
		t.Errorf("%d clients are remembered, or more may guess freely", len(g.forgiven))
	}
}

func TestTLS(t *testing.T) {
	public, private, _ := ed25519.GenerateKey(nil)
	template := &x509.Certificate{SerialNumber: big.NewInt(1), DNSNames: []string{"printer.example"}, NotAfter: time.Now().Add(time.Hour)}
	certificate, badCertificate := x509.CreateCertificate(rand.Reader, template, template, public, private)
	key, badKey := x509.MarshalPKCS8PrivateKey(private)
	config := Config{CertFile: filepath.Join(t.TempDir(), "cert.pem"), KeyFile: filepath.Join(t.TempDir(), "key.pem")}
	encoded := pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: certificate})
	if err := errors.Join(badCertificate, badKey, os.WriteFile(config.CertFile, encoded, 0o600),
		os.WriteFile(config.KeyFile, pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: key}), 0o600)); err != nil {
		t.Fatal(err)
	}
	r := newRig(t, setup{Config: config})
	roots := x509.NewCertPool()
	roots.AppendCertsFromPEM(encoded)
	r.client.Transport = &http.Transport{TLSClientConfig: &tls.Config{RootCAs: roots, ServerName: "printer.example"}}
	r.want(200, "https://printer.example/api/jobs", "GET /", "", "Host", "printer.example")
	r.want(403, "", "GET /", "", "Host", "other.example")
	r.print("", "x")
}

func TestSlowClientsAreCutOff(t *testing.T) {
	r := newRig(t, setup{timeout: 300 * time.Millisecond})
	const head = "POST %s HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/x-www-form-urlencoded\r\nContent-Length: 999\r\n\r\nhalf"
	dripping := r.dial(r.address(), head, "/api/jobs")
	go func() {
		for err := error(nil); err == nil; time.Sleep(100 * time.Millisecond) {
			_, err = io.WriteString(dripping, "x")
		}
	}()
	for _, conn := range []net.Conn{
		r.dial(r.address(), "GET / HTTP/1.1\r\nHo"), r.dial(r.address(), head, "/api/jobs"), dripping,
		r.dial(r.address(), head, "/api/jobs/x/rerender"), r.dial(r.address(), head, "/nowhere"),
	} {
		if answer, err := io.ReadAll(conn); errors.Is(err, os.ErrDeadlineExceeded) || strings.Contains(string(answer), "202 Accepted") {
			t.Errorf("got %q, %v", answer, err)
		}
	}
	if r.stop(); !r.archiveIsEmpty() {
		t.Error("half a job was filed")
	}
}

func TestAClientThatStopsReadingIsCutOff(t *testing.T) {
	ours, theirs := net.Pipe()
	defer theirs.Close()
	conn := &pacedConn{Conn: ours, leave: func() {}, timeout: time.Millisecond}
	if _, err := conn.Write([]byte("x")); !errors.Is(err, os.ErrDeadlineExceeded) {
		t.Error(err)
	}
}

func TestConnectionsAreBounded(t *testing.T) {
	socket, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	r := &rig{T: t}
	r.must(err)
	defer socket.Close()
	listener, accepted := &boundedListener{socket, make(chan struct{}, 1), time.Minute}, make(chan net.Conn)
	go func() {
		for range 2 {
			conn, _ := listener.Accept()
			accepted <- conn
		}
	}()
	r.dial(socket.Addr().String(), "")
	first := <-accepted
	if _, err := r.dial(socket.Addr().String(), "").Read(make([]byte, 1)); !errors.Is(err, io.EOF) {
		t.Errorf("a connection too many: %v", err)
	}
	first.Close()
	r.dial(socket.Addr().String(), "")
	(<-accepted).Close()
}

func TestStalledBrowsersHoldUpNothing(t *testing.T) {
	r := newRig(t, setup{timeout: time.Hour})
	stalled, _ := r.listeners.join()
	for range 2 * listenerBacklog {
		r.listeners.indexChanged()
	}
	r.dial(r.address(), "GET /api/events HTTP/1.1\r\nHost: localhost\r\n\r\n")
	r.dial(r.address(), "POST /api/jobs HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9\r\n\r\nhalf")
	r.dial(r.printerPort(), "whole").Close()
	r.await("the job", func() bool { return strings.Contains(r.ask("GET /api/jobs?q=whole", "").body, `"id"`) })

	r.stop() // which would otherwise wait an hour for the upload
	last := ""
	for range listenerBacklog {
		last = <-stalled
	}
	if last != missed {
		t.Errorf("the last that a stalled client hears is %q", last)
	}
}
