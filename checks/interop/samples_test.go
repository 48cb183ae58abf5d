//go:build interop

package interop

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestInteropSamplesPrintAlikeOnBothModels(t *testing.T) {
	for name, want := range map[string]struct {
		sheets  int
		phrases []string
	}{
		"invoice.prn": {1, []string{"IMAGINARY LIGHTHOUSE", "│ TOTAL DUE │ $3,682.40 │"}},
		"report.prn":  {3, []string{"PAGE 3", "VALUE LAST OUT LOW", "END OF REPORT"}},
		"letter.prn":  {1, []string{"chef-d'œuvre", "Schöne Grüße!", "Många hälsningar", "Kære læser", "ｺﾝﾆﾁﾊ｡"}},
		"plot.prn":    {1, []string{"Figure 2.", "Mon 1 Tue 2"}},
	} {
		t.Run(name, func(t *testing.T) {
			render := func(model, format, output string) string {
				return string(mustRun(t, root+"/samples", fanfold, "render", "--strict", "--model", model, "--format", format, "-o", output, name))
			}
			if render("la50", "json", "-") != render("auto", "json", "-") {
				t.Error("the two models print different pages")
			}

			pdf := filepath.Join(t.TempDir(), "sample.pdf")
			render("la50", "pdf", pdf)
			text := string(mustRun(t, root, "pdftotext", "-layout", pdf, "-"))
			if sheets := strings.Count(text, "\f"); sheets != want.sheets {
				t.Errorf("%d sheets, want %d", sheets, want.sheets)
			}
			for _, phrase := range want.phrases {
				if !strings.Contains(string(singleSpaced(text)), phrase) {
					t.Errorf("pdftotext doesn't find %q in:\n%s", phrase, text)
				}
			}
		})
	}
}
