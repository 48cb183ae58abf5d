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

	"github.com/fanfold-printer/fanfold/internal/dirlist"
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
	maps.DeleteFunc(days, func(day string, changed time.Time) bool {
		return !changed.IsZero() && listed[day] == changed.UnixNano()
	})
	if err := x.scanDays(ctx, days, skipped); err != nil || wasWhole {
		return err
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
	entries, err := dirlist.Read(os.ReadDir, folder)
	if err != nil {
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
			} else if !dirlist.Absent(path) {
				failed(err)
			}
		}
	}
}

// A folder is a day of the archive, as it was found.
type folder struct {
	day     string
	changed time.Time // zero if the folder has gone
	jobs    int
	settled bool // any later change will show in its time
}

// ofDay is the condition that a job is of the day that is the first parameter.
const ofDay = `id BETWEEN ?1 || '-' AND ?1 || '.'`

// scanDays works newest first, and gathers quiet days into one commit.
func (x *Index) scanDays(ctx context.Context, days map[string]time.Time, skipped func(error)) error {
	var folders []folder
	var stale []string
	for left, day := range slices.Backward(slices.Sorted(maps.Keys(days))) {
		f := folder{day: day, changed: days[day], settled: time.Since(days[day]).Abs() > clockTick}
		ids, err := x.compare(ctx, &f, skipped)
		if err != nil {
			return err
		}
		if folders, stale = append(folders, f), append(stale, ids...); left > 0 && len(folders)+len(stale) < 4*batchJobs {
			continue
		}
		if err := x.note(ctx, stale, skipped); err != nil {
			return err
		}
		if err := x.update(ctx, func(tx *sql.Tx) error { return markListed(ctx, tx, folders) }); err != nil {
			return err
		}
		folders, stale = nil, nil
	}
	return nil
}

// compare counts a folder's jobs, and returns those that the index has wrong.
func (x *Index) compare(ctx context.Context, f *folder, skipped func(error)) (stale []string, err error) {
	known := map[string]string{}
	var id, stamp string
	err = x.view(ctx, func(tx *sql.Tx) error {
		return each(ctx, tx, `SELECT id, stamp FROM jobs WHERE `+ofDay, []any{f.day}, []any{&id, &stamp}, func() { known[id] = stamp })
	})
	if err != nil {
		return nil, err
	}
	files, err := os.ReadDir(filepath.Join(x.archive.Folder(), f.day[:4], f.day[4:6], f.day[6:]))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		f.settled = false
		skipped(err)
		return nil, nil
	}
	for _, file := range slices.Backward(files) {
		if id, ok := strings.CutSuffix(file.Name(), ".json"); ok && archive.ValidID(id) && strings.HasPrefix(id, f.day) {
			if f.jobs++; known[id] == "" || known[id] != x.stampOf(id) {
				stale = append(stale, id)
			}
			delete(known, id)
		}
	}
	return slices.AppendSeq(stale, maps.Keys(known)), nil
}

// markListed spares later scans the folders whose jobs are all listed. The count
// falls short if one couldn't be read, or if the index was begun again meanwhile.
func markListed(ctx context.Context, tx *sql.Tx, folders []folder) error {
	for _, f := range folders {
		var count int
		err := tx.QueryRowContext(ctx, `SELECT count(*) FROM jobs WHERE stamp != '' AND `+ofDay, f.day).Scan(&count)
		switch {
		case err != nil || count != f.jobs || !f.settled:
		case f.changed.IsZero():
			_, err = tx.ExecContext(ctx, `DELETE FROM days WHERE day = ?`, f.day)
		default:
			err = markDay(ctx, tx, f.day, f.changed.UnixNano())
		}
		if err != nil {
			return err
		}
	}
	return nil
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
