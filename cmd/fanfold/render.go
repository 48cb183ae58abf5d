package main

import (
	"errors"
	"os"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/fanfold-printer/fanfold/cmd/fanfold/internal/batch"
)

func newRenderCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "render [flags] FILE...",
		Short: "Print files to PDF, PNG, text or JSON",
		Long: `Print files as the printer would. A folder stands for the files in it and below
it, and - for standard input. Each output lands beside its input unless -o says otherwise.`,
		Example: `  fanfold render report.lis
  fanfold render --form greenbar -o pdfs/ listings/
  fanfold render -o page-%d.png plot.six`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return errors.New("name a file to print, or - for standard input")
			}
			return nil
		},
	}
	flags := addOutputFlags(cmd, "")
	through := addTerminalFlag(cmd, "the input is what a host sent to this terminal; print what left its printer port")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if os.Getenv("GOGC") == "" {
			debug.SetGCPercent(150) // little of the heap lives long, so this costs 2 MiB and saves a third of the collections
		}
		through.favour(flags.settings)
		return flags.print(cmd, args, batch.Options{Terminal: through.model, Stdin: cmd.InOrStdin()})
	}
	return cmd
}
