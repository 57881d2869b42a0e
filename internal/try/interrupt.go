package try

import (
	"context"
	"io"
)

// interruptibly calls a Read or a Write, and gives up on it when ctx ends: on a terminal
// or a pipe, nothing else can end the wait. The call may then still be using p.
func interruptibly(ctx context.Context, transfer func([]byte) (int, error), p []byte) (int, error) {
	if err := ctx.Err(); err != nil {
		return 0, err
	}
	type result struct {
		n   int
		err error
	}
	done := make(chan result, 1)
	go func() {
		n, err := transfer(p)
		done <- result{n, err}
	}()
	select {
	case r := <-done:
		return r.n, r.err
	case <-ctx.Done():
		return 0, ctx.Err()
	}
}

type interruptibleWriter struct {
	ctx    context.Context
	writer io.Writer
}

func (w interruptibleWriter) Write(p []byte) (int, error) {
	return interruptibly(w.ctx, w.writer.Write, p)
}
