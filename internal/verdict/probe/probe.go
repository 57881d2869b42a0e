// Package probe is the fixed part of the throw-away program that package verdict
// builds, and the format in which the two talk. The rest of the program is one call:
//
//	probe.Run(func() probe.Method { var v uuid.UUID; return v.UnmarshalText })
//
// Questions and answers are in files, because the packages under test are free to
// use the standard streams. This file is compiled as a part of the user's module,
// so it imports only the standard library and keeps to the oldest Go language.
package probe

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
)

// The environment variable that names the program's directory, and the files in it.
const (
	DirVariable   = "EXPRGEN_PROBE_DIR"
	QuestionsFile = "questions.json" // an array of Question
	AnswersFile   = "answers.json"   // an Answer on each line, in the order of the questions
)

// Method is UnmarshalText or UnmarshalJSON, bound to a zero value.
type Method func([]byte) error

// Question asks whether a method accepts an input.
type Question struct {
	Method int // an index into the arguments of Run
	Input  []byte
}

// Answer is what the method made of the input.
type Answer struct {
	Refused bool
	Reason  string
}

// Run answers the questions and ends the process. Called from an init function, it
// so keeps the package's main function and tests from running.
func Run(methods ...func() Method) {
	if err := answerAll(os.Getenv(DirVariable), methods); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	os.Exit(0)
}

// answerAll writes each answer at once, so that it survives a later method that
// crashes or hangs.
func answerAll(dir string, methods []func() Method) error {
	content, err := os.ReadFile(filepath.Join(dir, QuestionsFile))
	if err != nil {
		return err
	}
	var questions []Question
	if err := json.Unmarshal(content, &questions); err != nil {
		return err
	}
	answers, err := os.Create(filepath.Join(dir, AnswersFile))
	if err != nil {
		return err
	}
	encoder := json.NewEncoder(answers)
	for _, question := range questions {
		if err := encoder.Encode(ask(methods[question.Method], question.Input)); err != nil {
			return err
		}
	}
	return answers.Close()
}

func ask(bind func() Method, input []byte) (answer Answer) {
	returned := false // recover alone would miss panic(nil) in an old module
	defer func() {
		if value := recover(); !returned {
			answer = Answer{Refused: true, Reason: fmt.Sprint("panic: ", value)}
		}
	}()
	if err := bind()(input); err != nil {
		answer = Answer{Refused: true, Reason: err.Error()}
	}
	returned = true
	return answer
}
