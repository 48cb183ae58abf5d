//go:build !linux

package folder

import "os"

// writerOf can't tell here. Windows seldom lets an open file be removed anyway.
func writerOf(*os.File) writerState { return unknown }
