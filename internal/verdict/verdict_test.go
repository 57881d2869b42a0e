package verdict

import (
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/txtar"

	"github.com/exprgen/exprgen/internal/compile"
	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/source/load"
	"github.com/exprgen/exprgen/test/gentest"
)

// colorType accepts only "red", and misbehaves on request. Its package notes each
// time that it is run, in the file $RUNS.
const colorType = `
import ("errors"; "fmt"; "os"; "os/exec"; "time")

var known = map[string]bool{}

func init() {
	known["red"] = true
	fmt.Println("{\"Refused\": true}")
	fmt.Fprintln(os.Stderr, "noise")
	os.WriteFile("litter", nil, 0o600)
	runs, _ := os.OpenFile(os.Getenv("RUNS"), os.O_APPEND|os.O_WRONLY, 0)
	runs.WriteString("x")
}

type Color struct{ used bool }

func (c *Color) UnmarshalText(text []byte) error {
	switch string(text) {
	case "panic":
		panic("no\nway")
	case "exit":
		fmt.Fprintln(os.Stderr, "giving up")
		os.Exit(0)
	case "hang":
		exec.Command("sh", "-c", "while echo x >> $RUNS; do sleep 0.05; done").Start()
		time.Sleep(time.Hour)
	}
	if c.used || !known[string(text)] {
		return errors.New("unknown color")
	}
	c.used = true
	return nil
}
`

const dependencyUser = `
-- a.go --
package a
import "m/internal/paint"
var _ paint.Color = doesNotCompile
//exprgen:rule A(c paint.Color): x
-- internal/paint/paint.go --
package paint
import _ "m/direct"` + colorType + `
-- direct/direct.go --
package direct
import "m/indirect"
func F() int { return indirect.F() }
-- indirect/indirect.go --
package indirect
//go:noinline
func F() int { return 1 }
`

// fixture is a module with a cache of its own.
type fixture struct {
	t      *testing.T
	config load.Config
	limit  time.Duration
}

func newFixture(t *testing.T, archive string) *fixture {
	files, err := txtar.FS(txtar.Parse([]byte("-- go.mod --\nmodule m\ngo 1.26\n" + archive)))
	require.NoError(t, err)
	f := &fixture{t: t, config: load.Config{Dir: t.TempDir()}, limit: time.Minute}
	require.NoError(t, os.CopyFS(f.config.Dir, files))

	buildCache, err := exec.Command("go", "env", "GOCACHE").Output()
	require.NoError(t, err)
	t.Setenv("GOCACHE", strings.TrimSpace(string(buildCache)))
	gentest.BeThrifty(t)
	t.Setenv("GOPROXY", "off")
	t.Setenv("GOWORK", "off")
	t.Setenv("RUNS", filepath.Join(t.TempDir(), "runs"))
	require.NoError(t, os.WriteFile(os.Getenv("RUNS"), nil, 0o600))
	if runtime.GOOS != "linux" {
		t.Skip("the tests move the cache with XDG_CACHE_HOME")
	}
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	return f
}

// packages gives the inputs to the type of the first parameter of each rule.
func (f *fixture) packages(inputs ...string) (packages []Package) {
	loaded, err := load.Packages(f.config, []string{"./..."})
	require.NoError(f.t, err)
	for _, pkg := range loaded {
		require.Empty(f.t, pkg.Problems)
		var constants []compile.Constant
		for _, variant := range pkg.Variants {
			for _, file := range variant.Files {
				if !variant.Generates(file) {
					continue
				}
				for _, r := range file.Rules {
					for i, input := range inputs {
						parsed := ir.Parsed{Type: r.Func.Signature().Params().At(0).Type(), Method: ir.UnmarshalText, Input: input}
						constants = append(constants, compile.Constant{Parsed: parsed, File: file, Pos: token.Position{Line: i + 1}})
					}
				}
			}
		}
		packages = append(packages, Package{Package: pkg, Constants: constants})
	}
	return packages
}

func (f *fixture) messages(packages []Package) (messages []string) {
	for _, problems := range check(f.t.Context(), packages, f.limit) {
		for _, problem := range problems {
			assert.Equal(f.t, problem.Code == diag.Load, problem.Hint != "")
			messages = append(messages, string(problem.Code)+": "+problem.Message)
		}
	}
	return messages
}

