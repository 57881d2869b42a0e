// Command golist prints the packages that a rule picks from the go command's listing:
//
//	go list -json std | go run ./examples/golist networked
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
)

var rules = map[string]func(*Package) bool{
	"public":    Public,
	"networked": Networked,
	"assembly":  Assembly,
	"crypto":    Crypto,
}

func main() {
	if len(os.Args) != 2 || rules[os.Args[1]] == nil {
		fmt.Fprintln(os.Stderr, "usage: go list -json std | golist public|networked|assembly|crypto")
		os.Exit(2)
	}
	if err := filter(os.Stdout, os.Stdin, rules[os.Args[1]]); err != nil {
		fmt.Fprintln(os.Stderr, "golist:", err)
		os.Exit(1)
	}
}

// filter writes the import path of each package in listing that keep accepts.
func filter(w io.Writer, listing io.Reader, keep func(*Package) bool) error {
	decoder := json.NewDecoder(listing)
	for {
		var p Package
		if err := decoder.Decode(&p); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if !keep(&p) {
			continue
		}
		if _, err := fmt.Fprintln(w, p.ImportPath); err != nil {
			return err
		}
	}
}
