package archive_test

import (
	"fmt"
	"log"

	"github.com/fanfold-printer/fanfold/spool/archive"
)

// This lists a data folder's jobs, newest first, and checks each one's files.
func Example() {
	jobs := archive.Open("../testdata/v1")
	for job, err := range jobs.Records() {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(job.Source.Input, job.Status, job.Pages, jobs.Verify(job.ID))
	}
	// Output:
	// serial printed 1 <nil>
	// serial printed 1 <nil>
	// watch refused 0 <nil>
	// lpd printed 1 <nil>
}
