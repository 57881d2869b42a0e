// Command pods checks Kubernetes Pods against the rules in pods.expr.
// It reads the files that it is given, or else standard input:
//
//	go -C examples/pods run . testdata/pod.json
//	kubectl get pods -o json | go -C examples/pods run .
//
// Ephemeral containers, which "kubectl debug" adds, are not checked.
// The exit status is 1 if a rule matches, and 2 if some input is not Pods in JSON.
package main

import (
	"fmt"
	"io"
	"os"
	"time"

	corev1 "k8s.io/api/core/v1"
)

const (
	exitClean = iota
	exitFindings
	exitError
)

const standardInput = "-"

func main() {
	os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr, time.Now()))
}

// run checks every input, even after a bad one, and returns the exit status.
func run(paths []string, stdin io.Reader, stdout, stderr io.Writer, now time.Time) int {
	if len(paths) == 0 {
		paths = []string{standardInput}
	}
	status := exitClean
	for _, path := range paths {
		pods, err := load(path, stdin)
		if err != nil {
			fmt.Fprintln(stderr, "pods:", err)
			status = exitError
		}
		for i := range pods {
			for _, line := range findings(&pods[i], now) {
				fmt.Fprintln(stdout, line)
				status = max(status, exitFindings)
			}
		}
	}
	return status
}

func load(path string, stdin io.Reader) ([]corev1.Pod, error) {
	name, input := "standard input", stdin
	if path != standardInput {
		file, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		defer file.Close()
		name, input = path, file
	}
	pods, err := readPods(input)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return pods, nil
}