func (f *fixture) check(inputs ...string) []string { return f.messages(f.packages(inputs...)) }

func (f *fixture) runs() int {
	marks, err := os.ReadFile(os.Getenv("RUNS"))
	require.NoError(f.t, err)
	return len(marks)
}

func (f *fixture) write(name, content string) {
	require.NoError(f.t, os.WriteFile(filepath.Join(f.config.Dir, name), []byte(content), 0o600))
}

func TestOneProgramAnswersAll(t *testing.T) {
	f := newFixture(t, dependencyUser)
	assert.Equal(t, []string{
		`type: paint.Color refuses "panic": panic: no way`,
		"type: paint.Color refuses \"`\\\"); os.Exit(3) //\\n\\xff\": unknown color",
	}, f.check("red", "panic", "`\"); os.Exit(3) //\n\xff", "red"))
	assert.Equal(t, 1, f.runs())

	entries, err := os.ReadDir(f.config.Dir)
	require.NoError(t, err)
	assert.Len(t, entries, 5, "the module has gained a file")
}

func TestWhereTheTypeIs(t *testing.T) {
	const (
		rule    = "//exprgen:rule A(c color): x\ntype color struct{ Color }\n"
		program = "func main() { panic(`main has run`) }\n"
		tests   = "import \"testing\"\nfunc TestMain(*testing.M) { panic(`the tests have run`) }\n"
	)
	for name, archive := range map[string]string{
		"own package":   "-- a.go --\npackage a" + colorType + rule,
		"main":          "-- main.go --\npackage main" + colorType + rule + program,
		"test":          "-- a_test.go --\npackage a" + colorType + rule + "-- main_test.go --\npackage a\n" + tests,
		"test of main":  "-- main.go --\npackage main\n" + program + "-- a_test.go --\npackage main" + colorType + rule,
		"external test": "-- a_test.go --\npackage a" + colorType + "-- b_test.go --\npackage a_test\nimport \"m\"\n//exprgen:rule A(c a.Color): x\nvar _ a.Color\n",
		"generic":       "-- a.go --\npackage a" + colorType + "type box[T any] struct{ Color }\n//exprgen:rule A(c box[[]time.Month]): x\n",
		"hidden names":  "-- a.go --\npackage a" + colorType + rule + "var new, probe, v int\n",
	} {
		t.Run(name, func(t *testing.T) {
			if name != "own package" && name != "test" {
				gentest.WideOnly(t) // each links a program
			}
			f := newFixture(t, archive)
			for range 2 {
				messages := f.check("red", "blue")
				require.Len(t, messages, 1)
				assert.Regexp(t, `^type: .* refuses "blue": unknown color$`, messages[0])
			}
			assert.Equal(t, 1, f.runs())
		})
	}
}

func TestOldLanguageVersion(t *testing.T) {
	gentest.WideOnly(t)
	f := newFixture(t, dependencyUser)
	f.write("go.mod", "module m\ngo 1.16\n")
	assert.Empty(t, f.check("red"))
}

func TestTagsHoldAndThePlatformDoesNot(t *testing.T) {
	f := newFixture(t, "-- a.go --\n//go:build extra\n\npackage a"+colorType+"//exprgen:rule A(c Color): x\n")
	f.config.Tags = "extra"
	packages := f.packages("blue")
	// Loading for another platform would compile its standard library.
	packages[0].Build.GOOS, packages[0].Build.Env.GOOS = "plan9", "plan9"
	t.Setenv("GOARCH", "arm")
	assert.Equal(t, []string{`type: Color refuses "blue": unknown color`}, f.messages(packages))
}

