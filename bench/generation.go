package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

var generationWorkloads = []workload{{
	name:     "generation/net-http",
	about:    "generating a small package that imports net/http, with a warm build cache",
	floors:   map[side]float64{stringer: 1 / 1.5},
	external: true,
	setup:    generators,
}}

const smallPackage = `package small

import "net/http"

type Level int

const (
	Low Level = iota
	High
)

type Call struct {
	Request *http.Request
	Level   Level
}

//exprgen:rule Urgent(c *Call): level == High and request.method == "POST"
`

func generators(dir string) ([]contender, error) {
	if err := writeFiles(dir, map[string]string{"go.mod": "module small\n\ngo 1.26\n", "small.go": smallPackage}); err != nil {
		return nil, err
	}
	ours, err := generator(generated, dir, "small_exprgen.go")
	if err != nil {
		return nil, err
	}
	theirs, err := generator(stringer, dir, "level_string.go", "-type=Level")
	return []contender{ours, theirs}, err
}

// generator runs the tool that is named after a side. Removing its output both
// proves that it wrote one and gives every run the same package to start from.
func generator(tool side, dir, output string, args ...string) (contender, error) {
	path, err := command(".", "go", "tool", "-n", string(tool))
	if err != nil {
		return contender{}, err
	}
	return contender{name: string(tool), side: tool, pass: func([]bool) error {
		if _, err := command(dir, path, args...); err != nil {
			return err
		}
		return os.Remove(filepath.Join(dir, output))
	}}, nil
}

func writeFiles(dir string, files map[string]string) error {
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644); err != nil {
			return err
		}
	}
	return nil
}

func command(dir, name string, args ...string) (string, error) {
	var stderr strings.Builder
	cmd := exec.CommandContext(context.Background(), name, args...)
	cmd.Dir, cmd.Stderr = dir, &stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", cmd, err, &stderr)
	}
	return strings.TrimSpace(string(out)), nil
}
