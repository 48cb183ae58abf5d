package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os/signal"
	"strings"
	"sync"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/fanfold-printer/fanfold/cmd/fanfold/internal/tui"
	"github.com/fanfold-printer/fanfold/cmd/fanfold/internal/tui/link"
	"github.com/fanfold-printer/fanfold/convert"
	"github.com/fanfold-printer/fanfold/spool"
	"github.com/fanfold-printer/fanfold/spool/archive"
)

type termFlags struct {
	*modelFlags
	*lineFlags
	settings *convert.Settings

	data, answerback, commandKey, backspace string
	idle                                    time.Duration
	echo                                    bool
}

func newTermCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "term [flags] TARGET",
		Short: "Emulate a terminal, with the printer on its printer port",
		Long: `Emulate a terminal inside your own. Whatever the host prints through it, and
each screen that you print, is filed as a PDF.

TARGET is telnet://HOST[:PORT], tcp://HOST:PORT, a serial device, or -- COMMAND.

Press Ctrl+] and then p to print the screen, a for auto print, h for help, q to quit.`,
		Example: `  fanfold term telnet://vax
  fanfold term --terminal vt100 --baud 2400 /dev/ttyUSB0
  fanfold term -- ssh accounts`,
		Args: func(cmd *cobra.Command, args []string) error {
			if dash := cmd.ArgsLenAtDash(); len(args) == 0 || dash > 0 || dash < 0 && len(args) > 1 {
				return errors.New("name one target: telnet://HOST, tcp://HOST:PORT, a serial device, or -- COMMAND")
			}
			return nil
		},
	}
	f := &termFlags{modelFlags: addModelFlags(cmd)}
	flags := cmd.Flags()
	flags.StringVar(&f.data, "data", spool.DefaultData, "the `folder` that holds the journal and the archive")
	flags.DurationVar(&f.idle, "idle", spool.DefaultIdle, "the silence at the printer port that ends a job")
	flags.StringVar(&f.commandKey, "command-key", "]", "the `key` that, with Ctrl, begins a command to fanfold")
	flags.StringVar(&f.backspace, "backspace", "", "the `code` that Backspace sends: del or bs (default the terminal's own)")
	flags.BoolVar(&f.echo, "echo", false, "show what you type, for a host that doesn't")
	flags.StringVar(&f.answerback, "answerback", "", "the `text` of the answerback message")
	offer(cmd, "backspace", "del", "bs")
	f.lineFlags = addLineFlags(cmd)
	f.settings = addPrintingFlags(cmd)
	cmd.RunE = f.run
	return cmd
}

func (f *termFlags) run(cmd *cobra.Command, args []string) error {
	options, err := f.options()
	if err != nil {
		return err
	}
	connect, err := f.connector(args, cmd.ArgsLenAtDash() == 0, *f.settings)
	if err != nil {
		return usageError{err}
	}
	if options.Console, err = tui.OpenConsole(); err != nil {
		return err
	}
	// A command's arguments may hold a password, so only its name is kept with jobs.
	options.Target = args[0]
	filed := &filedJobs{notices: make(chan string, 16)}
	port, err := spool.OpenPort(spool.PortConfig{
		Data: f.data, Settings: *f.settings, Idle: f.idle, Filed: filed.add,
		Source: archive.Source{Address: options.Target, Terminal: options.Model.Name},
	})
	if err != nil {
		return err
	}
	options.Printer, options.Notices = port, filed.notices
	options.Config.PrinterReady = func() bool { return port.Trouble() == nil }

	ending, err := runSession(cmd.Context(), options, connect)
	if last := strings.TrimRight(ending.Screen, "\n"); ending.ByHost && last != "" {
		fmt.Fprintln(cmd.OutOrStdout(), last) // it may say why the host disconnected
	}
	err = cmp.Or(port.Close(), err)
	for _, line := range filed.lines {
		say(cmd.ErrOrStderr(), "%s", line)
	}
	if ending.Printing {
		say(cmd.ErrOrStderr(), "the session ended while the host was printing, so the last job may be cut short")
	}
	return err
}

func runSession(ctx context.Context, options tui.Options, connect connector) (ending tui.Ending, err error) {
	// Catch these signals so that the user's terminal is always taken out of raw mode.
	ctx, stop := signal.NotifyContext(ctx, syscall.SIGHUP, syscall.SIGQUIT, syscall.SIGINT, syscall.SIGTERM)
	defer stop()
	m := options.Model
	description := link.Terminal{Type: cmp.Or(m.Terminfo, m.Name), Cols: m.Cols, Rows: m.Rows, UTF8: readsUTF8(m, options.Config.CodePage)}
	if options.Link, err = connect(ctx, description); err != nil {
		return ending, err
	}
	return tui.Run(ctx, options)
}

func (f *termFlags) options() (o tui.Options, err error) {
	if o.Model, err = f.selectedModel(); err != nil {
		return o, err
	}
	letter := strings.TrimPrefix(strings.TrimPrefix(strings.ToUpper(f.commandKey), "CTRL+"), "^")
	if letter = cmp.Or(letter, "^"); len(letter) != 1 || letter[0] < 'A' || letter[0] > '_' || strings.ContainsAny(letter, "IM[") {
		return o, usagef(`--command-key %q: give a letter but I or M, or one of ] \ ^ _`, f.commandKey)
	}
	o.CommandKey = letter[0] - '@'
	var known bool
	if o.Backspace, known = map[string]byte{"": 0, "bs": '\b', "del": 0x7f}[strings.ToLower(f.backspace)]; !known {
		return o, usagef("--backspace %q: use del or bs", f.backspace)
	}
	if f.idle <= 0 {
		return o, usagef("--idle %v: give a time such as 5s", f.idle)
	}
	f.favour(f.settings)
	o.Config = convert.TerminalConfig(*f.settings, nil)
	o.Config.Answerback, o.Config.LocalEcho = f.answerback, f.echo
	return o, f.settings.Validate()
}

// filedJobs announces each job on the status line, and keeps a list to print on exit.
type filedJobs struct {
	notices chan string
	mu      sync.Mutex
	lines   []string
}

func (j *filedJobs) add(job *archive.Record, paths archive.Paths) {
	line := fmt.Sprintf("Filed %d pages: %s", job.Pages, paths.PDF)
	switch {
	case job.PDF == nil:
		line = fmt.Sprintf("Kept but not printed: %s: %s", paths.PRN, job.Reason)
	case job.Pages == 1:
		line = "Filed 1 page: " + paths.PDF
	}
	j.mu.Lock()
	defer j.mu.Unlock()
	j.lines = append(j.lines, line)
	for _, warning := range job.Warnings {
		j.lines = append(j.lines, fmt.Sprintf("%s: %v", job.ID, warning))
	}
	select {
	case j.notices <- line:
	default: // the session is over
	}
}
