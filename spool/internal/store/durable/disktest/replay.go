package disktest

import (
	"fmt"
	"iter"
	"path"
	"runtime"
	"slices"
	"strings"
)

// A Site is a line of the program that syncs: it calls a function with "sync"
// in its name, or one in package durable that goes on to do so.
type Site string

func callers() []uintptr {
	stack := make([]uintptr, 16)
	return stack[:runtime.Callers(1, stack)]
}

func (op operation) sites() (sites []Site) {
	if op.kind != flush {
		return nil
	}
	frames, callee := runtime.CallersFrames(op.stack), ""
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		if len(sites) > 0 && strings.HasSuffix(frame.File, "_test.go") {
			break
		}
		function := path.Base(frame.Function)
		syncs := strings.Contains(strings.ToLower(callee), "sync") || strings.HasPrefix(callee, "durable.")
		if syncs && !strings.HasPrefix(function, "disktest.") {
			sites = append(sites, Site(fmt.Sprintf("%s:%d %s", path.Base(frame.File), frame.Line, function)))
		}
		callee = function
	}
	return sites
}

func (d *Disk) history() []operation {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.log
}

// Syncs returns, for each site that has synced the disk, the moments just before it did.
func (d *Disk) Syncs() map[Site][]int {
	syncs := map[Site][]int{}
	for moment, op := range d.history() {
		for _, site := range op.sites() {
			syncs[site] = append(syncs[site], moment)
		}
	}
	return syncs
}

// Replay yields each moment so far, with the disk as it was then. That disk is
// only for [Disk.AfterCut] and [Disk.AfterKill], before the next is yielded.
// The syncs of a site, if one is given, are left out.
func (d *Disk) Replay(without Site) iter.Seq2[int, *Disk] {
	return func(yield func(int, *Disk) bool) {
		then, log := newDisk(d.initial.clone()), d.history()
		for moment, op := range log {
			if !yield(moment, then) {
				return
			}
			if without == "" || !slices.Contains(op.sites(), without) {
				then.nodes.apply(op)
			}
		}
		yield(len(log), then)
	}
}
