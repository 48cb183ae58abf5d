package spool

import (
	"bufio"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"log/slog"
	"math/rand/v2"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/fanfold-printer/fanfold/spool/archive"
)

var (
	kills    = flag.Int("kills", 8, "how many times TestKills kills the service")
	killSeed = flag.Uint64("kill-seed", 1982, "the seed of its jobs and its moments")
)

// victimFolder, in the environment, makes the test binary a service in that folder.
const victimFolder = "FANFOLD_TEST_VICTIM"

func TestMain(m *testing.M) {
	if dir := os.Getenv(victimFolder); dir != "" {
		beVictim(dir)
		return
	}
	_ = flag.Set("test.parallel", "8") // these tests mostly wait; the command line is parsed after this
	m.Run()
}

func victimConfig(dir string) Config {
	return Config{Data: filepath.Join(dir, "data"), Printers: []PrinterConfig{
		{Name: "main", Listen: []string{anyPort}, LPD: []string{anyPort}, Idle: never, Banner: "^job "},
		{Name: "files", Watch: []string{filepath.Join(dir, "inbox")}, Follow: []string{filepath.Join(dir, "lpt")}, Idle: brief},
	}}
}

// beVictim serves until its standard input ends.
func beVictim(dir string) {
	config := victimConfig(dir)
	config.Log = slog.New(slog.NewTextHandler(os.Stderr, nil))
	service, err := New(config)
	if err == nil {
		inputs := service.printers[0].inputs
		fmt.Println(inputs[0].address, inputs[1].address)
		ctx, stop := context.WithCancel(context.Background())
		go func() {
			_, _ = io.Copy(io.Discard, os.Stdin)
			stop()
		}()
		err = service.Run(ctx)
	}
	if err != nil {
		panic(err)
	}
}

type victim struct {
	*exec.Cmd
	stdin    io.Closer
	said     *transcript
	raw, lpd string
}

func startVictim(t *testing.T, dir string) *victim {
	t.Helper()
	self, err := os.Executable()
	must(t, err)
	v := &victim{Cmd: exec.Command(self), said: &transcript{}}
	v.Env, v.Stderr = append(os.Environ(), victimFolder+"="+dir), v.said
	v.stdin, err = v.StdinPipe()
	must(t, err)
	out, err := v.StdoutPipe()
	must(t, errors.Join(err, v.Start()))
	t.Cleanup(v.kill)
	if _, err := fmt.Fscan(out, &v.raw, &v.lpd); err != nil {
		v.kill()
		t.Fatalf("the service didn't start: %v\n%s", err, v.said)
	}
	return v
}

func (v *victim) kill() {
	_ = v.Process.Kill()
	_ = v.Wait()
}

// sendLPD returns nil only if the whole job was acknowledged.
func sendLPD(address, text string, dataFirst bool) error {
	conn, err := net.Dial("tcp", address)
	if err != nil {
		return err
	}
	defer conn.Close()
	_ = conn.SetDeadline(time.Now().Add(deadline))
	const control = "Ptest\nldfA\n"
	controlFile := []string{fmt.Sprintf("\x02%d cfA\n", len(control)), control + "\x00"}
	dataFile := []string{fmt.Sprintf("\x03%d dfA\n", len(text)), text + "\x00"}
	messages := slices.Concat([]string{"\x02lp\n"}, controlFile, dataFile)
	if dataFirst {
		messages = slices.Concat([]string{"\x02lp\n"}, dataFile, controlFile)
	}
	answers := bufio.NewReader(conn)
	for _, message := range messages {
		if _, err := io.WriteString(conn, message); err != nil {
			return err
		}
		if answer, err := answers.ReadByte(); err != nil || answer != 0 {
			return fmt.Errorf("answer %d: %w", answer, errors.Join(err, errRefused))
		}
	}
	return nil
}

var errRefused = errors.New("not acknowledged")

// A ledger is every job that was sent, by its first line.
type ledger struct {
	mu           sync.Mutex
	sent         map[string]int // how many lines follow it
	acknowledged map[string]bool
}

func newLedger() *ledger { return &ledger{sent: map[string]int{}, acknowledged: map[string]bool{}} }

func titleOf(text string) string {
	title, _, _ := strings.Cut(text, "\n")
	return title
}

// invent makes a job of whole pages.
func (l *ledger) invent(random *rand.Rand) string {
	l.mu.Lock()
	defer l.mu.Unlock()
	title := fmt.Sprintf("job %06d", len(l.sent))
	l.sent[title] = random.IntN(1 << random.IntN(11))
	return l.textOf(title)
}

func (l *ledger) textOf(title string) string {
	lines, ok := l.sent[title]
	if !ok {
		return ""
	}
	return title + "\n" + strings.Repeat("0123456789 the quick brown fox\n", lines) + "\f"
}

func (l *ledger) acknowledge(texts ...string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for _, text := range texts {
		l.acknowledged[strings.Clone(titleOf(text))] = true
	}
}

