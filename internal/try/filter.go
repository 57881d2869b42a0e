package try

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/exprgen/exprgen/internal/try/guest"
	"github.com/exprgen/exprgen/internal/try/rows"
)

// Streams are what one run reads and writes.
type Streams struct {
	Input     io.Reader
	InputName string // for messages
	Results   io.Writer
	Problems  *os.File // gets the bad rows, and all that the user's code prints
}

// Filter prints the rows that match, and reports and counts those that are bad. It ends
// without an error if nothing reads the results any more. It leaves no process behind.
func (p *Program) Filter(ctx context.Context, args Args, streams Streams) (badRows int, err error) {
	f := &filter{ctx: ctx, program: p, args: args, streams: streams, printer: printer{
		target: p.target, explains: p.explains, inputName: streams.InputName,
		results:  bufio.NewWriter(interruptibleWriter{ctx, streams.Results}),
		problems: interruptibleWriter{ctx, streams.Problems},
	}}
	if f.process, err = p.start(ctx, args, streams.Problems); err != nil {
		return 0, err
	}
	err = f.run()
	if f.process != nil {
		f.process.stop()
	}
	if isBrokenPipe(err) {
		err = nil
	}
	return f.printer.badRows, err
}

// filter is one run. Asking the program for each row alone would be slow, so it gathers
// the rows that one read of the input has brought, and settles them before the next read.
type filter struct {
	ctx     context.Context
	program *Program
	args    Args
	streams Streams
	printer printer

	process *process   // nil after a crash, until there is another row
	pending []rows.Row // read, but not yet printed
	failure error      // of the program or of the output
}

func (f *filter) run() error {
	reader, err := rows.NewReader(f, arrayDepth(f.program.target.params()[0].Type()))
	for err == nil {
		var row rows.Row
		if row, err = reader.Next(); err == nil {
			f.pending = append(f.pending, row)
		}
	}
	if f.flush(); f.failure != nil || errors.Is(err, io.EOF) {
		return f.failure
	}
	return fmt.Errorf("%s: %w", f.streams.InputName, err)
}

// Read reads the input, which may take long. So it first prints all results up to here.
func (f *filter) Read(p []byte) (int, error) {
	if f.flush(); f.failure != nil {
		return 0, f.failure
	}
	return interruptibly(f.ctx, f.streams.Input.Read, p)
}

// flush prints the outcome of the pending rows, in their order.
func (f *filter) flush() {
	for len(f.pending) > 0 && f.failure == nil {
		if row := f.pending[0]; row.Err != nil {
			f.printer.badRow(f.takePending(), row.Err.Error())
		} else {
			f.failure = f.evaluate()
		}
	}
	f.pending = nil
	if f.failure == nil {
		f.failure = f.printer.flush()
	}
}

func (f *filter) takePending() rows.Row {
	row := f.pending[0]
	f.pending = f.pending[1:]
	return row
}

// evaluate prints the outcome of the pending rows up to one that is not JSON, or that ends the program.
func (f *filter) evaluate() (err error) {
	if f.process == nil {
		if f.process, err = f.program.start(f.ctx, f.args, f.streams.Problems); err != nil {
			return errors.Join(f.printer.flush(), err)
		}
	}
	var batch [][]byte
	for _, row := range f.pending {
		if row.Err != nil {
			break
		}
		batch = append(batch, row.JSON)
	}
	answered := f.process.ask(batch, func(answer guest.Answer) { f.printer.answer(f.takePending(), answer) })
	if answered < len(batch) && f.ctx.Err() == nil {
		f.printer.badRow(f.takePending(), fmt.Sprintf("the package's Go code ended the program (%v)", f.process.stop()))
		f.process = nil
	}
	if err := f.ctx.Err(); err != nil {
		return err
	}
	return f.printer.err
}
