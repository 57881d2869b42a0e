package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/bitutil"
	"github.com/apache/arrow-go/v18/arrow/compute"
	"github.com/apache/arrow-go/v18/arrow/compute/exec"
	"github.com/apache/arrow-go/v18/arrow/scalar"
)

// arrowContenders call arrow-go's kernels directly, on reused buffers, which spares
// them the dispatch, goroutine and allocations of compute.CallFunction.
func arrowContenders[A amountType, S scoreType](amount []A, score []S) ([]contender, error) {
	large, errAmount := arrowGreater(amount, amountLimit)
	high, errScore := arrowGreater(score, scoreLimit)
	if err := errors.Join(errAmount, errScore); err != nil {
		return nil, err
	}
	rows := len(amount)
	left, right := make([]byte, rows/8), make([]byte, rows/8)
	return []contender{masking("arrow-go kernels", arrowCompute, rows, func(dst []uint64) error {
		err := errors.Join(large(left), high(right))
		bitutil.BitmapAnd(left, right, 0, 0, arrow.GetBytes(dst), 0, int64(rows))
		return err
	})}, nil
}

// arrowGreater returns a function that fills a bitmap with column > limit.
func arrowGreater[T amountType | scoreType](column []T, limit T) (func(bitmap []byte) error, error) {
	dataType := arrow.GetDataType[T]()
	kernel, err := scalarKernel("greater", dataType, dataType)
	if err != nil {
		return nil, err
	}
	ctx := &exec.KernelCtx{Ctx: context.Background(), Kernel: kernel}
	values := exec.ArraySpan{Type: dataType, Len: int64(len(column))}
	values.Buffers[1].Buf = arrow.GetBytes(column)
	in := &exec.ExecSpan{Len: int64(len(column)), Values: []exec.ExecValue{{Array: values}, {Scalar: scalar.MakeScalar(limit)}}}
	out := &exec.ExecResult{Type: arrow.FixedWidthTypes.Boolean, Len: int64(len(column))}
	return func(bitmap []byte) error {
		out.Buffers[1].Buf = bitmap
		return kernel.ExecFn(ctx, in, out)
	}, nil
}

func scalarKernel(name string, operands ...arrow.DataType) (*exec.ScalarKernel, error) {
	function, ok := compute.GetFunctionRegistry().GetFunction(name)
	if !ok {
		return nil, fmt.Errorf("arrow-go has no function %q", name)
	}
	kernel, err := function.DispatchExact(operands...)
	if err != nil {
		return nil, err
	}
	return kernel.(*exec.ScalarKernel), nil
}
