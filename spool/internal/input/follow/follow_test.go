package follow

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/fanfold-printer/fanfold/spool/internal/input"
	"github.com/fanfold-printer/fanfold/spool/internal/input/inputtest"
	"github.com/fanfold-printer/fanfold/spool/internal/store/durable"
)

// A fixture polls a follower by hand, and is the printer that stores its bookmark.
type fixture struct {
	input.Printer
	t        rapid.TB
	path     string
	follower *Follower
	bookmark json.RawMessage
	last     input.Chunk
	log      bytes.Buffer
}

func newFixture(t *testing.T) *fixture {
	x := &fixture{t: t, path: filepath.Join(t.TempDir(), "lpt.txt")}
	x.start()
	t.Cleanup(func() { _ = x.follower.Close() })
	return x
}

func (x *fixture) Bookmark(string) json.RawMessage { return x.bookmark }

func (x *fixture) must(err error) {
	x.t.Helper()
	if err != nil {
		x.t.Fatal(err)
	}
}

// start makes a new follower, as after a crash.
func (x *fixture) start() {
	if x.follower != nil {
		x.must(x.follower.Close())
	}
	x.follower = &Follower{
		Path: x.path, Printer: x, Status: inputtest.NewStatus(&x.log),
		Disk: durable.OS(), SnapshotPath: filepath.Join(filepath.Dir(x.path), "snapshot"),
	}
	x.follower.loadPlace()
}

func (x *fixture) restart() {
	x.follower.save()
	x.start()
}

// write writes at an offset, and makes sure that the file's time moves on.
func (x *fixture) write(at int, text string) {
	f, err := os.OpenFile(x.path, os.O_WRONLY|os.O_CREATE, 0o600)
	x.must(err)
	defer f.Close()
	before, err := f.Stat()
	x.must(err)
	for {
		_, err = f.WriteAt([]byte(text), int64(at))
		x.must(err)
		now, err := f.Stat()
		x.must(err)
		if now.ModTime().After(before.ModTime().Add(time.Millisecond)) {
			return
		}
		time.Sleep(time.Millisecond)
	}
}

// poll returns what is printed without a wait, with "|" where a job is ended.
func (x *fixture) poll() string {
	var printed strings.Builder
	buffer := make([]byte, 32<<10)
	for quiet := 0; quiet < 4; quiet++ {
		chunk, _ := x.follower.poll(context.Background(), buffer)
		if len(chunk.Data) == 0 {
			continue
		}
		if chunk.Restart && printed.Len() > 0 {
			printed.WriteByte('|')
		}
		printed.Write(chunk.Data)
		x.bookmark, x.last, quiet = chunk.Bookmark, chunk, 0
	}
	return printed.String()
}

// expect checks what is printed once every wait is over.
func (x *fixture) expect(want string) {
	x.t.Helper()
	got := x.poll()
	x.follower.changed = time.Time{}
	if got += x.poll(); got != want {
		x.t.Fatalf("printed %d bytes, %.40q to %q; want %d, %.40q\n%s", len(got), got, got[max(len(got)-40, 0):], len(want), want, &x.log)
	}
}

func (x *fixture) print(at int, text string) {
	x.t.Helper()
	x.write(at, text)
	x.expect(text)
}

func (x *fixture) expectLog(text string) {
	x.t.Helper()
	if !strings.Contains(x.log.String(), text) {
		x.t.Errorf("the log doesn't say %q:\n%s", text, &x.log)
	}
}

// listing has lines of 30 bytes.
func listing(word string, lines int) string {
	var text strings.Builder
	for i := range lines {
		fmt.Fprintf(&text, "%-4s line %06d of the job.\r\n", word, i)
	}
	return text.String()
}

// form has 2,196 bytes.
func form(n int) string {
	return listing("top", 36) + fmt.Sprintf("INVOICE NUMBER %018d\r\n", n) + listing("end", 36) + "\f"
}

