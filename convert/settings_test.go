package convert

import (
	"encoding/json"
	"testing"

	"github.com/spf13/pflag"
	"pgregory.net/rapid"

	"github.com/fanfold-printer/fanfold/la50"
	"github.com/fanfold-printer/fanfold/paper"
	"github.com/fanfold-printer/fanfold/render"
)

func TestEveryChoiceIsTakenAndStored(t *testing.T) {
	new(Settings).flagSet().VisitAll(func(flag *pflag.Flag) {
		for _, choice := range Choices(flag.Name) {
			var s, back Settings
			if err := s.Set(flag.Name, choice); err != nil {
				t.Errorf("--%s %s: %v", flag.Name, choice, err)
			}
			data, _ := json.Marshal(s)
			if err := json.Unmarshal(data, &back); err != nil || back.flagSet().Lookup(flag.Name).Value.String() != choice {
				t.Errorf("--%s %s was stored as %s (%v)", flag.Name, choice, data, err)
			}
		}
	})
}

func TestWithTakesOnlyTheFlagsThatWereGiven(t *testing.T) {
	flags := new(Settings).flagSet()
	if err := flags.Parse([]string{"--look=impact", "--offset-x=1mm", "--max-pages=7"}); err != nil {
		t.Fatal(err)
	}
	got := WithFlags(Settings{Model: la50.LA50, Look: render.Clean}, flags)
	if want := (Settings{Model: la50.LA50, OffsetX: 3118, MaxPages: 7}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestDistances(t *testing.T) {
	for text, want := range map[string]paper.Length{
		"0.5in": paper.Inch / 2, "25.4mm": paper.Inch, "-2.54 CM": -paper.Inch, "10pt": 10 * paper.Point, "2": 2 * paper.Inch,
	} {
		var d Distance
		if err := d.UnmarshalText([]byte(text)); err != nil || d.Length() != want {
			t.Errorf("%s is %d (%v), want %d", text, d, err, want)
		}
	}
	for _, text := range []string{"", "in", "21in", "NaN", "Inf", "1,5mm", "3px"} {
		if err := new(Distance).UnmarshalText([]byte(text)); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		d := Distance(rapid.Int64Range(-int64(maxDistance), int64(maxDistance)).Draw(t, "distance"))
		var back Distance
		if err := back.UnmarshalText([]byte(d.String())); err != nil || back != d {
			t.Fatalf("%d was written %s and read as %d (%v)", d, d, back, err)
		}
	})
}
