// Package escp reads the languages of Epson's and IBM's dot-matrix printers.
//
// [Epson] follows the ESC/P Reference Manual of December 1997, for 9-pin, 24-pin
// and ESC/P 2 printers. [Proprinter] is the same code with a table of differences.
package escp

import (
	"sync"

	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/printer"
)

// The languages.
var (
	// Epson is ESC/P and ESC/P 2.
	Epson printer.Language = newDialect("escp", "Epson's", false, epsonCommands)

	// Proprinter is that of the IBM Graphics Printer, the Proprinter and its 24-wire models.
	Proprinter printer.Language = newDialect("proprinter", "IBM's", true, ibmCommands)
)

type dialect struct {
	name, owner string
	ibm         bool
	commands    func() *commandTable
	states      printer.StateType[modes]
}

func newDialect(name, owner string, ibm bool, commands func() []command) *dialect {
	table := sync.OnceValue(func() *commandTable { return newCommandTable(commands()) })
	return &dialect{name, owner, ibm, table, printer.NewStateType[modes](name)}
}

func (d *dialect) Name() string { return d.name }

func (d *dialect) New(sink paper.Sink, options printer.Options, start printer.State) printer.Interpreter {
	return d.newInterpreter(sink, options, start)
}
