// Package guest is the fixed part of the program that package try builds, and the
// format in which the two talk. The rest of the program is one call:
//
//	guest.ServeRule((*Order).Late)
//
// Reflection finds the types of the parameters, so that call names only functions.
//
// The two sides exchange gob values over pipes of their own, because the user's code is
// free to use the standard streams. The guest gets a []Arg and gives an ArgProblem. Then
// it gets batches of rows, each a [][]byte, and gives an Answer for each row.
//
// This package is compiled as a part of the user's module, so it imports only the
// standard library and keeps to the oldest Go language.
package guest

import (
	"bytes"
	"encoding/gob"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"reflect"
	"strings"
)

// PipesVariable is the environment variable that holds two file descriptors, or handles:
// the one that the guest reads, and the one that it writes.
const PipesVariable = "EXPRGEN_TRY_PIPES"

// Answer is what the rules made of a row.
type Answer struct {
	Held         []int    // the indexes of the rules that hold
	Explanations []string // one for each rule, if they were asked for
	Problem      string   // why there is no answer, or ""
}

// ServeRule answers with a predicate. Like the other Serve functions, it ends the process.
func ServeRule(predicate interface{}) {
	function := reflect.ValueOf(predicate)
	serve(function.Type(), 0, func(args []reflect.Value) (answer Answer) {
		if function.Call(args)[0].Bool() {
			answer.Held = []int{0}
		}
		return answer
	})
}

// ServeSet answers with the All function of a rule set.
func ServeSet(all interface{}) {
	function := reflect.ValueOf(all)
	noRules := reflect.Zero(function.Type().In(0))
	serve(function.Type(), 1, func(args []reflect.Value) (answer Answer) {
		held := function.Call(append([]reflect.Value{noRules}, args...))[0]
		answer.Held = make([]int, held.Len())
		for i := range answer.Held {
			answer.Held[i] = int(held.Index(i).Int()) - 1 // a set's constants start at 1
		}
		return answer
	})
}

// ServeExplanations answers with the Explain function of each rule.
func ServeExplanations(explainers ...interface{}) {
	serve(reflect.TypeOf(explainers[0]), 0, func(args []reflect.Value) (answer Answer) {
		for i, explainer := range explainers {
			explanation := reflect.ValueOf(explainer).Call(args)[0]
			if explanation.FieldByName("Holds").Bool() {
				answer.Held = append(answer.Held, i)
			}
			answer.Explanations = append(answer.Explanations, fmt.Sprint(explanation.Interface()))
		}
		return answer
	})
}

// evaluator calls the generated code with a row and the further arguments.
type evaluator func(args []reflect.Value) Answer

// serve ends the process. The row is the parameter of the signature at rowIndex.
func serve(signature reflect.Type, rowIndex int, evaluate evaluator) {
	status := 1
	defer func() { os.Exit(status) }() // even if the user's code calls runtime.Goexit
	params := make([]reflect.Type, signature.NumIn()-rowIndex)
	for i := range params {
		params[i] = signature.In(rowIndex + i)
	}
	var in, out uintptr
	_, err := fmt.Sscan(os.Getenv(PipesVariable), &in, &out)
	if err == nil {
		err = converse(gob.NewDecoder(os.NewFile(in, "rows")), gob.NewEncoder(os.NewFile(out, "answers")), params, evaluate)
	}
	if errors.Is(err, io.EOF) {
		status = 0
	} else {
		fmt.Fprintln(os.Stderr, "exprgen:", err)
	}
}

// converse returns io.EOF when there are no more rows.
func converse(in *gob.Decoder, out *gob.Encoder, params []reflect.Type, evaluate evaluator) error {
	var given []Arg
	if err := in.Decode(&given); err != nil {
		return err
	}
	further, problem := decodeArgs(given, params[1:])
	if err := out.Encode(problem); err != nil {
		return err
	}
	for {
		var batch [][]byte
		if err := in.Decode(&batch); err != nil {
			return err
		}
		// Each answer is written at once, so that a crash is blamed on the right row.
		for _, row := range batch {
			if err := out.Encode(answerRow(row, params[0], further, evaluate)); err != nil {
				return err
			}
		}
	}
}

func answerRow(text []byte, rowType reflect.Type, further []reflect.Value, evaluate evaluator) (answer Answer) {
	err := catchPanic(func() error {
		row := reflect.New(rowType)
		if err := newDecoder(text).Decode(row.Interface()); err != nil {
			return errors.New("cannot decode the row: " + reason(err))
		}
		answer = evaluate(append([]reflect.Value{row.Elem()}, further...))
		return nil
	})
	if err != nil {
		return Answer{Problem: err.Error()}
	}
	return answer
}

func newDecoder(text []byte) *json.Decoder {
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	return decoder
}

func reason(err error) string { return strings.TrimPrefix(err.Error(), "json: ") }

func catchPanic(action func() error) (err error) {
	returned := false // recover alone would miss panic(nil) in an old module
	defer func() {
		if value := recover(); !returned {
			err = fmt.Errorf("panic: %v", value)
		}
	}()
	err = action()
	returned = true
	return err
}
