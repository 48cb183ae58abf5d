package main

import (
	"context"
	"io"
	"log/slog"
	"slices"
	"strconv"
	"strings"
)

func newLog(w io.Writer, asJSON bool) *slog.Logger {
	if asJSON {
		return slog.New(slog.NewJSONHandler(w, nil))
	}
	return slog.New(plainLog{w: w})
}

// A plainLog writes a line for people: the time, the message, then its attributes.
type plainLog struct {
	w     io.Writer
	attrs []slog.Attr
}

func (plainLog) Enabled(_ context.Context, level slog.Level) bool { return level >= slog.LevelInfo }
func (l plainLog) WithGroup(string) slog.Handler                  { return l }

func (l plainLog) WithAttrs(attrs []slog.Attr) slog.Handler {
	return plainLog{l.w, slices.Concat(l.attrs, attrs)}
}

func (l plainLog) Handle(_ context.Context, r slog.Record) error {
	var fields []string
	add := func(attr slog.Attr) bool {
		value := attr.Value.String()
		if value == "" || strings.ContainsAny(value, ` ,()"`) {
			value = strconv.Quote(value)
		}
		fields = append(fields, attr.Key+" "+value)
		return true
	}
	for _, attr := range l.attrs {
		add(attr)
	}
	r.Attrs(add)

	line := r.Message
	if len(fields) > 0 {
		line += " (" + strings.Join(fields, ", ") + ")"
	}
	switch {
	case r.Level >= slog.LevelError:
		line = "error: " + line
	case r.Level >= slog.LevelWarn:
		line = "warning: " + line
	}
	say(l.w, "%s %s", r.Time.Format("2006-01-02 15:04:05"), line)
	return nil
}
