package convert

import (
	"context"
	"errors"
	"io"
	"strings"
	"testing"

	"go.uber.org/goleak"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func jobOf(stream string) Job {
	return Job{Source: io.NewSectionReader(strings.NewReader(stream), 0, int64(len(stream)))}
}

func TestAJobStartsWhereTheLastOneEnded(t *testing.T) {
	first, err := jobOf("\x1b(K\x1b[").Print(t.Context(), nil)
	if err != nil || first.Pages != 0 || !first.Unfinished {
		t.Fatalf("%+v, %v", first, err)
	}
	second := jobOf("1m[")
	second.Start = first.End
	var text strings.Builder
	if _, err := second.Write(t.Context(), &text, Text); err != nil || strings.TrimSpace(text.String()) != "Ä" {
		t.Errorf("printed %q, %v", &text, err)
	}
}

func TestSheet(t *testing.T) {
	job := jobOf("one\ftwo\fthree")
	if s, err := job.Sheet(t.Context(), 2); err != nil || s.Runs[0].Text != "two" {
		t.Errorf("page 2 is %+v, %v", s, err)
	}
	for _, page := range []int{0, 4} {
		if _, err := job.Sheet(t.Context(), page); !errors.Is(err, ErrNoSuchPage) {
			t.Errorf("page %d: %v", page, err)
		}
	}
}

func TestRefusalsAreToldFromFailures(t *testing.T) {
	long := jobOf("a\fb")
	long.Settings.MaxPages = 1
	for _, job := range []Job{long, jobOf("%PDF-1.4"), jobOf("\r\n")} {
		if _, err := job.Write(t.Context(), io.Discard, PDF); !Refused(err) {
			t.Errorf("%v is no refusal", err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := jobOf("a").Write(ctx, io.Discard, PDF); !errors.Is(err, context.Canceled) || Refused(err) {
		t.Errorf("a cancelled job gave %v", err)
	}
	full := errors.New("disk full")
	job := jobOf(strings.Repeat("a\f", 20))
	if _, err := job.WritePages(t.Context(), func(int, func(io.Writer) error) error { return full }); !errors.Is(err, full) {
		t.Errorf("a page that can't be written gave %v", err)
	}
}
