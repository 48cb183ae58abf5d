package network

import (
	"io"
	"testing"
	"testing/synctest"
	"time"

	"github.com/fanfold-printer/fanfold/spool/internal/input"
)

func TestAnswersWaitUntilTheClientStopsSending(t *testing.T) {
	for name, c := range map[string]struct {
		sending, silent, want time.Duration
	}{
		"it waits for the answer": {0, time.Minute, clientPause},
		"it pauses later":         {maxReplyDelay / 2, time.Minute, maxReplyDelay/2 + clientPause},
		"it hangs up":             {maxReplyDelay / 2, 0, maxReplyDelay / 2},
		"it never stops":          {2 * maxReplyDelay, 0, maxReplyDelay},
	} {
		synctest.Test(t, func(t *testing.T) { // the clock is simulated
			began, done := time.Now(), make(chan struct{})
			line := &input.Line{Read: func([]byte) (input.Chunk, error) {
				if time.Since(began) >= c.sending {
					time.Sleep(c.silent)
					return input.Chunk{}, io.EOF
				}
				time.Sleep(time.Millisecond)
				return input.Chunk{}, nil
			}}
			delayReplies(line)
			go func() {
				defer close(done)
				for err := error(nil); err == nil; {
					_, err = line.Read(nil)
				}
			}()
			line.AwaitTurn()
			if got := time.Since(began); got < c.want || got > c.want+pauseCheck {
				t.Errorf("%s: answered after %v, want %v", name, got, c.want)
			}
			<-done
		})
	}
}
