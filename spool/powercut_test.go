package spool

import (
	"errors"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/store/durable/disktest"
)

var (
	powerCuts = flag.Int("power-cuts", 150, "how many moments of the long run to cut the power at")
	powerSeed = flag.Int("power-seed", 1, "the seed for those moments, and for what each cut loses")
)

// recordRun runs a service on a new disk, with no cut.
func recordRun(t *testing.T, hosts func(*powerRun) error) *powerRun {
	r := newPowerRun(t)
	must(t, r.start(disktest.New(), nil))
	must(t, errors.Join(hosts(r), r.stop()))
	return r
}

func recordShortRun(t *testing.T) *powerRun {
	return recordRun(t, func(r *powerRun) error { return r.inTurn(everyStep) })
}

// cutTwice recovers a disk that failed at a moment of the run, and audits it. It
// then goes back to cut the power during that recovery, and recovers and audits again.
func (r *powerRun) cutTwice(disk *disktest.Disk, moment int, random *rand.Rand) error {
	if err := r.restartAndAudit(disk, moment, random); err != nil {
		return err
	}
	again := random.IntN(disk.Moment() + 1)
	for at, then := range disk.Replay("") {
		if at == again {
			if err := r.restartAndAudit(then.AfterCut(random), moment, random); err != nil {
				return fmt.Errorf("and again at moment %d of recovery: %w", at, err)
			}
			break
		}
	}
	return nil
}

func TestPowerCutAtEveryWrite(t *testing.T) {
	t.Parallel()
	r := recordShortRun(t)
	for moment, then := range r.disk.Replay("") {
		random := seeded(moment + *powerSeed<<20)
		if err := r.cutTwice(then.AfterCut(random), moment, random); err != nil {
			t.Fatalf("cut at moment %d: %v", moment, err)
		}
		if err := r.cutTwice(then.AfterKill(), moment, random); err != nil {
			t.Fatalf("killed at moment %d: %v", moment, err)
		}
	}
	t.Logf("%d jobs, %d moments", len(r.sent), r.disk.Moment()+1)
}

func TestPowerCutsInALongRun(t *testing.T) {
	t.Parallel()
	const rounds = 12
	r := recordRun(t, func(r *powerRun) error {
		var hosts sync.WaitGroup
		errs := make([]error, len(fourInputs))
		for range rounds { // in rounds, or the network's jobs would be over before the files' began
			for i, step := range fourInputs {
				hosts.Go(func() { errs[i] = errors.Join(errs[i], step(r)) })
			}
			hosts.Wait()
		}
		return errors.Join(errs...)
	})
	random, cuts := seeded(*powerSeed), map[int]int{}
	for range *powerCuts {
		cuts[random.IntN(r.disk.Moment()+1)]++
	}
	for moment, then := range r.disk.Replay("") {
		for range cuts[moment] {
			if err := r.cutTwice(then.AfterCut(random), moment, random); err != nil {
				t.Fatalf("cut at moment %d: %v", moment, err)
			}
		}
	}
	t.Logf("%d jobs, %d cuts at %d of %d moments", len(r.sent), *powerCuts, len(cuts), r.disk.Moment()+1)
}

// A replay restarts without inputs. Here the power fails under the running
// service, and the next one finds the folder and the file as that left them.
func TestPowerCutWithTheInputsRestarted(t *testing.T) {
	t.Parallel()
	moments := recordRun(t, func(r *powerRun) error { return r.inTurn(fourInputs) }).disk.Moment()
	var runs sync.WaitGroup
	room := make(chan struct{}, 24) // they mostly sleep
	for moment := range moments {
		room <- struct{}{}
		r := newPowerRun(t)
		runs.Go(func() {
			defer func() { <-room }()
			if err := r.cutAndGoOn(moment); err != nil {
				t.Errorf("cut at moment %d: %v", moment, err)
			}
		})
	}
	runs.Wait()
}

func (r *powerRun) cutAndGoOn(moment int) error {
	disk := disktest.New()
	if err := r.start(disk, disk.CutAt(moment)); err == nil {
		_, _ = r.inTurn(fourInputs), r.stop() // both fail with the power
	} else if !errors.Is(err, disktest.ErrNoPower) {
		return err
	}
	r.beforeChange("", nil)
	untaken := slices.Collect(maps.Values(r.watched))
	clear(r.watched)

	if err := r.start(disk.AfterCut(seeded(moment+*powerSeed<<20)), nil); err != nil {
		return err
	}
	err := r.until("the inputs to catch up", func() bool {
		files, _ := os.ReadDir(r.inbox)
		return len(files) == 0 && followedOffset(r.service, r.lpt) == len(r.followed)
	})
	if err := errors.Join(err, r.idle(), r.stop()); err != nil {
		return err
	}
	a, err := r.audit(r.disk, r.service, moment)
	for _, page := range untaken {
		if err == nil {
			err = isFiled(page, archive.Watch)(a)
		}
	}
	return err
}

// Each line that syncs is taken out in turn, and some cut must then do harm. If
// none does, the sync is needless or this test lacks a step.
func TestEverySyncIsMissed(t *testing.T) {
	t.Parallel()
	r := recordShortRun(t)
	syncs := r.disk.Syncs()

	// Some syncs are only for what a killed process left unsynced.
	type killing struct {
		moment    int
		recovered *disktest.Disk
	}
	inRecovery := map[disktest.Site][]killing{}
	beforeSyncs := slices.Concat(slices.Collect(maps.Values(syncs))...)
	for moment, then := range r.disk.Replay("") {
		if !slices.Contains(beforeSyncs, moment) {
			continue
		}
		disk := then.AfterKill()
		_, err := restart(disk, true)
		must(t, err)
		for site := range disk.Syncs() {
			if syncs[site] == nil {
				inRecovery[site] = append(inRecovery[site], killing{moment, disk})
			}
		}
	}

	const passes = 60
	harm := func(site disktest.Site) error {
		for pass := range passes {
			random := seeded(pass)
			for _, k := range inRecovery[site] {
				for at, then := range k.recovered.Replay(site) {
					if at == k.recovered.Moment() {
						if err := r.restartAndAudit(then.AfterCut(random), k.moment, random); err != nil {
							return fmt.Errorf("killed at %d, cut after recovery: %w", k.moment, err)
						}
					}
				}
			}
			for moment, then := range r.disk.Replay(site) {
				// The harm mostly comes soon after the sync, so the first passes look only there.
				if slices.ContainsFunc(syncs[site], func(at int) bool { return at < moment && moment <= at+8*(pass+1) }) {
					if err := r.restartAndAudit(then.AfterCut(random), moment, random); err != nil {
						return fmt.Errorf("cut at %d: %w", moment, err)
					}
				}
			}
		}
		return nil
	}
	sites := slices.Sorted(maps.Keys(syncs))
	for _, site := range append(sites, slices.Sorted(maps.Keys(inRecovery))...) {
		if err := harm(site); err == nil {
			t.Errorf("no cut misses the sync at %s", site)
		} else {
			t.Logf("without %s, %.150s", site, strings.ReplaceAll(err.Error(), simulatedData, ""))
		}
	}
	if len(sites) == 0 || len(inRecovery) == 0 {
		t.Errorf("found %d syncs in the run, and %d more in recovery", len(sites), len(inRecovery))
	}
}
