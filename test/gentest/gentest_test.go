package gentest_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/test/gentest"
)

func TestRunsTaggedRules(t *testing.T) {
	m := gentest.New(t, map[string]string{"main.go": `//go:build extra

package main

//exprgen:rule Adult(age int): age >= 18

func main() { println(Adult(17), Adult(18)) }
`})
	m.Tags = []string{"extra"}
	m.MustGenerate()
	m.Vet()
	require.Equal(t, "false true\n", m.Run())
}

func TestReturnsDiagnostics(t *testing.T) {
	m := gentest.New(t, map[string]string{"p.go": "package p\n\n//exprgen:rule Adult(age int): aeg >= 18\n"})
	problems := m.Generate()
	require.Len(t, problems, 1)
	require.Equal(t, diag.UnknownName, problems[0].Code)
	require.Equal(t, []int{3, 32}, []int{problems[0].Line, problems[0].Col})
}