func TestOutputThatIsNotWrittenYet(t *testing.T) {
	f := newFixture(t, "-- a.go --\npackage a"+colorType+"//exprgen:rule A(c Color): x\nvar _ = A\n-- old.go --\npackage a\nvar _ = gone\n")
	packages := f.packages("red")
	messages := f.messages(packages)
	require.Len(t, messages, 1)
	assert.Regexp(t, `^load: cannot check that Color accepts "red": .* does not build: .*a.go:\d+:\d+: undefined: A`, messages[0])

	packages[0].Failed = true
	assert.Empty(t, f.messages(packages))
	assert.Zero(t, f.runs())

	packages[0].Failed = false
	packages[0].Changes = map[string][]byte{
		filepath.Join(packages[0].Dir, "a_exprgen.go"): []byte("package a\nfunc A() {}\n"),
		filepath.Join(packages[0].Dir, "old.go"):       nil,
	}
	assert.Empty(t, f.messages(packages))
	assert.Equal(t, 1, f.runs())
}

func TestProgramEndsEarly(t *testing.T) {
	gentest.WideOnly(t)
	f := newFixture(t, dependencyUser)
	const reason = "the program that tries it ended early (exit status 0): giving up"
	assert.Equal(t, []string{
		`type: paint.Color refuses "blue": unknown color`,
		`load: cannot check that paint.Color accepts "exit": ` + reason,
		`load: cannot check that paint.Color accepts "red": ` + reason,
	}, f.check("blue", "exit", "red"))
	assert.Empty(t, f.check("red"), "a failure was cached")

	f.write("internal/paint/more.go", "package paint\nfunc init() { panic(`no config`) }\n")
	assert.Contains(t, f.check("red")[0], "(exit status 2): panic: no config")
}

func TestTimeLimitKillsChildren(t *testing.T) {
	gentest.WideOnly(t)
	f := newFixture(t, dependencyUser)
	f.limit = 2 * time.Second
	assert.Equal(t, []string{
		`load: cannot check that paint.Color accepts "hang": the program that tries it did not finish within 2s`,
	}, f.check("red", "hang"))
	marks := f.runs()
	assert.Greater(t, marks, 1, "the child did not start")
	time.Sleep(300 * time.Millisecond)
	assert.Equal(t, marks, f.runs(), "the child is still running")
}

func TestCache(t *testing.T) {
	gentest.WideOnly(t)
	f := newFixture(t, dependencyUser)
	expectRuns := func(want int, why string, inputs ...string) {
		t.Helper()
		before := f.runs()
		assert.Len(t, f.check(inputs...), 1, why)
		assert.Equal(t, want, f.runs()-before, why)
	}
	expectRuns(1, "cold", "blue")
	expectRuns(1, "a new constant", "red", "blue")
	expectRuns(0, "warm", "red", "blue")

	f.write("b.go", "package a\nconst B = 1\n")
	expectRuns(0, "a change that the type cannot see", "blue")
	f.write("indirect/indirect.go", "package indirect\n//go:noinline\nfunc F() int { return 2 }\n")
	expectRuns(1, "a change in an indirect dependency", "blue")

	files, err := filepath.Glob(filepath.Join(openCache().dir, "*"))
	require.NoError(t, err)
	require.Len(t, files, 2)
	for _, file := range files {
		require.NoError(t, os.WriteFile(file, []byte(`{"\"blue\"": {"Ref`), 0o600))
		require.NoError(t, os.Chtimes(file, time.Time{}, time.Now().Add(-2*maxCacheAge)))
	}
	expectRuns(1, "a damaged file", "blue")
	remaining, err := os.ReadDir(openCache().dir)
	require.NoError(t, err)
	assert.Len(t, remaining, 1, "an old file was kept")

	t.Setenv("XDG_CACHE_HOME", os.Getenv("RUNS"))
	expectRuns(1, "no usable directory", "blue")
}

func TestConcurrentRuns(t *testing.T) {
	f := newFixture(t, dependencyUser)
	packages := f.packages("red", "blue")
	var runs sync.WaitGroup
	for range 3 {
		runs.Go(func() { assert.Len(t, f.messages(packages), 1) })
	}
	runs.Wait()
}

func TestNoConstantsCostNothing(t *testing.T) {
	f := newFixture(t, dependencyUser)
	packages := f.packages()
	t.Setenv("PATH", "")
	assert.Empty(t, f.messages(packages))
	assert.NoDirExists(t, filepath.Join(os.Getenv("XDG_CACHE_HOME"), "exprgen"))
}
