package main

import (
	"slices"

	"github.com/spf13/cobra"

	"github.com/fanfold-printer/fanfold/convert"
	"github.com/fanfold-printer/fanfold/spool"
	"github.com/fanfold-printer/fanfold/spool/archive"
)

func newJobsRerenderCommand(f *jobsFlags) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "rerender [flags] JOB... | --refused",
		Short: "Print jobs again from their bytes, and replace their PDFs",
		Long: `Print jobs again from their bytes, and replace their PDFs. A job keeps each of
its settings that no flag changes. Its .prn is never changed.`,
		Example: "  fanfold jobs rerender last --form greenbar\n  fanfold jobs rerender --refused",
	}
	given := addPrintingFlags(cmd)
	var redo archive.Redo
	cmd.Flags().BoolVar(&redo.AsReceived, "as-received", false, "print the bytes as they came, despite parity errors, overflow, LINE FEED or --terminal")
	cmd.Flags().BoolVar(&redo.PowerUp, "power-up", false, "start from power-up, not from the state that the job before left")
	refused := cmd.Flags().Bool("refused", false, "print every job that was refused, such as those in a language that an earlier release lacked")

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 && !*refused {
			return usagef("name a job, such as last, or give --refused")
		}
		if err := given.Validate(); err != nil {
			return usageError{err}
		}
		a, err := f.open()
		if err != nil {
			return err
		}
		if *refused {
			ids, err := refusedJobs(a)
			if err != nil {
				return err
			} else if args = append(args, ids...); len(ids) == 0 {
				say(cmd.ErrOrStderr(), "no job in %s was refused", a.Folder())
			}
		}
		rerender := func(name string) (*archive.Record, error) {
			id, err := findJob(a, name)
			if err != nil {
				return nil, err
			}
			job, err := a.Get(id)
			if err != nil {
				return nil, explainJobError(err)
			}
			redo.Settings = convert.WithFlags(job.Settings, cmd.Flags())
			return spool.Rerender(cmd.Context(), f.data, id, redo)
		}

		var failure error
		list := jobList{out: cmd.OutOrStdout(), archive: a, asJSON: f.asJSON}
		defer list.end()
		for _, name := range args {
			job, err := rerender(name)
			if cmd.Context().Err() != nil {
				return cmd.Context().Err()
			} else if err != nil {
				say(cmd.ErrOrStderr(), "fanfold: %s: %v", name, err)
				failure = errReported
				continue
			}
			for _, warning := range job.Warnings {
				say(cmd.ErrOrStderr(), "%s: %s", job.ID, warning.Message)
			}
			if !f.asJSON {
				say(cmd.OutOrStdout(), "%s", a.Paths(job.ID).PDF)
			} else if err := list.add(job); err != nil {
				return err
			}
		}
		return failure
	}
	return cmd
}

// refusedJobs returns their ids, oldest first. A job whose record can't be read is left to jobs verify.
func refusedJobs(a *archive.Archive) (ids []string, err error) {
	for id, err := range a.IDs() {
		if err != nil {
			return nil, err
		}
		if job, err := a.Get(id); err == nil && job.Status == archive.Refused {
			ids = append(ids, id)
		}
	}
	slices.Reverse(ids)
	return ids, nil
}