func TestOverwritingInPlace(t *testing.T) {
	for name, c := range map[string]struct{ old, jobs []string }{
		"lines in step":   {[]string{listing("OLD", 800)}, []string{listing("NEW", 200), listing("MORE", 30), listing("LAST", 900)}},
		"no lines":        {[]string{strings.Repeat("o", 24000)}, []string{strings.Repeat("n", 6000), strings.Repeat("m", 100)}},
		"short jobs":      {[]string{listing("OLD", 800)}, []string{"one\r\n\f", "a second\n", "third\f"}},
		"the same start":  {[]string{listing("OLD", 800)}, []string{listing("OLD", 300) + "TOTAL 5\r\n\f", "next\f"}},
		"the same middle": {[]string{listing("OLD", 800)}, []string{"X" + listing("OLD", 400)[1:] + "end\f"}},
		"forms":           {[]string{form(1), form(2), form(3)}, []string{form(4), form(5), form(6), form(7)}},
		"forms read once": {[]string{form(1) + form(2) + form(3)}, []string{form(4), form(5)}},
		"a change on the first page of three": {
			[]string{form(1) + listing("a", 99) + "\f" + listing("b", 9) + "\f", "later\f"},
			[]string{form(2) + listing("a", 99) + "\f" + listing("b", 9) + "\f"},
		},
	} {
		for mode, between := range map[string]func(*fixture){"running": func(*fixture) {}, "stopped": (*fixture).restart} {
			t.Run(name+", "+mode, func(t *testing.T) {
				x := newFixture(t)
				for _, run := range [][]string{c.old, c.jobs} {
					at := 0
					for _, job := range run {
						x.print(at, job)
						at += len(job)
						between(x)
						x.expect("")
					}
				}
			})
		}
	}
}

func TestAFormWithOnlyItsNumberChanged(t *testing.T) {
	x := newFixture(t)
	for i, n := range []int{10, 20, 21, 22, 1000} {
		if i%2 == 1 {
			x.must(os.Truncate(x.path, 0))
		}
		x.print(0, form(n))
	}
	x.expectLog("cannot tell whether bytes")
}

func TestAnEstimateWaitsForTheWritersNextBlock(t *testing.T) {
	x := newFixture(t)
	x.print(0, form(1)+listing("a", 99)+"TOTAL 1\f")
	job := form(2) + listing("a", 99) + "TOTAL 2\f"
	x.follower.IdleTimeout = time.Hour
	x.write(0, job[:blockSize])
	got := x.poll()
	x.write(blockSize, job[blockSize:])
	if got += x.poll(); got != job || x.last.Restart {
		t.Errorf("printed %d bytes of %d, ending %q", len(got), len(job), got[len(got)-9:])
	}
}

func TestAHeldEstimateIsPrintedBeforeTheNextRewrite(t *testing.T) {
	x := newFixture(t)
	long := func(n int) string { return form(n) + listing("a", 99) + "\f" }
	x.print(0, long(10))
	x.follower.IdleTimeout = time.Hour
	x.write(0, long(20))
	begun := x.poll()
	x.write(0, long(21))
	x.expect(long(20)[len(begun):] + "|" + long(21))
}

func TestTheSameJobsAgain(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only Linux tells a write from a change of time")
	}
	x := newFixture(t)
	const tick = 20 * time.Millisecond // a write within one of our last read looks like touch(1)
	for range 3 {
		time.Sleep(tick)
		x.print(0, "first\f")
		time.Sleep(tick)
		x.print(6, "second\f")
	}
	later := time.Now().Add(time.Second)
	x.must(os.Chtimes(x.path, later, later))
	x.expect("")
	x.expectLog("no sign of a write")
	x.restart()
	x.expect("")
}

func TestACrashWhileAFileIsOverwritten(t *testing.T) {
	x := newFixture(t)
	x.print(0, listing("OLD", 800))
	x.follower.save()
	x.print(0, "one\f")
	x.start()
	x.write(4, "two\f")
	x.expect("two\f")

	x.start()
	x.write(0, "six\f")
	x.expect("six\ftwo\f" + listing("OLD", 800)[8:])
	x.expectLog("may be printed again")
}

