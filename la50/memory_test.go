package la50

import (
	"math"
	"reflect"
	"runtime"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/fanfold-printer/fanfold/paper"
)

// budget is a sink that grants memory up to a limit.
type budget struct {
	paper.Stack
	limit, used int64
}

func (b *budget) Reserve(bytes int64) bool {
	if b.used+bytes > b.limit {
		return false
	}
	b.used += bytes
	return true
}

func TestKeepingNoPrintChangesNothingElse(t *testing.T) {
	type outcome struct {
		state      State
		unfinished bool
		warnings   []Warning
		replies    string
		pages      int
		err        error
	}
	rapid.Check(t, func(t *rapid.T) {
		config, stream := configFor(rapid.Uint32().Draw(t, "config")), genStream().Draw(t, "stream")
		run := func(sink paper.Sink) outcome {
			var host strings.Builder
			p := New(sink, config)
			p.ReplyTo(&host)
			_, _ = p.Write(stream)
			o := outcome{state: p.State(), unfinished: p.Unfinished(), err: p.Close()}
			o.warnings, o.replies, o.pages = p.Warnings(), host.String(), p.Pages()
			return o
		}
		var sheets paper.Stack
		want := run(&sheets)
		ample, tight := &budget{limit: math.MaxInt64}, &budget{limit: 64 << 10 * rapid.Int64Range(0, 2).Draw(t, "steps")}
		for _, sink := range []paper.Sink{nil, ample, tight} {
			if got := run(sink); !reflect.DeepEqual(got, want) {
				t.Fatalf("%q on %T: got %+v, want %+v", stream, sink, got, want)
			}
		}
		if ample.used != 0 || tight.used != 0 || !reflect.DeepEqual(ample.Stack, sheets) {
			t.Fatalf("%q: %d and %d bytes are still reserved, or the sheets differ", stream, ample.used, tight.used)
		}
	})
}

func TestReservedMemoryCoversWhatIsHeld(t *testing.T) {
	heap := func() int64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	for name, stream := range map[string]string{
		"picture": "\x1b[11h\x1b[7 I\x1bP0;0;1q\"1;1" + strings.Repeat("!5000~-", 400),
		"runs":    strings.Repeat("\x1b[1ma\x1b[mb\x1bK\x1bL", 40_000),
	} {
		for _, limit := range []int64{math.MaxInt64, 1 << 20} {
			sink, before := &budget{limit: limit}, heap()
			p := New(sink, Config{})
			NewLine(p, LineConfig{}).Receive([]byte(stream), time.Time{})
			if held := heap() - before; held > sink.used+256<<10 || sink.used > 3*max(held, 0) {
				t.Errorf("%s: %d bytes are held, and %d reserved", name, held, sink.used)
			}
			if err := p.Close(); err != nil || sink.used != 0 {
				t.Errorf("%s: Close gave %v, and left %d bytes reserved", name, err, sink.used)
			}
		}
	}
}
