package exprgen

import (
	"context"

	// Generated code may import these packages. Importing them here makes go mod vendor
	// copy them along with the generator, before any output exists.
	_ "github.com/exprgen/exprgen/runtime/parsed"
	_ "github.com/exprgen/exprgen/runtime/rawjson"
	_ "github.com/exprgen/exprgen/runtime/text"
	_ "github.com/exprgen/exprgen/runtime/where"
)

// Config says which files are read, and whether warnings fail. The zero value
// selects what go build would in the working directory.
//
// If Tags, GOOS and GOARCH are all empty, the variable GOFILE, which go generate
// sets, is taken to name a file in Dir. It is an error if that file has rules
// and build constraints exclude it, since go generate does not pass on its -tags.
type Config struct {
	// Dir is the directory in which patterns are resolved and the go command runs.
	// If it is empty, that is the working directory.
	Dir string

	// Tags are the build tags. If there are none, those in GOFLAGS apply.
	Tags []string

	// GOOS and GOARCH select the platform whose files are read. An empty one is
	// left to the go command.
	GOOS, GOARCH string

	// Strict makes a warning fail the run, as an error does.
	Strict bool
}

// Generate brings the generated files of the packages up to date: it writes those
// that differ, and removes those whose rules are gone. The patterns are those of the
// go command, such as "./...". With none, the package is the one in config.Dir.
//
// The error is nil only if every package succeeded. It is a summary, and
// the Result has the details even when the error is not nil. A package that fails
// keeps its files as they were, and the other packages are still generated.
//
// If ctx ends before writing starts, nothing is written and the error wraps
// ctx.Err(). Generate stops the processes that it has started, but first finishes
// compiling the rules of the current package.
func Generate(ctx context.Context, config Config, patterns ...string) (Result, error) {
	return run(ctx, config, patterns, write)
}

// Check is like [Generate], but changes no file of the packages. Output that is
// missing, out of date or left over is an error with the code "stale".
func Check(ctx context.Context, config Config, patterns ...string) (Result, error) {
	return run(ctx, config, patterns, compare)
}
