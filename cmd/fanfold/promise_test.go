package main

import (
	"slices"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/fanfold-printer/fanfold/convert"
	"github.com/fanfold-printer/fanfold/internal/apicheck"
	"github.com/fanfold-printer/fanfold/spool"
	"github.com/fanfold-printer/fanfold/terminal"
)

// The flags of serve are also the keys of the configuration file.
func TestPromiseOfCommandsAndFlags(t *testing.T) {
	var lines []string
	root := newRootCommand()
	root.InitDefaultCompletionCmd()
	walkCommands(root, func(cmd *cobra.Command) {
		lines = append(lines, cmd.CommandPath())
		cmd.LocalFlags().VisitAll(func(flag *pflag.Flag) {
			lines = append(lines, cmd.CommandPath()+" --"+flag.Name)
			if flag.Shorthand != "" {
				lines = append(lines, cmd.CommandPath()+" -"+flag.Shorthand)
			}
			for _, value := range slices.Concat(convert.Choices(flag.Name), spool.Choices(flag.Name)) {
				lines = append(lines, "--"+flag.Name+" "+value)
			}
		})
	})
	for _, model := range terminal.Models() {
		for _, name := range append([]string{model.Name}, model.Aliases...) {
			lines = append(lines, "--terminal "+name)
		}
	}
	apicheck.Keep(t, "../../api/commands.txt", lines)
}
