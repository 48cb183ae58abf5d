package png

import (
	"context"
	"io"
	"runtime"

	"golang.org/x/sync/errgroup"

	"github.com/fanfold-printer/fanfold/internal/fault"
)

const (
	bandPixels = 1 << 19
	maxWorkers = 8
)

// write draws the picture's bands on several goroutines, and writes them in order.
// It returns when all the goroutines have ended.
func (p *picture) write(ctx context.Context, w io.Writer) error {
	group, ctx := errgroup.WithContext(ctx)
	rows := max(bandPixels/p.width, 1)
	bands := (p.height + rows - 1) / rows
	limit := &workLimit{cancelled: ctx.Err}

	// Worker i takes every nth band, so the bands come back in order by turns.
	workers := make([]chan part, min(runtime.GOMAXPROCS(0), maxWorkers, bands))
	for i := range workers {
		workers[i] = make(chan part, 1)
		group.Go(func() (err error) {
			defer fault.Catch(&err)
			painter, packer := newPainter(p, limit), newPacker()
			for n := i; n < bands; n += len(workers) {
				b, err := painter.paint(n*rows, min((n+1)*rows, p.height))
				if err != nil {
					return err
				}
				select {
				case workers[i] <- packer.pack(b, n == bands-1):
				case <-ctx.Done():
					return ctx.Err()
				}
			}
			return nil
		})
	}
	group.Go(func() (err error) {
		defer fault.Catch(&err)
		f := beginFile(w, p)
		for n := 0; n < bands && f.err == nil; n++ {
			select {
			case next := <-workers[n%len(workers)]:
				f.writePart(next)
			case <-ctx.Done():
				return ctx.Err()
			}
		}
		return f.end()
	})
	return group.Wait()
}
