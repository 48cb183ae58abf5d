package search

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/fanfold-printer/fanfold/spool/archive"
)

const (
	// batchJobs bounds a transaction, during which searches wait.
	batchJobs = 250

	// clockTick is the coarsest time that a file system keeps, FAT's. A folder
	// that changed so lately could change again and show the same time.
	clockTick = 2 * time.Second

	// wholeArchive is in the days table once every day has been listed.
	wholeArchive = ""
)

// Scan makes the index list exactly the archive's jobs. It looks only into the
// days whose folders have changed. What can't be read is told to skipped, and
// is tried again by the next scan.
func (x *Index) Scan(ctx context.Context, skipped func(error)) error {
	listed := map[string]int64{}
	var day string
	var changed, opening int64
	err := x.view(ctx, func(tx *sql.Tx) error {
		opening = x.openings.Load()
		return each(ctx, tx, `SELECT day, changed FROM days`, nil, []any{&day, &changed}, func() { listed[day] = changed })
	})
	if err != nil {
		return err
	}
	_, wasWhole := listed[wholeArchive]
	delete(listed, wholeArchive)

	days, sure := map[string]time.Time{}, true
	findDays(x.archive.Folder(), "", days, func(err error) { sure = false; skipped(err) })
	for day := range listed {
		if _, there := days[day]; !there && sure {
			days[day] = time.Time{}
		}
	}
	for _, day := range slices.Backward(slices.Sorted(maps.Keys(days))) {
		if changed := days[day]; changed.IsZero() || listed[day] != changed.UnixNano() {
			if err := x.scanDay(ctx, day, changed, skipped); err != nil {
				return err
			}
		}
	}
	if wasWhole {
		return nil
	}
	defer x.changed()
	return x.update(ctx, func(tx *sql.Tx) error {
		if x.openings.Load() != opening {
			return nil // this is not the file that the scan began with
		}
		return markDay(ctx, tx, wholeArchive, 0)
	})
}

// findDays collects the folders YYYY/MM/DD, as YYYYMMDD, with their times of change.
func findDays(folder, prefix string, days map[string]time.Time, failed func(error)) {
	entries, err := os.ReadDir(folder)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		failed(err)
	}
	for _, entry := range entries {
		day, path := prefix+entry.Name(), filepath.Join(folder, entry.Name())
		switch {
		case entry.Type().IsRegular(), strings.Trim(day, "0123456789") != "", len(day) != max(len(prefix), 2)+2:
		case len(day) < len("YYYYMMDD"):
			findDays(path, day, days, failed)
		default:
			if info, err := os.Stat(path); err == nil {
				days[day] = info.ModTime()
			} else if !errors.Is(err, fs.ErrNotExist) {
				failed(err)
			}
		}
	}
}

// scanDay compares one folder with the index. A folder that has gone has a zero time.
func (x *Index) scanDay(ctx context.Context, day string, changed time.Time, skipped func(error)) error {
	settled := time.Since(changed).Abs() > clockTick
	known, ids := map[string]string{}, []any{day + "-", day + "."}
	var id, stamp string
	err := x.view(ctx, func(tx *sql.Tx) error {
		return each(ctx, tx, `SELECT id, stamp FROM jobs WHERE id BETWEEN ? AND ?`, ids, []any{&id, &stamp}, func() { known[id] = stamp })
	})
	if err != nil {
		return err
	}
	files, err := os.ReadDir(filepath.Join(x.archive.Folder(), day[:4], day[4:6], day[6:]))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		skipped(err)
		return nil
	}
	var stale []string
	jobs := 0
	for _, file := range slices.Backward(files) {
		if id, ok := strings.CutSuffix(file.Name(), ".json"); ok && archive.ValidID(id) && strings.HasPrefix(id, day) {
			if jobs++; known[id] == "" || known[id] != x.stampOf(id) {
				stale = append(stale, id)
			}
			delete(known, id)
		}
	}
	stale = slices.AppendSeq(stale, maps.Keys(known))

	// The day is entered first, so that its jobs are looked for even if its folder goes.
	if err := x.update(ctx, func(tx *sql.Tx) error { return markDay(ctx, tx, day, 0) }); err != nil {
		return err
	}
	if err := x.note(ctx, stale, func(err error) { settled = false; skipped(err) }); err != nil || !settled {
		return err
	}
	return x.update(ctx, func(tx *sql.Tx) error {
		// The count is off if the file was begun again meanwhile.
		var count int
		err := tx.QueryRowContext(ctx, `SELECT count(*) FROM jobs WHERE id BETWEEN ? AND ?`, ids...).Scan(&count)
		switch {
		case err != nil || count != jobs:
		case changed.IsZero():
			_, err = tx.ExecContext(ctx, `DELETE FROM days WHERE day = ?`, day)
		default:
			err = markDay(ctx, tx, day, changed.UnixNano())
		}
		return err
	})
}

// markDay writes nothing to the disk if nothing is new.
func markDay(ctx context.Context, tx *sql.Tx, day string, changed int64) error {
	_, err := tx.ExecContext(ctx, `INSERT INTO days VALUES (?1, ?2) ON CONFLICT DO UPDATE SET changed = ?2 WHERE changed != ?2`, day, changed)
	return err
}

func (x *Index) stampOf(id string) string {
	info, err := os.Stat(x.archive.Paths(id).JSON)
	if err != nil {
		return ""
	}
	return fmt.Sprintf("%x %x", info.ModTime().UnixNano(), info.Size())
}
