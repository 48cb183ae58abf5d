package search

import (
	"context"
	"database/sql"
	"slices"
)

// pagesWith is the query for the pages that match an FTS5 expression.
const pagesWith = `SELECT rowid FROM words WHERE words MATCH ? AND rowid BETWEEN ? AND ? ORDER BY rowid`

// stepsPerSeek is about how many rows can be read in the time that a new query takes.
const stepsPerSeek = 64

// A stream is the rising keys that meet one condition.
type stream struct {
	query string // its last two parameters are the least key and the greatest
	args  []any

	rows *sql.Rows
	at   key
}

// seek moves to the first key in a range, and reports whether there is one.
func (s *stream) seek(ctx context.Context, tx *sql.Tx, from, to key) (bool, error) {
	for steps := 0; s.rows == nil || s.at < from; steps++ {
		if s.rows == nil || steps == stepsPerSeek {
			s.close()
			var err error
			if s.rows, err = tx.QueryContext(ctx, s.query, append(slices.Clip(s.args), from, to)...); err != nil {
				return false, err
			}
		}
		if !s.rows.Next() {
			return false, s.rows.Err()
		}
		if err := s.rows.Scan(&s.at); err != nil {
			return false, err
		}
	}
	return true, nil
}

func (s *stream) close() {
	if s.rows != nil {
		_ = s.rows.Close()
	}
}

// intersect returns the first jobs in a range that are in every stream. The
// streams leapfrog: each in turn catches up with the one that is furthest on, so
// the rarest sets the pace. FTS5's own AND would want all the words on one page.
func intersect(ctx context.Context, tx *sql.Tx, streams []*stream, from, to key, limit int) ([]key, error) {
	for _, s := range streams {
		defer s.close()
	}
	var jobs []key
	for turn, agreed := 0, 0; len(jobs) < limit; turn++ {
		s := streams[turn%len(streams)]
		if ok, err := s.seek(ctx, tx, from, to); !ok {
			return jobs, err
		}
		if s.at.job() != from {
			from, agreed = s.at.job(), 0
		}
		if agreed++; agreed == len(streams) {
			jobs, from, agreed = append(jobs, from), from.end()+1, 0
		}
	}
	return jobs, nil
}
