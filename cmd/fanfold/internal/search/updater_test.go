package search

import (
	"context"
	"log/slog"
	"sync"
	"testing"
	"time"
)

func TestAnUpdaterIndexesNewsAndMendsDamage(t *testing.T) {
	s := newRig(t)
	s.copyIn(idOf(1, 1), "old invoice")
	k := NewUpdater(s.index, slog.New(slog.DiscardHandler), func() {})
	var running sync.WaitGroup
	running.Go(func() { k.Run(t.Context()) })
	t.Cleanup(running.Wait)
	await := func(jobs int) {
		t.Helper()
		for deadline := time.Now().Add(time.Minute); ; time.Sleep(5 * time.Millisecond) {
			result, err := k.Find(t.Context(), Query{Text: "invoice"})
			if err == nil && len(result.Hits) == jobs && !result.Behind {
				return
			} else if time.Now().After(deadline) {
				t.Fatalf("found %d of %d, %v", len(result.Hits), jobs, err)
			}
		}
	}
	await(1)

	k.Tell(s.copyIn(idOf(2, 1), "new invoice"))
	<-k.Settled()
	if result, err := k.Find(t.Context(), Query{Text: "new"}); len(result.Hits) != 1 {
		t.Errorf("a settled job was not found: %v", err)
	}
	s.must(harms["overwritten"](k.path))
	await(2)
}

func TestAnUpdaterKnowsWhenItMayLackJobs(t *testing.T) {
	s := newRig(t)
	s.want("")
	changes := 0
	k := NewUpdater(s.index, slog.New(slog.DiscardHandler), func() { changes++ })
	check := func(when string, behind bool) {
		t.Helper()
		if result, err := k.Find(t.Context(), Query{}); err != nil || result.Behind != behind {
			t.Errorf("%s: behind is %t, %v", when, result.Behind, err)
		}
	}
	check("before the first sweep", true)
	k.sweep(t.Context(), nil)
	if check("after it", false); changes == 0 {
		t.Error("nobody heard that the index had caught up")
	}

	failing, fail := context.WithCancel(t.Context()) // as a full disk would make it
	fail()
	k.Tell(s.copyIn(idOf(1, 1), "invoice"))
	k.takeNews(failing)
	check("after a job could not be listed", true)
	k.sweep(failing, nil)
	check("after a sweep that failed", true)
	k.sweep(t.Context(), nil)
	check("after one that worked", false)
}
