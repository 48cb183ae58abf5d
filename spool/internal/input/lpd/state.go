package lpd

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fanfold-printer/fanfold/spool/archive"
	"github.com/fanfold-printer/fanfold/spool/internal/input"
)

// queueState is what lpq shows. A list of users and job ids narrows it. RFC
// 1179 leaves the form open; "no entries" is BSD's, which scripts look for.
func queueState(printer input.Printer, list []string, long bool) string {
	var b strings.Builder
	switch {
	case printer.Trouble() != nil:
		fmt.Fprintf(&b, "%s is stopped: it cannot write to its disk\n", printer.Name())
	case !printer.Ready():
		fmt.Fprintf(&b, "%s is stopped: it is off-line or busy, and new jobs wait\n", printer.Name())
	default:
		fmt.Fprintf(&b, "%s is ready\n", printer.Name())
	}
	rank := 0
	for _, job := range printer.Queue() {
		if len(list) > 0 && !slices.Contains(list, job.Source.User) && !slices.Contains(list, job.ID) {
			continue
		}
		if rank++; rank == 1 {
			fmt.Fprintf(&b, "%-5s %-10s %-25s %-24s %s\n", "Rank", "Owner", "Job", "Files", "Total Size")
		}
		fmt.Fprintf(&b, "%-5d %-10s %-25s %-24s %d bytes\n", rank, archive.Plain(cmp.Or(job.Source.User, "-")),
			job.ID, archive.Plain(cmp.Or(job.Source.Name, job.Source.File, "-")), job.Size)
		if long {
			fmt.Fprintf(&b, "      from %s by %s\n", archive.Plain(cmp.Or(job.Source.Host, job.Source.Peer, job.Source.Address)), job.Source.Input)
		}
	}
	if rank == 0 {
		b.WriteString("no entries\n")
	}
	return b.String()
}
