package main

import (
	"bytes"
	"cmp"

	"github.com/spf13/cobra"

	"github.com/fanfold-printer/fanfold/cmd/fanfold/internal/batch"
	"github.com/fanfold-printer/fanfold/cmd/fanfold/internal/selftest"
	"github.com/fanfold-printer/fanfold/convert"
)

func newSelftestCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "selftest [flags]",
		Short: "Print a page of every pitch, character set and attribute, and a picture",
		Args:  cobra.NoArgs,
	}
	flags := addOutputFlags(cmd, "fanfold self-test")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		if flags.announce = true; flags.output == "" {
			flags.output = "selftest." + cmp.Or(flags.format, string(convert.PDF))
		}
		return flags.print(cmd, []string{batch.Standard}, batch.Options{Stdin: bytes.NewReader(selftest.Stream())})
	}
	return cmd
}
