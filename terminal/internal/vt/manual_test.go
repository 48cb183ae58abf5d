package vt

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the table in docs/reference/dec-terminals.md")

const (
	manualPath = "../../../docs/reference/dec-terminals.md"
	tableStart = "<!-- Made by: go test ./terminal/internal/vt -update -->\n"
	tableEnd   = "<!-- End of the made table. -->\n"
)

// parsed lists what the parser and designate handle without a Command.
var parsed = map[string][]Command{
	"Controls": {{Seq: "OSC, PM, APC, SOS, other DCS", Effect: "a string, dropped up to its ST (`ESC \\`)"}},
	"Character sets": {
		{Seq: "ESC ( set, ESC ) set", Name: "SCS", Effect: "designate G0, G1", Do: address},
		{Seq: "ESC * set, ESC + set", Name: "SCS", Effect: "designate G2, G3", Needs: Levels, Do: address},
	},
}

func manualTable() string {
	var table strings.Builder
	table.WriteString("| sequence | name | effect |")
	for _, m := range decModels() {
		table.WriteString(" " + m.name + " |")
	}
	table.WriteString("\n|---|---|---|" + strings.Repeat(":-:|", len(decModels())) + "\n")
	for _, topic := range commands() {
		fmt.Fprintf(&table, "| **%s** | | |%s\n", topic.title, strings.Repeat(" |", len(decModels())))
		for _, c := range append(topic.commands, parsed[topic.title]...) {
			var marks string
			for _, m := range decModels() {
				marks += " " + taken(c, m.variant) + " |"
			}
			if strings.Trim(marks, " |") != "" {
				seq := strings.NewReplacer("VT52 ", "", "|", `\|`).Replace(c.Seq)
				fmt.Fprintf(&table, "| `%s` | %s | %s |%s\n", seq, c.Name, c.Effect, marks)
			}
		}
	}
	return table.String()
}

func taken(c Command, v *Variant) string {
	inVT52 := strings.HasPrefix(c.Seq, "VT52") && c.Seq != "VT52 ESC <" || !strings.Contains(c.Seq, " ")
	switch {
	case v.Features&c.Needs != c.Needs, v.Has(VT52Only) && !inVT52:
		return ""
	case c.Do == nil && c.Set == nil:
		return "○"
	case c.Needs&Level2 != 0:
		return "2"
	}
	return "●"
}

func TestTheManualListsEveryCommand(t *testing.T) {
	page, err := os.ReadFile(manualPath)
	if err != nil {
		t.Fatal(err)
	}
	before, rest, _ := strings.Cut(string(page), tableStart)
	table, after, found := strings.Cut(rest, tableEnd)
	switch {
	case !found:
		t.Fatal("the table's markers are gone")
	case *update:
		if err := os.WriteFile(manualPath, []byte(before+tableStart+manualTable()+tableEnd+after), 0o644); err != nil {
			t.Fatal(err)
		}
	case table != manualTable():
		t.Error("docs/reference/dec-terminals.md is out of date; run: go test ./terminal/internal/vt -update")
	}
}
