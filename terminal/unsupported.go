package terminal

import (
	"fmt"
	"strings"
)

// unsupported explains why a known emulation is missing. It returns nil for any other name.
func unsupported(name string) error {
	for _, family := range [...]string{"sm94", "prologue", "twin"} {
		if strings.HasPrefix(name, family) {
			return fmt.Errorf("the terminal %q is not supported: AXEL's English guide has no commands for its SM94xx, "+
				"PROLOGUE and TWIN SERVER emulations; if you know your host's, write them in a profile (docs/reference/profiles.md)", name)
		}
	}
	return nil
}