// audit checks that each acknowledged job is there once and whole, that no job
// is there twice, and that any part of a job says so. It returns how many do.
func (l *ledger) audit(t *testing.T, jobs []filed) (cutOff int) {
	t.Helper()
	found := map[string]bool{}
	for _, job := range jobs {
		title := titleOf(job.bytes)
		switch whole := l.textOf(title); {
		case job.CutOff && title == job.bytes: // too short to tell which it is
			cutOff++
		case found[title]:
			t.Errorf("%s was filed twice", title)
		case job.bytes != whole && (!job.CutOff || !strings.HasPrefix(whole, job.bytes)):
			t.Errorf("%s has %d bytes of %d, and ended by %s", title, len(job.bytes), len(whole), job.EndedBy)
		case l.acknowledged[title] && (job.CutOff || job.Status != archive.Printed):
			t.Errorf("%s was acknowledged, but is %s and ended by %s", title, job.Status, job.EndedBy)
		case job.CutOff:
			cutOff++
		}
		found[title] = true
	}
	for title := range l.acknowledged {
		if !found[title] {
			t.Errorf("%s was acknowledged, and is lost", title)
		}
	}
	return cutOff
}

// TestKills kills the service at random moments, with every kind of sender at work.
func TestKills(t *testing.T) {
	t.Parallel()
	dir, book := t.TempDir(), newLedger()
	inbox, lpt := filepath.Join(dir, "inbox"), filepath.Join(dir, "lpt")
	var followed string
	for round := range uint64(*kills) {
		v := startVictim(t, dir)
		dead := make(chan struct{})
		var senders sync.WaitGroup
		for n, send := range []func(*rand.Rand){
			func(random *rand.Rand) { // two jobs on one connection
				a, b := book.invent(random), book.invent(random)
				if sendRaw(v.raw, a[:11], a[11:]+b) == nil {
					book.acknowledge(a, b)
				}
			},
			func(random *rand.Rand) {
				if text := book.invent(random); sendLPD(v.lpd, text, random.IntN(2) == 0) == nil {
					book.acknowledge(text)
				}
			},
			func(random *rand.Rand) { // a file that stays in the folder is taken later, so all must arrive
				text := book.invent(random)
				drop(t, inbox, titleOf(text), text)
				book.acknowledge(text)
			},
			func(random *rand.Rand) {
				line := fmt.Sprintf("line %d\n", random.Uint32())
				appendFile(t, lpt, line)
				followed += line
			},
		} {
			senders.Go(func() {
				for random := rand.New(rand.NewPCG(*killSeed, round<<8|uint64(n))); ; {
					send(random)
					select {
					case <-dead:
						return
					case <-time.After(time.Duration(random.IntN(80)) * time.Millisecond):
					}
				}
			})
		}
		time.Sleep(time.Duration(rand.New(rand.NewPCG(round, *killSeed)).Int64N(int64(300 * time.Millisecond))))
		v.kill()
		close(dead)
		senders.Wait()
	}

	r := startConfig(t, victimConfig(dir))
	appendFile(t, lpt, "the end\n")
	followed += "the end\n"
	await(t, "the folder and the file to be read", func() bool {
		left, _ := os.ReadDir(inbox)
		return len(left) == 0 && strings.Contains(string(r.filer.Line("follow "+lpt).Bookmark), fmt.Sprintf(":%d,", len(followed)))
	})
	must(t, r.stop())

	var printed string
	jobs := slices.DeleteFunc(readArchive(t, r.Data()), func(job filed) bool {
		if job.Source.Input == archive.Follow {
			printed += job.bytes
		}
		return job.Source.Input == archive.Follow
	})
	equal(t, "the followed file's jobs, end to end", printed, followed)
	cutOff := book.audit(t, jobs)
	left, _ := filepath.Glob(filepath.Join(r.Data(), "journal", "*"))
	drafts, _ := filepath.Glob(filepath.Join(r.Data(), "archive", "*", "*", "*", ".*"))
	equal(t, "what is left over", fmt.Sprint(left, drafts), "[] []")
	t.Logf("%d kills: %d jobs acknowledged, %d filed, %d of them cut off", *kills, len(book.acknowledged), len(jobs), cutOff)
}

func TestAKilledServiceAcknowledgesNothingAndKeepsWhatHadArrived(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	v := startVictim(t, dir)
	conn, err := net.Dial("tcp", v.raw)
	must(t, err)
	defer conn.Close()
	h := host{t, conn}
	h.send("half a job" + poll)
	h.expect(allWell)
	v.kill()
	if _, err := conn.Read(make([]byte, 1)); !errors.Is(err, syscall.ECONNRESET) {
		t.Errorf("the client saw %v, which it may take for an acknowledgement", err)
	}
	job := startConfig(t, victimConfig(dir)).finish("half a job" + poll)[0]
	equal(t, "ending", job.EndedBy, archive.Crash)
	equal(t, "cut off", job.CutOff, true)
}
