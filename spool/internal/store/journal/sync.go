package journal

import (
	"errors"
	"io"
)

// Sync puts the entry on disk.
func (e *Entry) Sync() error {
	if err := e.syncData(); err != nil {
		return err
	}
	return e.syncLogAndNames()
}

func (e *Entry) syncLogAndNames() error {
	err := e.syncLog()
	if err == nil && !e.nameSynced {
		err = e.journal.Disk.SyncFolder(e.journal.Folder)
		e.nameSynced = err == nil
	}
	return err
}

// syncData and syncLog write again what a sync failed on. Linux forgets that
// pages are unwritten once it has reported a failure: a second fsync would
// succeed and write nothing.
func (e *Entry) syncData() (err error) {
	if e.dataSyncFailed {
		_, err = io.Copy(io.NewOffsetWriter(e.data, e.synced), io.NewSectionReader(e.data, e.synced, e.size-e.synced))
	}
	err = errors.Join(err, e.data.Sync())
	if e.dataSyncFailed = err != nil; err == nil {
		e.synced = e.size
	}
	return err
}

func (e *Entry) syncLog() (err error) {
	if e.logSyncFailed {
		e.mu.Lock()
		_, err = io.Copy(io.NewOffsetWriter(e.log, 0), io.NewSectionReader(e.log, 0, e.logSize))
		e.mu.Unlock()
	}
	err = errors.Join(err, e.log.Sync())
	e.logSyncFailed = err != nil
	return err
}
