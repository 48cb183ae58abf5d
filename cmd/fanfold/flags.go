package main

import (
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/fanfold-printer/fanfold/convert"
	"github.com/fanfold-printer/fanfold/printer"
	"github.com/fanfold-printer/fanfold/terminal"
)

// addPrintingFlags defines the flags that every printing command shares. Once
// they are parsed, call Validate on the result.
func addPrintingFlags(cmd *cobra.Command) *convert.Settings {
	settings := new(convert.Settings)
	cmd.Flags().SortFlags = false
	convert.AddFlags(cmd.Flags(), settings)
	offerChoices(cmd, convert.Choices)
	return settings
}

// offerChoices sets up completion for each flag for which choices lists values.
func offerChoices(cmd *cobra.Command, choices func(flag string) []string) {
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if values := choices(flag.Name); len(values) > 0 {
			offer(cmd, flag.Name, values...)
		}
	})
}

// offer gives a flag's values to the shell's completion.
func offer(cmd *cobra.Command, flag string, values ...string) {
	// This fails only for a flag that doesn't exist.
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
}

// terminalFlag is --terminal. Its model is nil until the flag is given.
type terminalFlag struct {
	name  string
	model *terminal.Model
}

func addTerminalFlag(cmd *cobra.Command, usage string) *terminalFlag {
	flag := new(terminalFlag)
	cmd.Flags().Var(flag, "terminal", usage)
	offerTerminals(cmd)
	return flag
}

func offerTerminals(cmd *cobra.Command) {
	_ = cmd.RegisterFlagCompletionFunc("terminal", func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
		var names []string
		for _, model := range terminal.Models() {
			names = append(names, cobra.CompletionWithDesc(model.Name, model.Title))
		}
		return names, cobra.ShellCompDirectiveNoFileComp
	})
}

// favour makes detection lean to the terminal's code page, if the flag was given.
func (f *terminalFlag) favour(settings *convert.Settings) {
	if f.model != nil {
		settings.UsualEncoding = printer.Encoding(f.model.CodePage)
	}
}

func (*terminalFlag) Type() string     { return "name" }
func (f *terminalFlag) String() string { return f.name }

func (f *terminalFlag) Set(name string) error {
	model, err := terminal.Open(name)
	if err == nil {
		f.name, f.model = name, &model
	}
	return err
}
