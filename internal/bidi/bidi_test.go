package bidi

import "testing"

func TestFlip(t *testing.T) {
	for read, printed := range map[string]string{
		"Total אב גד 5":   "Total דג בא 5",
		"אב  גד":          "בא  דג",
		"אב (12.50) גד":   "דג (12.50) בא",
		"אב x גד":         "בא x דג",
		"no Hebrew (1.5)": "no Hebrew (1.5)",
	} {
		if got := Flip(read); got != printed || Flip(printed) != read {
			t.Errorf("%+q gave %+q", read, got)
		}
	}
}
