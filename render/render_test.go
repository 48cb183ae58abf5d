package render_test

import (
	"encoding"
	"fmt"
	"strings"
	"testing"

	"github.com/fanfold-printer/fanfold/render"
)

type choice interface {
	encoding.TextMarshaler
	encoding.TextUnmarshaler
	fmt.Stringer
}

func TestNames(t *testing.T) {
	for list, c := range map[string]choice{
		"impact or clean":                     new(render.Look),
		"plain, greenbar, bluebar or graybar": new(render.Form),
		"auto, letter, a4, legal or wide":     new(render.Paper),
	} {
		names := strings.Split(strings.Replace(list, " or ", ", ", 1), ", ")
		if c.String() != names[0] {
			t.Errorf("the default is %v, want %s", c, names[0])
		}
		for _, name := range names {
			if err := c.UnmarshalText([]byte(strings.ToUpper(name))); err != nil {
				t.Error(err)
			}
			if text, err := c.MarshalText(); err != nil || string(text) != name {
				t.Errorf("%s comes back as %s, %v", name, text, err)
			}
		}
		if err := c.UnmarshalText(nil); err == nil || !strings.HasSuffix(err.Error(), "use "+list) {
			t.Errorf("an empty name gives %v", err)
		}
	}
}

func TestValueWithNoName(t *testing.T) {
	if _, err := render.Look(9).MarshalText(); err == nil || render.Look(9).String() != "look(9)" {
		t.Errorf("%v marshals with error %v", render.Look(9), err)
	}
}

func ExampleOptions() {
	var o render.Options
	fmt.Println(o.Look, o.Form, o.Paper)
	fmt.Println(o.Paper.UnmarshalText([]byte("A4")), o.Paper)
	fmt.Println(o.Form.UnmarshalText([]byte("pink")))
	// Output:
	// impact plain auto
	// <nil> a4
	// unknown form "pink"; use plain, greenbar, bluebar or graybar
}
