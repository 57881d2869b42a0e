// Command testevents routes the events of a test run with the rules in routes.expr:
//
//	go test -json ./... | go run ./examples/testevents
package main

import (
	"bufio"
	"encoding/json"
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

// route writes a line for each rule that each event matches. Most events match
// none, so a line is routed as raw JSON, and only decoded if it has to be described.
func route(w io.Writer, events io.Reader) error {
	lines := bufio.NewScanner(events)
	lines.Buffer(nil, maxLineBytes)
	var matches []RouteRule
	for n := 1; lines.Scan(); n++ {
		matches = RouteAllJSON(matches[:0], lines.Bytes())
		if len(matches) == 0 { // as for a line that is no JSON, which go test may print too
			continue
		}
		var e Event
		if err := json.Unmarshal(lines.Bytes(), &e); err != nil {
			return fmt.Errorf("line %d: %w", n, err)
		}
		for _, rule := range matches {
			if _, err := fmt.Fprintf(w, "%v: %s\n", rule, describe(rule, &e)); err != nil {
				return err
			}
		}
	}
	return lines.Err()
}

const maxLineBytes = 16 << 20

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
