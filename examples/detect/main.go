// Command detect runs a set of detections over a log of events, one JSON object a line.
//
//	go run ./examples/detect < examples/detect/testdata/events.jsonl
//
// The set reads each field of an event once, however many words the rules look for in it.
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
)

func main() {
	if err := report(os.Stdout, os.Stdin); err != nil {
		fmt.Fprintln(os.Stderr, "detect:", err)
		os.Exit(1)
	}
}

// report writes a line for each rule that holds for each event of the log.
func report(w io.Writer, log io.Reader) error {
	decoder := json.NewDecoder(log)
	var hits []DetectRule // reused, so that matching allocates nothing
	for n := 1; ; n++ {
		var e Event
		if err := decoder.Decode(&e); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return fmt.Errorf("event %d: %w", n, err)
		}
		hits = DetectAll(hits[:0], &e)
		for _, rule := range hits {
			if _, err := fmt.Fprintf(w, "event %d on %s: %v: %s\n", n, e.Computer, rule, rule.Message()); err != nil {
				return err
			}
		}
	}
}
