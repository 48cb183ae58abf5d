package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"syscall"
	"time"
)

// A service is a running fanfold serve, on a data folder of its own.
type service struct {
	cmd     *exec.Cmd
	address string
	filed   chan struct{} // gets a value for each job
	log     bytes.Buffer  // the lines that aren't routine; read it after done
	done    chan struct{}
}

var listening = regexp.MustCompile(`/dev/tcp/([^/]+)/(\d+)`)

// serve starts the service with its console, so that the search index is kept too.
func (b *bench) serve(jobs int, flags ...string) (*service, error) {
	data := filepath.Join(b.dir, "service")
	if err := os.RemoveAll(data); err != nil {
		return nil, err
	}
	args := append([]string{"serve", "--data", data, "--listen", "127.0.0.1:0", "--web", "127.0.0.1:0", "--log-json"}, flags...)
	s := &service{cmd: exec.Command(b.fanfold, args...), filed: make(chan struct{}, jobs), done: make(chan struct{})}
	log, err := s.cmd.StderrPipe()
	if err == nil {
		err = s.cmd.Start()
	}
	if err != nil {
		return nil, err
	}
	address := make(chan string, 1)
	go s.readLog(log, address)
	select {
	case s.address = <-address:
		return s, nil
	case <-s.done:
		return nil, fmt.Errorf("fanfold serve ended: %w\n%s", s.cmd.Wait(), &s.log)
	}
}

func (s *service) readLog(log io.Reader, address chan<- string) {
	defer close(s.done)
	for lines := bufio.NewScanner(log); lines.Scan(); {
		var line struct{ Msg string }
		_ = json.Unmarshal(lines.Bytes(), &line)
		if at := listening.FindStringSubmatch(line.Msg); at != nil {
			address <- net.JoinHostPort(at[1], at[2])
		} else if strings.HasPrefix(line.Msg, "filed ") && len(s.filed) < cap(s.filed) {
			s.filed <- struct{}{}
		} else {
			fmt.Fprintln(&s.log, lines.Text())
		}
	}
}

// load has that many clients send a job each. None hangs up until all have
// sent theirs and the service has had time to read them. It returns what the
// service used, up to the filing of the last job.
func (b *bench) load(clients int, job func() io.Reader, hold time.Duration, flags ...string) (result, error) {
	s, err := b.serve(clients, flags...)
	if err != nil {
		return result{}, err
	}
	began := time.Now()
	var sent, ended sync.WaitGroup
	failures := make([]error, clients)
	sent.Add(clients)
	for i := range clients {
		ended.Go(func() {
			failures[i] = s.print(job(), sync.OnceFunc(sent.Done), func() { sent.Wait(); time.Sleep(hold) })
		})
	}
	ended.Wait()
	if err = errors.Join(failures...); err == nil {
		err = s.awaitJobs(clients)
	}
	r := result{wall: time.Since(began)}
	_ = s.cmd.Process.Signal(syscall.SIGTERM)
	<-s.done
	if err = errors.Join(err, s.cmd.Wait()); err != nil {
		return r, fmt.Errorf("%w\n%.2000s", err, &s.log)
	}
	state := s.cmd.ProcessState
	r.cpu, r.memory = state.UserTime()+state.SystemTime(), peakMemory(state)
	return r, nil
}

func (s *service) print(job io.Reader, sent, hold func()) error {
	defer sent()
	conn, err := net.Dial("tcp", s.address)
	if err != nil {
		return err
	}
	defer conn.Close()
	if _, err := io.Copy(conn, job); err != nil {
		return err
	}
	sent()
	hold()
	if tcp, ok := conn.(*net.TCPConn); ok {
		_ = tcp.CloseWrite() // the read tells
	}
	_, err = io.Copy(io.Discard, conn)
	return err
}

func (s *service) awaitJobs(jobs int) error {
	for n := range jobs {
		select {
		case <-s.filed:
		case <-s.done:
			return errors.New("fanfold serve ended")
		case <-time.After(time.Minute):
			return fmt.Errorf("%d jobs of %d were filed", n, jobs)
		}
	}
	return nil
}
