package budget

import (
	"testing"
	"testing/synctest"
)

const total = 256 << 20

func TestPreviewsAreRefusedOnceTheyHaveUsedTheirPart(t *testing.T) {
	b := New(total)
	first, second := b.Preview(), b.Preview()
	if !first.Reserve(total / previewPart) {
		t.Fatal("a preview that fits was refused")
	}
	if second.Reserve(1) {
		t.Error("a preview was let over the budget")
	}
	first.Close()
	if !second.Reserve(total / previewPart) {
		t.Error("what a closed share held was not given back")
	}
}

func TestOnlyTheOldestJobGoesOverTheBudget(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		b := New(total)
		oldest, large, small := b.Job(), b.Job(), b.Job()
		oldest.Reserve(2 * total)
		small.Reserve(smallJob)

		granted := make(chan bool, 1)
		go func() { granted <- large.Reserve(2 * total) }()
		synctest.Wait()
		if len(granted) > 0 {
			t.Fatal("two jobs were over the budget at once")
		}
		oldest.Close()
		if !<-granted {
			t.Error("a job was refused")
		}
	})
}

func TestAJobGoesOnWhenAnotherFreesEnough(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		b := New(total)
		first, second := b.Job(), b.Job()
		first.Reserve(total / filingPart)
		granted := make(chan bool, 1)
		go func() { granted <- second.Reserve(2 * smallJob) }()
		first.Reserve(-smallJob)
		synctest.Wait()
		if len(granted) > 0 {
			t.Fatal("a job was given more than was free")
		}
		first.Reserve(-smallJob)
		<-granted
	})
}
