package filing

import (
	"fmt"
	"time"

	"github.com/fanfold-printer/fanfold/spool/internal/input"
)

// farAhead is more than a change of time zone can put the ids ahead of the clock.
const farAhead = 26 * time.Hour

// Arrive returns the place of a job that begins to arrive now. Jobs are listed by
// id, so its id sorts after every other in the data folder.
func (f *Filer) Arrive() input.Arrival {
	if f.Guest {
		f.observeStoredIDs() // a service hears of a guest's jobs, but not the other way round
	}
	now := time.Now()
	return input.Arrival{ID: f.ids.Next(now), Time: now}
}

// Observe notes the id of a job that another process has filed.
func (f *Filer) Observe(id string) { f.ids.Observe(id) }

// ContinueIDs carries the order of jobs over a restart.
func (f *Filer) ContinueIDs() {
	newest := f.observeStoredIDs()
	if f.ids.Ahead(time.Now()) > farAhead {
		f.Log.Warn(fmt.Sprintf("job %s is dated later than this computer's clock, so new jobs take its date to stay in order; "+
			"set the clock or, if the job's date is wrong, move that day's folder out of the archive and start again", newest))
	}
}

// observeStoredIDs returns the newest id in the archive or the journal.
func (f *Filer) observeStoredIDs() (newest string) {
	if ids, _ := f.Journal.IDs(); len(ids) > 0 { // first, since jobs move from here to the archive
		newest = ids[len(ids)-1]
	}
	for id, err := range f.Archive.IDs() {
		if err == nil {
			newest = max(newest, id)
			break
		}
	}
	f.ids.Observe(newest)
	return newest
}
