// Command testevents routes the events of a test run with the rules in routes.expr:
//
//	go test -json ./... | go run ./examples/testevents
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
)

func main() {
	if err := route(os.Stdout, os.Stdin); err != nil {
		fmt.Fprintln(os.Stderr, "testevents:", err)
		os.Exit(1)
	}
}

// route writes a line for each rule that each event matches.
func route(w io.Writer, events io.Reader) error {
	decoder := json.NewDecoder(events)
	var matches []RouteRule
	for {
		var e Event
		if err := decoder.Decode(&e); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		matches = RouteAll(matches[:0], &e)
		for _, rule := range matches {
			if _, err := fmt.Fprintf(w, "%v: %s\n", rule, describe(rule, &e)); err != nil {
				return err
			}
		}
	}
}

func describe(rule RouteRule, e *Event) string {
	switch rule {
	case RouteBroken, RouteCrashed:
		return strings.TrimSpace(e.Output)
	case RouteDone:
		return e.Package + " " + e.Action
	default:
		return e.Package + " " + e.Test
	}
}
