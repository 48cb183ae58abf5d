//go:build !windows

package tui

import "os"

// enableSequences has nothing to do: only Windows must be asked to obey them.
func enableSequences(*os.File) (restore func()) { return func() {} }
