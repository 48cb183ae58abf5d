package config

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"github.com/fanfold-printer/fanfold/convert"
)

func TestTheManualHasEveryFlagAndAValidExample(t *testing.T) {
	manual, err := os.ReadFile("../../../../docs/reference/configuration.md")
	if err != nil {
		t.Fatal(err)
	}
	example := regexp.MustCompile("(?s)```toml\n(.*?)```").FindSubmatch(manual)[1]
	if c, _, err := resolve("--config", save(t, string(example))); err != nil || len(c.Printers) != 2 {
		t.Errorf("the example gave %d printers and %v", len(c.Printers), err)
	}

	all, printing := pflag.NewFlagSet("", pflag.ContinueOnError), pflag.NewFlagSet("", pflag.ContinueOnError)
	AddFlags(all)
	convert.AddFlags(printing, new(convert.Settings))
	all.VisitAll(func(flag *pflag.Flag) {
		row := regexp.MustCompile("(?m)^\\| `--" + flag.Name + "[ `].*").Find(manual)
		unset := flag.DefValue == "" || flag.DefValue == "[]" || flag.DefValue == "false"
		if printing.Lookup(flag.Name) == nil && (row == nil || !unset && !strings.Contains(string(row), "`"+strings.TrimSuffix(flag.DefValue, "0s")+"`")) {
			t.Errorf("--%s, whose default is %q, is documented as %q", flag.Name, flag.DefValue, row)
		}
	})
}
