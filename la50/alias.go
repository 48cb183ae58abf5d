package la50

import "github.com/fanfold-printer/fanfold/printer"

// These types are shared by all languages, and described in package [printer].
type (
	Carriage   = printer.Carriage
	DataBits   = printer.DataBits
	Encoding   = printer.Encoding
	Finding    = printer.Finding
	LimitError = printer.LimitError
	Limits     = printer.Limits
	LineEnds   = printer.LineEnds
	Margin     = printer.Margin
	State      = printer.State
	Step       = printer.Step
	Warning    = printer.Warning
)

// Their values. For the [LA50] model, ModelMargin truncates (LA50 3.3.4),
// AutoLineEnds is CRLFLineEnds, and AutoEncoding is DEC.
const (
	ModelMargin = printer.ModelMargin
	Truncate    = printer.Truncate
	Wrap        = printer.Wrap

	EightBits = printer.EightBits
	SevenBits = printer.SevenBits

	AutoLineEnds = printer.AutoLineEnds
	LFLineEnds   = printer.LFLineEnds
	CRLineEnds   = printer.CRLineEnds
	CRLFLineEnds = printer.CRLFLineEnds

	NoCarriage = printer.NoCarriage
	ASA        = printer.ASA

	AutoEncoding = printer.AutoEncoding
	DEC          = printer.DEC
	UTF8         = printer.UTF8
	UTF16LE      = printer.UTF16LE
	UTF16BE      = printer.UTF16BE
)

// DefaultLimits is [printer.DefaultLimits].
func DefaultLimits() Limits { return printer.DefaultLimits() }

// Encodings is [printer.Encodings].
func Encodings() []Encoding { return printer.Encodings() }
