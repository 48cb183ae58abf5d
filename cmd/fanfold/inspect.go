package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/fanfold-printer/fanfold/cmd/fanfold/internal/batch"
	"github.com/fanfold-printer/fanfold/cmd/fanfold/internal/inspect"
	"github.com/fanfold-printer/fanfold/convert"
)

func newInspectCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "inspect [flags] FILE",
		Short: "Explain a print stream: what was detected, and each command's effect",
		Args:  cobra.ExactArgs(1),
	}
	asJSON := cmd.Flags().Bool("json", false, "write JSON")
	settings := addPrintingFlags(cmd)
	through := addTerminalFlag(cmd, "the input is what a host sent to this terminal; explain what left its printer port")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		explain := inspect.Text
		if *asJSON {
			explain = inspect.JSON
		}
		through.favour(settings)
		in, err := batch.Options{Settings: *settings, Terminal: through.model, Stdin: cmd.InOrStdin()}.Open(cmd.Context(), args[0])
		if err == nil {
			defer in.Close()
			err = explain(cmd.Context(), cmd.OutOrStdout(), convert.Job{Source: in.SectionReader, Settings: *settings})
		}
		if err != nil {
			return fmt.Errorf("%s: %w", args[0], err)
		}
		return nil
	}
	return cmd
}
