package filing

import (
	"context"
	"sync"
)

// The hosts are stopped when StopBacklog jobs wait for a worker, and started
// again at resumeBacklog. Each waiting job keeps two files open.
const (
	StopBacklog   = 1000
	resumeBacklog = 900
)

// A queue is the work that waits for a worker, oldest first.
type queue struct {
	mu     sync.Mutex
	tasks  []func(context.Context)
	full   bool
	added  signal
	undone sync.WaitGroup
}

// Enqueue gives a task to the workers.
func (f *Filer) Enqueue(task func(context.Context)) {
	q := &f.queue
	q.undone.Add(1)
	q.mu.Lock()
	q.tasks = append(q.tasks, task)
	filled := !q.full && len(q.tasks) >= StopBacklog
	q.full = q.full || filled
	q.mu.Unlock()
	q.added.raise()
	if filled {
		f.ConditionChanged()
	}
}

func (f *Filer) dequeue() func(context.Context) {
	q := &f.queue
	q.mu.Lock()
	if len(q.tasks) == 0 {
		q.mu.Unlock()
		return nil
	}
	task := q.tasks[0]
	q.tasks[0], q.tasks = nil, q.tasks[1:]
	eased := q.full && len(q.tasks) <= resumeBacklog
	q.full = q.full && !eased
	q.mu.Unlock()
	if eased {
		f.ConditionChanged()
	}
	return task
}

// Backlogged reports whether so many jobs wait that the hosts must stop.
func (f *Filer) Backlogged() bool {
	q := &f.queue
	q.mu.Lock()
	defer q.mu.Unlock()
	return q.full
}

// StartWorkers starts the workers and the watch on the disk. Once ctx has ended
// they still do all their work, but stop waiting for a disk that fails. The
// function returned waits for the work to be done.
func (f *Filer) StartWorkers(ctx context.Context, count int) (stop func() error) {
	running, cancel := context.WithCancel(context.WithoutCancel(ctx))
	var group sync.WaitGroup
	group.Go(func() { f.watchDisk(running) })
	for range count {
		group.Go(func() {
			for running.Err() == nil {
				added := f.queue.added.wait()
				if task := f.dequeue(); task != nil {
					task(ctx)
					f.queue.undone.Done()
					continue
				}
				select {
				case <-added:
				case <-running.Done():
				}
			}
		})
	}
	return func() error {
		f.queue.undone.Wait()
		cancel()
		group.Wait()
		return f.losses()
	}
}
