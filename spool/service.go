// Package spool is the printing service: it takes jobs from serial lines,
// sockets, folders and files, and files each in an [archive.Archive].
//
// A host prints once, so the order of work is fixed. Bytes are written to the
// journal as they are read. The sender is told that all is well only after they
// are synced. Only then is anything made of them, by workers that take their
// time, and the journal lets go of a job last of all. After a crash, whatever is
// in the journal is simply filed, and filing a job twice gives the same one job.
//
// Each line is also played to a live LA50, which answers the host's questions
// and decides when to stop it. Its pages are only for watching. The archive's
// pages are printed afresh from the journal, once the whole job can be seen, so
// a job always renders again to the same pages.
//
// [New] opens a [Service] and [Service.Run] runs it. [OpenPort] lets another
// program file jobs in the same data folder, whether or not a service is running.
package spool

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"path/filepath"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/budget"
	"github.com/fanfold-printer/fanfold/spool/internal/input"
	"github.com/fanfold-printer/fanfold/spool/internal/store/durable"
	"github.com/fanfold-printer/fanfold/spool/internal/store/jobid"
	"github.com/fanfold-printer/fanfold/spool/internal/store/journal"
)

const (
	journalFolder = "journal"
	stateFolder   = "state"
	linesFolder   = "lines" // in stateFolder
	afterFolder   = "after" // in stateFolder
	privateFolder = 0o700

	// serviceLock is held by the data folder's service. Its mode tells a
	// [Port] what the archive's files are to have.
	serviceLock = "service.lock"

	// workers is how many jobs are filed at once. It is more than a small
	// computer has cores, so that a long job doesn't keep short ones waiting.
	workers = 4

	// newsInterval and sweepInterval are how often the service looks for the
	// jobs of other processes: those they filed, and those they died with.
	newsInterval  = time.Second
	sweepInterval = 10 * time.Second
)

// A Service is one or more printers that share a data folder.
type Service struct {
	config   Config
	log      *slog.Logger
	disk     durable.Disk
	archive  *archive.Archive
	journal  journal.Journal
	memory   memory
	printers []*Printer
	inputs   []input.Input
	console  atomic.Pointer[string] // the web console's address
	lock     durable.Locked
	orphans  []*batch // found at the start, and not yet recovered
	queue    queue
	hub      hub
	ids      jobid.Sequence
	budget   *budget.Budget

	// unreadable has the ids of the journal entries that the log has complained of.
	unreadable sync.Map

	// condition is raised when a reason to stop the hosts comes or goes.
	condition    signal
	journalFault atomic.Pointer[error]
	archiveFault atomic.Pointer[error]
	probeWanted  chan struct{}
	stuck        atomic.Int32 // lines that are retrying a write
	abandoned    atomic.Int32 // entries left in the journal at the stop
	lost         atomic.Int64 // bytes that never reached it

	// isPort says that this is a [Port], beside which a service may be filing jobs.
	isPort bool

	// filed, if set, is told of each job before the journal lets go of it.
	filed func(*archive.Record)

	mu        sync.Mutex
	batches   map[string]*batch
	stopping  bool
	receiving sync.WaitGroup // calls of Submit
}

// New takes the data folder and opens every input, so that what can't work is
// known at once. Nothing is read until [Service.Run].
func New(config Config) (*Service, error) { return newOn(durable.OS(), config) }

func newOn(disk durable.Disk, config Config) (*Service, error) {
	s, err := assembleOn(disk, config)
	if err != nil {
		return nil, err
	}
	for _, step := range []func() error{s.takeDataFolder, s.loadMemory, s.findOrphans, s.continueIDs, s.openInputs} {
		if err := step(); err != nil {
			_ = s.Close()
			return nil, err
		}
	}
	return s, nil
}

// assemble makes a service and its folders, but claims nothing.
func assemble(config Config) (*Service, error) { return assembleOn(durable.OS(), config) }

