package terminal_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/fanfold-printer/fanfold/terminal"
	"github.com/fanfold-printer/fanfold/terminal/key"
)

// A host draws a menu, asks whether the printer is ready, and prints an
// invoice through the terminal.
func Example() {
	model, err := terminal.Lookup("vt220")
	if err != nil {
		log.Fatal(err)
	}
	var host, printer strings.Builder
	term := terminal.New(model, terminal.Config{Host: &host, Printer: &printer})

	fmt.Fprint(term, "\x1b(0lqk\x1b(B Accounts", "\x1b[?15n", "\x1b[5iInvoice 42\r\n\x1b[4i")
	if err := term.Press(key.Event{Code: key.Up}); err != nil {
		log.Fatal(err)
	}

	fmt.Println("screen: ", strings.TrimSpace(term.Text()))
	fmt.Printf("host:    %q\nprinter: %q\n", host.String(), printer.String())
	// Output:
	// screen:  ┌─┐ Accounts
	// host:    "\x1b[?10n\x1b[A"
	// printer: "Invoice 42\r\n"
}
