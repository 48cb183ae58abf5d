package spool

import (
	"fmt"
	"time"
)

// farAhead is more than a change of time zone can put the ids ahead of the clock.
const farAhead = 26 * time.Hour

// newID returns the id of a job that begins to arrive now. Jobs are listed by
// id, so it sorts after every id in the data folder.
func (s *Service) newID(now time.Time) string {
	if s.isPort {
		s.observeStoredIDs() // a service hears of a port's jobs, but not the other way round
	}
	return s.ids.Next(now)
}

// continueIDs carries the order of jobs over a restart.
func (s *Service) continueIDs() error {
	newest := s.observeStoredIDs()
	if s.ids.Ahead(time.Now()) > farAhead {
		s.log.Warn(fmt.Sprintf("job %s is dated later than this computer's clock, so new jobs take its date to stay in order; "+
			"set the clock or, if the job's date is wrong, move that day's folder out of the archive and start again", newest))
	}
	return nil
}

// observeStoredIDs returns the newest id in the archive or the journal.
func (s *Service) observeStoredIDs() (newest string) {
	if ids, _ := s.journal.IDs(); len(ids) > 0 { // first, since jobs move from here to the archive
		newest = ids[len(ids)-1]
	}
	for id, err := range s.archive.IDs() {
		if err == nil {
			newest = max(newest, id)
			break
		}
	}
	s.ids.Observe(newest)
	return newest
}
