package search

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"sync"
	"time"

	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"
)

// lockPatience is how long another process may keep the file locked.
const lockPatience = time.Minute

// ErrDamaged says that the index was found damaged, and is now empty.
var ErrDamaged = errors.New("the search index was damaged, and is being built again")

func (x *Index) view(ctx context.Context, work func(*sql.Tx) error) error {
	return x.use(ctx, x.mu.RLocker(), true, work)
}

func (x *Index) update(ctx context.Context, work func(*sql.Tx) error) error {
	return x.use(ctx, &x.mu, false, work)
}

// use runs one transaction, and begins it again while another process has the
// file locked. SQLite's own wait is kept short, since nothing can cancel it and
// it holds up the rest of this process.
func (x *Index) use(ctx context.Context, lock sync.Locker, readOnly bool, work func(*sql.Tx) error) error {
	for start := time.Now(); ; {
		switch err := x.try(ctx, lock, readOnly, work); {
		case err != nil && ctx.Err() != nil:
			return ctx.Err()
		case codeOf(err) != sqlite3.SQLITE_BUSY:
			return err
		case time.Since(start) > lockPatience:
			return fmt.Errorf("%w; another program has it open, or a fanfold jobs search is suspended", err)
		}
	}
}

// try is the one place where loss and damage are met.
func (x *Index) try(ctx context.Context, lock sync.Locker, readOnly bool, work func(*sql.Tx) error) error {
	for lock.Lock(); !x.current(); lock.Lock() {
		lock.Unlock()
		if err := x.reopen(ctx); err != nil {
			return err
		}
	}
	db := x.db
	err := transact(ctx, db, readOnly, work)
	lock.Unlock()
	switch {
	case err == nil:
		return nil
	case ctx.Err() != nil, !damaged(err):
		return fmt.Errorf("the search index %s: %w", x.path, err)
	}
	x.mu.Lock()
	defer x.mu.Unlock()
	if x.db == db && x.current() { // else someone has seen to it
		x.discard()
	}
	return fmt.Errorf("%w (%w)", ErrDamaged, err)
}

func transact(ctx context.Context, db *sql.DB, readOnly bool, work func(*sql.Tx) error) error {
	// Were ctx to end the transaction, it would be rolled back after we had let go of the lock.
	tx, err := db.BeginTx(context.WithoutCancel(ctx), &sql.TxOptions{ReadOnly: readOnly})
	if err != nil {
		return err
	}
	if err := work(tx); err != nil {
		_ = tx.Rollback()
		return err
	}
	return tx.Commit()
}

// errInconsistent is damage that SQLite can't see.
var errInconsistent = errors.New("its tables disagree")

// damaged tells a fault of the file from one of the disk or of a lock. Our
// statements are fixed and sound, so a plain error is the file's too.
func damaged(err error) bool {
	switch codeOf(err) {
	case sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR, sqlite3.SQLITE_CONSTRAINT, sqlite3.SQLITE_READONLY:
		return true
	}
	return errors.Is(err, errInconsistent)
}

// codeOf returns SQLite's primary result code, which is SQLITE_OK for an error that isn't its own.
func codeOf(err error) int {
	if failure, ok := errors.AsType[*sqlite.Error](err); ok {
		return failure.Code() & 0xff
	}
	return sqlite3.SQLITE_OK
}

// each runs a query, and calls row after it has scanned each result into fields.
func each(ctx context.Context, tx *sql.Tx, query string, args, fields []any, row func()) error {
	rows, err := tx.QueryContext(ctx, query, args...)
	if err != nil {
		return err
	}
	defer rows.Close()
	for rows.Next() {
		if err := rows.Scan(fields...); err != nil {
			return fmt.Errorf("%w: %w", errInconsistent, err)
		}
		row()
	}
	return rows.Err()
}

func affected(result sql.Result, err error) (bool, error) {
	if err != nil {
		return false, err
	}
	n, err := result.RowsAffected()
	return n > 0, err
}
