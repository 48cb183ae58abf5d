package main

import (
	"fmt"

	"github.com/spf13/cobra"
)

type verifyReport struct {
	Jobs    int          `json:"jobs"`
	Damaged []damagedJob `json:"damaged"`
}

type damagedJob struct {
	ID      string `json:"id,omitempty"`
	Problem string `json:"problem"`
}

func newJobsVerifyCommand(f *jobsFlags) *cobra.Command {
	return &cobra.Command{
		Use:   "verify [JOB...]",
		Short: "Check every job's files against their checksums",
		RunE: func(cmd *cobra.Command, args []string) error {
			a, err := f.open()
			if err != nil {
				return err
			}
			results := a.VerifyAll()
			if len(args) > 0 {
				results = func(yield func(string, error) bool) {
					for _, name := range args {
						id, err := findJob(a, name)
						if err == nil {
							err = explainJobError(a.Verify(id))
						}
						if !yield(id, err) {
							return
						}
					}
				}
			}

			report := verifyReport{Damaged: []damagedJob{}}
			for id, err := range results {
				if cmd.Context().Err() != nil {
					return cmd.Context().Err()
				}
				if report.Jobs++; err == nil {
					continue
				}
				report.Damaged = append(report.Damaged, damagedJob{id, err.Error()})
				if !f.asJSON {
					say(cmd.OutOrStdout(), "%v", err)
				}
			}
			if f.asJSON {
				err = writeIndented(cmd.OutOrStdout(), report)
			} else if len(report.Damaged) == 0 {
				say(cmd.OutOrStdout(), "jobs checked: %d; all are sound", report.Jobs)
			}
			if len(report.Damaged) > 0 {
				return fmt.Errorf("jobs checked: %d; damaged: %d", report.Jobs, len(report.Damaged))
			}
			return err
		},
	}
}
