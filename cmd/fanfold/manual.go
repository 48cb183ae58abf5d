package main

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/fanfold-printer/fanfold/convert"
	"github.com/fanfold-printer/fanfold/internal/version"
)

func newManualCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "manual",
		Short:   "Write the man page",
		Example: "  fanfold manual | man -l -",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			_, err := io.WriteString(cmd.OutOrStdout(), manPage(cmd.Root()))
			return err
		},
	}
}

const manPageEnd = `.SH EXIT STATUS
0 when all is done, 1 if something failed, and 2 for wrong usage.
.SH FILES
.TP
.I /etc/fanfold/fanfold.toml
The printers of the packaged service.
.TP
.I /var/lib/fanfold/archive
Its jobs, each a .pdf, a .prn and a .json file. Removing the package leaves them.
.TP
.I /usr/share/doc/fanfold/docs
The full manual.
`

// manPage describes every command in roff. The printing flags, which most
// commands share, come once.
func manPage(root *cobra.Command) string {
	printing := pflag.NewFlagSet("", pflag.ContinueOnError)
	printing.SortFlags = false
	convert.AddFlags(printing, new(convert.Settings))

	var page strings.Builder
	fmt.Fprintf(&page, ".TH FANFOLD 1 \"\" %q \"User Commands\"\n.SH NAME\nfanfold \\- %s\n", version.Name(), roff(root.Short))
	page.WriteString(".SH SYNOPSIS\n.B fanfold\n.I command\n.RI [ flags ]\n.SH COMMANDS\n")
	walkCommands(root, func(cmd *cobra.Command) {
		if cmd == root || !cmd.IsAvailableCommand() || cmd.Parent().Name() == "completion" {
			return
		}
		fmt.Fprintf(&page, ".SS %s\n%s\n", roff(cmd.UseLine()), roff(cmp.Or(cmd.Long, cmd.Short+".")))
		if cmd.Flags().Lookup("model") != nil {
			page.WriteString(".PP\nIt takes the printing flags, below.\n")
		}
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			if printing.Lookup(flag.Name) == nil && flag.Name != "help" {
				describeFlag(&page, flag)
			}
		})
		if cmd.Example != "" {
			fmt.Fprintf(&page, ".PP\n.EX\n%s\n.EE\n", roff(cmd.Example))
		}
	})
	page.WriteString(".SH PRINTING FLAGS\n")
	printing.VisitAll(func(flag *pflag.Flag) { describeFlag(&page, flag) })
	return page.String() + manPageEnd
}

func describeFlag(page io.Writer, flag *pflag.Flag) {
	name := "--" + flag.Name
	if flag.Shorthand != "" {
		name = "-" + flag.Shorthand + ", " + name
	}
	value, usage := pflag.UnquoteUsage(flag)
	if def := flag.DefValue; def != "" && def != "false" && def != "[]" {
		usage += " (default " + def + ")"
	}
	fmt.Fprintf(page, ".TP\n\\fB%s\\fR \\fI%s\\fR\n%s\n", roff(name), roff(value), roff(usage))
}

// roff keeps text from being read as requests or escapes.
func roff(text string) string {
	return `\&` + strings.NewReplacer(`\`, `\e`, "-", `\-`, "\n\n", "\n.PP\n\\&", "\n", "\n\\&").Replace(strings.TrimSpace(text))
}
