package draft

import (
	"errors"
	"io/fs"
	"testing"
	"time"
)

func TestABusyFileIsWaitedForButNotForEver(t *testing.T) {
	errBusy := errors.New("busy")
	for _, c := range []struct {
		limit   time.Duration
		results []error // the last is the outcome
	}{
		{time.Hour, []error{errBusy, errBusy, nil}},
		{time.Hour, []error{errBusy, fs.ErrNotExist}},
		{0, []error{errBusy}},
	} {
		tries := 0
		err := whileBusy(func(err error) bool { return errors.Is(err, errBusy) }, c.limit, func() error {
			tries++
			return c.results[tries-1]
		})
		if tries != len(c.results) || !errors.Is(err, c.results[tries-1]) {
			t.Errorf("%v gave %v after %d tries", c.results, err, tries)
		}
	}
}