func TestABookmarkOfTheFirstRelease(t *testing.T) {
	x := newFixture(t)
	old := listing("OLD", 100)
	x.write(0, old)
	x.bookmark = fmt.Appendf(nil, `{"offset":3000,"head":%d,"tail":%d}`, crc32.ChecksumIEEE([]byte(old[:1024])), crc32.ChecksumIEEE([]byte(old[3000-1024:])))
	mark := x.bookmark
	x.start()
	x.expect("")
	x.restart()
	x.print(0, "in place\f")

	x.write(0, old+"added\f")
	x.bookmark = mark
	x.start()
	x.expect("added\f")
}

func TestRotation(t *testing.T) {
	for _, stopped := range []bool{false, true} {
		x := newFixture(t)
		x.print(0, "read\f")
		if stopped {
			x.restart()
		}
		x.write(5, "unread\f")
		x.must(os.Rename(x.path, x.path+".1"))
		x.write(0, "new\f")
		x.expect("unread\f|new\f")
		x.restart()
		x.expect("")
	}
}

func TestAFileLargerThanItsCopy(t *testing.T) {
	x := newFixture(t)
	x.print(0, strings.Repeat("o", startSize+10*blockSize+5))
	x.print(startSize+10*blockSize+5, "added\f")
	x.restart()
	x.print(0, "short\f")
	x.print(6, strings.Repeat("n", startSize+blockSize-6))
	x.print(startSize+blockSize, strings.Repeat("m", blockSize))
	x.write(startSize+2*blockSize, "one\f")
	x.expect("one\f" + strings.Repeat("o", blockSize-4))
	x.write(startSize+2*blockSize+4, "two\f")
	x.expect("one\ftwo\f" + strings.Repeat("o", blockSize-8))
	if s := x.follower.snapshot; len(s.Start) != startSize || len(s.Sums) != 11 {
		t.Errorf("kept %d bytes and %d sums", len(s.Start), len(s.Sums))
	}
}

func TestAWholeBlockIsPartial(t *testing.T) {
	x := newFixture(t)
	var partial []bool
	at := 0
	for _, size := range []int{blockSize, 10, blockSize, 7} {
		x.print(at, strings.Repeat("x", size))
		at, partial = at+size, append(partial, x.last.Partial)
	}
	if !slices.Equal(partial, []bool{true, false, true, false}) {
		t.Errorf("partial: %v", partial)
	}
}

// Whatever the estimates, a job's changed bytes are printed, and nothing is printed while the file is left alone.
func TestEveryChangeIsPrinted(t *testing.T) {
	dir := t.TempDir()
	rapid.Check(t, func(t *rapid.T) {
		x := &fixture{t: t, path: filepath.Join(dir, "lpt")}
		_ = os.Remove(x.path)
		x.start()
		defer func() { _ = x.follower.Close() }()
		pieces := rapid.SampledFrom([]string{"\f", "\n", "a", "b", form(1), form(2), listing("x", 140)})
		at := 0
		for i := range rapid.IntRange(1, 6).Draw(t, "jobs") {
			if rapid.Bool().Draw(t, "from the start") {
				at = 0
			}
			job := strings.Join(rapid.SliceOfN(pieces, 0, 3).Draw(t, "job"), "") + string(rune('①'+i)) + "\f"
			x.write(at, job)
			at += len(job)
			got := x.poll()
			x.follower.changed = time.Time{}
			got += x.poll()
			sameStart := got != "" && strings.HasSuffix(job, got) && strings.Contains(x.log.String(), "taken to be old")
			if !strings.Contains(got, job) && !sameStart {
				t.Fatalf("job %d, of %d bytes, is not in the %d printed\n%s", i, len(job), len(got), &x.log)
			}
			if rapid.Bool().Draw(t, "restart") {
				x.restart()
			}
			x.expect("")
		}
	})
}

func FuzzBookmark(f *testing.F) {
	f.Add([]byte(`{"offset":3,"head":1,"tail":1}`))
	f.Add([]byte(`{"offset":1,"size":4,"sure":2,"end":3,"job_ends":[9,-1]}`))
	f.Fuzz(func(t *testing.T, bookmark []byte) {
		x := newFixture(t)
		x.write(0, "old\f")
		x.bookmark = bookmark
		x.start()
		x.poll()
		x.write(4, "new\f")
		if got := x.poll(); !strings.HasSuffix(got, "new\f") {
			t.Errorf("printed %q", got)
		}
	})
}
