//go:build interop

package keyboard

import (
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/fanfold-printer/fanfold/terminal/key"
)

// Linux numbers the keys of the first PC by their scan codes.
func TestInteropScanCodesAreLinuxs(t *testing.T) {
	header, err := os.ReadFile("/usr/include/linux/input-event-codes.h")
	if err != nil {
		t.Fatalf("this needs linux-libc-dev: %v", err)
	}
	ours := map[string]string{
		"ESC": "Escape", "MINUS": "-", "EQUAL": "=", "LEFTBRACE": "[", "RIGHTBRACE": "]", "SEMICOLON": ";",
		"APOSTROPHE": "'", "GRAVE": "`", "BACKSLASH": `\`, "COMMA": ",", "DOT": ".", "SLASH": "/", "SPACE": " ",
		"KPASTERISK": "PadStar", "KPDOT": "PadPeriod",
	}
	checked := 0
	for _, m := range regexp.MustCompile(`(?m)^#define KEY_(\w+)\s+(\d+)`).FindAllStringSubmatch(string(header), -1) {
		name, known := ours[m[1]]
		if !known {
			name = strings.ToLower(strings.Replace(m[1], "KP", "Pad", 1))
		}
		code, _ := strconv.Atoi(m[2])
		event, ok := key.Parse(name)
		if !ok || code > 88 {
			continue
		}
		checked++
		if got, want := Scan(event), string([]byte{byte(code), byte(code) | 0x80}); got != want {
			t.Errorf("%s sends %x, want %x", name, got, want)
		}
	}
	if checked != 78 {
		t.Errorf("%d keys were checked, of 78", checked)
	}
}