func assembleOn(disk durable.Disk, config Config) (*Service, error) {
	var err error
	if config.Data, err = filepath.Abs(cmp.Or(config.Data, DefaultData)); err != nil {
		return nil, err
	}
	config.FileMode = cmp.Or(config.FileMode, durable.Private)
	config.MaxConnections = cmp.Or(max(config.MaxConnections, 0), DefaultMaxConnections)
	config.Memory = cmp.Or(max(config.Memory, 0), DefaultMemory)
	s := &Service{
		config:      config,
		log:         cmp.Or(config.Log, slog.New(slog.DiscardHandler)),
		disk:        disk,
		archive:     archive.Open(config.Data),
		journal:     journal.Journal{Disk: disk, Folder: filepath.Join(config.Data, journalFolder)},
		budget:      budget.New(config.Memory),
		probeWanted: make(chan struct{}, 1),
		batches:     map[string]*batch{},
	}
	durable.SetDisk(s.archive, disk)
	s.memory.disk, s.memory.folder = disk, s.statePath(linesFolder)
	if len(config.Printers) == 0 {
		return nil, errors.New("the configuration has no printer")
	}
	for _, c := range config.Printers {
		if err := c.Validate(); err != nil {
			return nil, err
		}
		p := s.newPrinter(c)
		if s.Printer(p.Name()) != nil {
			return nil, fmt.Errorf("two printers are named %q", p.Name())
		}
		s.printers = append(s.printers, p)
	}

	// The data folder itself holds nothing secret, and others may need to reach inbox/.
	err = cmp.Or(
		disk.MakePublicFolder(config.Data),
		disk.AddFolder(s.archive.Folder(), durable.FolderMode(config.FileMode)),
		disk.AddFolder(s.journal.Folder, privateFolder),
		disk.AddFolder(s.statePath(), privateFolder),
		disk.AddFolder(s.statePath(linesFolder), privateFolder),
		disk.AddFolder(s.statePath(afterFolder), privateFolder),
		disk.SyncFolder(config.Data),
		disk.SyncFolder(s.statePath()),
	)
	if err != nil {
		return nil, s.badDataFolder(err)
	}
	return s, nil
}

func (s *Service) badDataFolder(err error) error {
	return fmt.Errorf("cannot use the data folder %s: %w; give --data a folder that this user can write to", s.config.Data, err)
}

func (s *Service) statePath(names ...string) string {
	return filepath.Join(append([]string{s.config.Data, stateFolder}, names...)...)
}

func (s *Service) takeDataFolder() error {
	lock, err := s.disk.Lock(s.statePath(serviceLock), false)
	if errors.Is(err, durable.ErrLocked) {
		return fmt.Errorf("the data folder %s is in use by another fanfold serve; stop that one, or give this one its own folder with --data", s.config.Data)
	} else if err != nil {
		return s.badDataFolder(err)
	}
	s.lock = lock
	_ = lock.Chmod(s.config.FileMode) // FAT has no modes
	if err := s.disk.AddFolder(s.statePath(newsFolder), privateFolder); err != nil {
		return s.badDataFolder(err)
	}
	return nil
}

func (s *Service) loadMemory() error {
	return s.memory.load(func(err error) { s.log.Warn(err.Error() + "; that line starts afresh") })
}

// Run prints until ctx ends. It then finishes what is in hand, and closes the
// service. An error means that the disk failed: it says what is still in the
// journal, from where the next run files it, and what never got there.
func (s *Service) Run(ctx context.Context) error {
	defer s.Close()
	s.loadErrands()

	// The errands outlast the workers, who outlast the inputs.
	lastly, finish := context.WithCancel(context.WithoutCancel(ctx))
	defer finish()
	var chores, inputs sync.WaitGroup
	for _, p := range s.printers {
		if len(p.config.After) > 0 {
			chores.Go(func() { p.runErrands(lastly) })
		}
	}
	stopWorkers := s.startWorkers(ctx, workers)

	// Recovery comes first, since it sets each line's state and bookmark.
	if s.recoverOrphans(ctx) {
		for _, in := range s.inputs {
			inputs.Go(func() { in.Run(ctx) })
		}
		s.watchOthers(ctx)
	}
	s.mu.Lock()
	s.stopping = true
	s.mu.Unlock()
	inputs.Wait()
	s.receiving.Wait()
	err := stopWorkers()
	finish()
	chores.Wait()
	return err
}

// watchOthers attends to what other processes do in the data folder, until ctx ends.
func (s *Service) watchOthers(ctx context.Context) {
	for swept := time.Now(); input.Sleep(ctx, newsInterval); {
		s.readNews()
		if time.Since(swept) >= sweepInterval {
			swept = time.Now()
			_ = s.findOrphans() // what it can't read stays where it is
			s.recoverOrphans(ctx)
		}
	}
}

// Close releases the inputs and the data folder of a service that isn't running.
func (s *Service) Close() error {
	for _, in := range s.inputs {
		_ = in.Close() // Run has closed most
	}
	for _, b := range s.orphans {
		b.abandon()
	}
	lock := s.lock
	if s.inputs, s.orphans, s.lock = nil, nil, nil; lock == nil {
		return nil
	}
	return lock.Close()
}

// Data returns the absolute path of the data folder.
func (s *Service) Data() string { return s.config.Data }

// Archive returns the archive in which the service files its jobs.
func (s *Service) Archive() *archive.Archive { return s.archive }

// Printers returns the printers, in the order of the configuration.
func (s *Service) Printers() []*Printer { return slices.Clone(s.printers) }

// Printer returns the printer of that name, or nil.
func (s *Service) Printer(name string) *Printer {
	if i := slices.IndexFunc(s.printers, func(p *Printer) bool { return p.Name() == name }); i >= 0 {
		return s.printers[i]
	}
	return nil
}

// Pending reports whether the job with that id is received or arriving, and not yet filed.
func (s *Service) Pending(id string) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.batches[id] != nil
}
