package main

import (
	"fmt"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/fanfold-printer/fanfold/internal/version"
)

func newVersionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "version",
		Short: "Show the release",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			_, err := fmt.Fprintf(cmd.OutOrStdout(), "%s (%s, %s/%s)\n", version.Name(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
			return err
		},
	}
}
