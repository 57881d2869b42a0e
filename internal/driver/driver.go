// Package driver takes packages from their patterns to their output, and writes
// nothing. The library then writes or compares that output, and exprgen try runs it.
package driver

import (
	"context"

	"github.com/exprgen/exprgen/internal/source/load"
	"github.com/exprgen/exprgen/internal/verdict"
)

// Compile loads and compiles the packages, and checks their constants. It takes them
// all at once, because checking the constants of one can need the new output of another.
func Compile(ctx context.Context, config load.Config, patterns []string) ([]*Package, error) {
	config.Context = ctx
	loaded, err := load.Packages(config, patterns)
	if err != nil {
		return nil, err
	}
	packages, pending := make([]*Package, len(loaded)), make([]verdict.Package, len(loaded))
	for i, pkg := range loaded {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		packages[i] = compilePackage(pkg)
		pending[i] = packages[i].Package
	}
	for i, problems := range verdict.Check(ctx, pending) {
		packages[i].Problems = append(packages[i].Problems, problems...)
	}
	return packages, nil
}
