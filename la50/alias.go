package la50

import "github.com/fanfold-printer/fanfold/printer"

// Carriage is [printer.Carriage].
type Carriage = printer.Carriage

// DataBits is [printer.DataBits].
type DataBits = printer.DataBits

// Encoding is [printer.Encoding].
type Encoding = printer.Encoding

// Finding is [printer.Finding].
type Finding = printer.Finding

// LimitError is [printer.LimitError].
type LimitError = printer.LimitError

// Limits is [printer.Limits].
type Limits = printer.Limits

// LineEnds is [printer.LineEnds].
type LineEnds = printer.LineEnds

// Margin is [printer.Margin].
type Margin = printer.Margin

// State is [printer.State].
type State = printer.State

// Step is [printer.Step].
type Step = printer.Step

// Warning is [printer.Warning].
type Warning = printer.Warning

// The values of those types. For the [LA50] model, ModelMargin truncates (LA50 3.3.4),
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
