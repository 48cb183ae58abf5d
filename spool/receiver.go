package spool

import (
	"context"
	"encoding/json"

	"github.com/fanfold-printer/fanfold/spool/internal/input"
	"github.com/fanfold-printer/fanfold/spool/internal/line"
)

// A receiver is a printer as its inputs see it, an [input.Printer].
type receiver struct{ *line.Printer }

func (r receiver) Name() string          { return r.Printer.Name }
func (r receiver) Trouble() error        { return r.Filer().JournalError() }
func (r receiver) Arrive() input.Arrival { return r.Filer().Arrive() }
func (r receiver) Ready() bool           { return r.Condition() == line.Condition{} }

func (r receiver) Bookmark(key string) json.RawMessage { return r.Filer().Line(key).Bookmark }

func (r receiver) AwaitReady(ctx context.Context) error {
	for {
		changed := r.Filer().Changes()
		if r.Ready() {
			return nil
		}
		select {
		case <-changed:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}
