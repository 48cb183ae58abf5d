package web

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"strings"
	"sync"
	"testing"
	"time"

	"go.uber.org/goleak"

	"github.com/fanfold-printer/fanfold/spool"
	"github.com/fanfold-printer/fanfold/spool/archive"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

// A rig is a running service with its console, all on loopback.
type rig struct {
	*testing.T
	*Console
	client *http.Client
	logged *lockedLog
	stop   func()
}

type lockedLog struct {
	sync.Mutex
	text strings.Builder
}

func (l *lockedLog) Write(p []byte) (int, error) {
	l.Lock()
	defer l.Unlock()
	return l.text.Write(p)
}

func (l *lockedLog) String() string {
	l.Lock()
	defer l.Unlock()
	return l.text.String()
}

type setup struct {
	Config
	timeout  time.Duration
	printers []spool.PrinterConfig
}

func newRig(t *testing.T, s setup) *rig {
	t.Parallel()
	r := &rig{T: t, client: &http.Client{Transport: &http.Transport{}}, logged: new(lockedLog)}
	log := slog.New(slog.NewTextHandler(r.logged, nil))
	if s.printers == nil {
		s.printers = []spool.PrinterConfig{{Listen: []string{"127.0.0.1:0"}, Idle: time.Hour}}
	}
	s.Address = "127.0.0.1:0"
	s.HowToPrint = func(_ string, in spool.InputStatus) string { return "send to " + in.Address }
	site, err := NewSite(s.Config)
	r.must(err)
	if s.timeout > 0 {
		site.timeout = s.timeout
	}
	service, err := spool.New(spool.Config{Data: t.TempDir(), Printers: s.printers})
	r.must(err)
	ctx, cancel := context.WithCancel(context.Background())
	r.Console, err = site.Start(ctx, service, log)
	r.must(err)
	done := make(chan error)
	go func() { done <- service.Run(ctx) }()
	r.stop = sync.OnceFunc(func() {
		r.client.CloseIdleConnections()
		cancel()
		if err := <-done; err != nil {
			t.Error(err)
		}
		r.Stop()
	})
	t.Cleanup(r.stop)
	return r
}

func (r *rig) must(err error) {
	r.Helper()
	if err != nil {
		r.Fatal(err)
	}
}

type answer struct {
	status int
	header http.Header
	body   string
}

// ask sends a request such as "GET /jobs", with headers as names and values by turns.
func (r *rig) ask(line, body string, headers ...string) answer {
	r.Helper()
	method, path, _ := strings.Cut(line, " /")
	request, err := http.NewRequest(method, r.url+path, strings.NewReader(body))
	r.must(err)
	for i := 0; i < len(headers); i += 2 {
		if request.Header.Set(headers[i], headers[i+1]); headers[i] == "Host" {
			request.Host = headers[i+1]
		}
	}
	response, err := r.client.Do(request)
	r.must(err)
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	r.must(err)
	return answer{response.StatusCode, response.Header, string(text)}
}

// want is ask, for an answer with a status and some words.
func (r *rig) want(status int, words, line, body string, headers ...string) answer {
	r.Helper()
	a := r.ask(line, body, headers...)
	if a.status != status || !strings.Contains(a.body, words) {
		r.Errorf("%s %q: got %d, want %d with %q:\n%.600s", line, headers, a.status, status, words, a.body)
	}
	return a
}

func decode[T any](r *rig, a answer) (value T) {
	r.Helper()
	r.must(json.Unmarshal([]byte(a.body), &value))
	return value
}

func (r *rig) await(what string, done func() bool) {
	r.Helper()
	for deadline := time.Now().Add(time.Minute); !done(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			r.Fatalf("gave up waiting for %s", what)
		}
	}
}

// print sends a job, and waits until it can be searched for.
func (r *rig) print(query, text string) archive.Record {
	r.Helper()
	id := decode[pendingJob](r, r.want(202, `"pending"`, "POST /api/jobs?"+query, text)).ID
	r.await("the job", func() bool {
		a := r.ask("GET /api/jobs", "")
		return strings.Contains(a.body, id) && strings.Contains(a.body, `"indexing": false`)
	})
	return decode[archive.Record](r, r.want(200, id, "GET /api/jobs/"+id, ""))
}

// dial connects to an address, and sends some text.
func (r *rig) dial(address, format string, args ...any) net.Conn {
	r.Helper()
	conn, err := net.Dial("tcp", address)
	r.must(err)
	r.Cleanup(func() { conn.Close() })
	r.must(conn.SetDeadline(time.Now().Add(time.Minute)))
	_, err = fmt.Fprintf(conn, format, args...)
	r.must(err)
	return conn
}

func (r *rig) address() string     { return strings.Split(r.url, "/")[2] }
func (r *rig) printerPort() string { return r.service.Printers()[0].Status().Inputs[0].Address }
