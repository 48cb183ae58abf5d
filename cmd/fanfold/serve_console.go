package main

import (
	"log/slog"

	"github.com/spf13/cobra"

	"github.com/fanfold-printer/fanfold/spool"
)

// consoleFlags are the web console's. A flag named web-KEY is KEY in the
// configuration's [web] table, and one marked as a file name is taken from the
// configuration's folder.
type consoleFlags struct{ address string }

func addConsoleFlags(cmd *cobra.Command) *consoleFlags {
	c := new(consoleFlags)
	cmd.Flags().StringVar(&c.address, "web", "127.0.0.1:8050", "the console's `address`, or off")
	return c
}

// start is called once the inputs are open and before anything is filed.
func (*consoleFlags) start(*spool.Service, *slog.Logger) (stop func(), err error) {
	return func() {}, nil
}
