package directive

import (
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/source/rule"
)

const declarations = `
type (
	User struct{ Age int; Base }
	Base struct{ ID int }
	Box[T any] struct{ V T }
	Alias = User
	Shape interface{ Area() int }
	Broken Missing
)
func Taken() {}
func (User) Method() {}
`

var standard = importer.Default()

func declareFile(t testing.TB, name, src string) ([]*rule.File, []diag.Diagnostic) {
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, name, src, parser.ParseComments)
	require.NoError(t, err)
	pkg := &Package{Fset: fset, Files: []*ast.File{file}, Source: map[*ast.File][]byte{file: []byte(src)}, Importer: standard}
	pkg.Info = &types.Info{
		Types: map[ast.Expr]types.TypeAndValue{}, Scopes: map[ast.Node]*types.Scope{},
		Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{},
	}
	config := types.Config{Importer: standard, FakeImportC: true, Error: func(error) {}}
	pkg.Types, _ = config.Check("p", fset, pkg.Files, pkg.Info)
	return Declare(pkg)
}

func program(body string) string { return "package p\n" + body + "\n" + declarations }

func rulesOf(t *testing.T, src string) []*rule.Rule {
	files, problems := declareFile(t, "a.go", src)
	require.Empty(t, problems, src)
	require.Len(t, files, 1)
	return files[0].Rules
}

func TestSignatures(t *testing.T) {
	for body, want := range map[string]string{
		"//exprgen:rule F(): x":                                                 "func p.F() bool",
		"//exprgen:rule F(u *User, a, b int):x":                                 "func p.F(u *p.User, a int, b int) bool",
		"//exprgen:rule (u *Alias) F(now time.Time) : x":                        "func (*p.Alias).F(now time.Time) bool",
		"//exprgen:rule (u User) ID(): x":                                       "func (p.User).ID() bool",
		"//exprgen:rule F(b Box[time.Duration], m map[int]any): x":              "func p.F(b p.Box[time.Duration], m map[int]any) bool",
		"//exprgen:rule F(f func(n int) error, a [2]byte): x":                   "func p.F(f func(n int) error, a [2]byte) bool",
		"//exprgen:rule F(s struct{A int `k:\"v\"`}): x":                        `func p.F(s struct{A int "k:\"v\""}) bool`,
		"//exprgen:rule F(time time.Time, User User): x":                        "func p.F(time time.Time, User p.User) bool",
		"import time \"bytes\"\n//exprgen:rule F(b time.Buffer): x":             "func p.F(b bytes.Buffer) bool",
		"import . \"time\"\n//exprgen:rule F(d Duration): x":                    "func p.F(d time.Duration) bool",
		"//exprgen:rule F(l *q.List): x\n//exprgen:import q \"container/list\"": "func p.F(l *container/list.List) bool",
	} {
		assert.Equal(t, want, rulesOf(t, program(body))[0].Func.String())
	}
}

// In each case, ‸ stands where the only error is expected.
func TestErrors(t *testing.T) {
	for body, want := range map[string]string{
		"‸// exprgen:rule F(u User): x":                                     "did you mean //exprgen:rule?",
		"‸//exprgen:Rule F(u User): x":                                      "did you mean //exprgen:rule?",
		"‸//exprgen: rule F(u User): x":                                     "did you mean //exprgen:rule?",
		"‸//exprgen rule F(u User): x":                                      "did you mean //exprgen:rule?",
		"‸//expgen:rule F(u User): x":                                       "did you mean //exprgen:rule?",
		"‸/*exprgen:rule F(u User): x*/":                                    "did you mean //exprgen:rule?",
		"//exprgen:‸rlue F(u User): x":                                      "unknown directive //exprgen:rlue; did you mean rule?",
		"//exprgen:rule‸":                                                   "starts with its name",
		"//exprgen:rule ‸func F(u User): x":                                 "starts with its name",
		"//exprgen:rule F‸: x":                                              "malformed signature",
		"//exprgen:rule F(u User‸: x":                                       "malformed signature",
		"//exprgen:rule F(u User) ‸bool: x":                                 "has no result",
		"//exprgen:rule F(u User) ‸age > 1":                                 "unknown option age",
		"//exprgen:rule F‸[T any](u T): x":                                  "type parameters",
		"//exprgen:rule F(u ‸...int): x":                                    "variadic",
		"//exprgen:rule F(‸*User): x":                                       "both a name and a type",
		"//exprgen:rule F(‸u): x":                                           "both a name and a type",
		"//exprgen:rule F(‸_ User): x":                                      "other than _",
		"//exprgen:rule (u User) F(‸u int): x":                              "declared twice",
		"//exprgen:rule F(u *‸Usr): x":                                      "unknown type Usr; did you mean User?",
		"//exprgen:rule F(u ‸tiem.Time): x":                                 "did you mean time?",
		"//exprgen:rule F(u time.‸Tiem): x":                                 "did you mean Time?",
		"//exprgen:rule F(u ‸Taken): x":                                     "not a type",
		"//exprgen:rule F(u ‸Box): x":                                       "without instantiation",
		"//exprgen:rule F(u ‸comparable): x":                                "constraint",
		"//exprgen:rule F(u map[‸[]int]int): x":                             "invalid map key",
		"//exprgen:rule F(u *‸Broken): x":                                   "declaration of Broken has an error",
		"//exprgen:rule (t ‸time.Time) F(): x":                              "cannot declare a method",
		"//exprgen:rule (b ‸Box[int]) F(): x":                               "cannot declare a method",
		"//exprgen:rule (s ‸Shape) F(): x":                                  "cannot declare a method",
		"//exprgen:rule ‸() F(): x":                                         "exactly one receiver",
		"//exprgen:rule ‸Taken(u User): x":                                  "already declared at a.go:",
		"//exprgen:rule (u *User) ‸Age(): x":                                "already declared",
		"//exprgen:rule (u *User) ‸Method(): x":                             "already declared",
		"//exprgen:rule ‸init(u User): x":                                   "cannot be called init",
		"import \"os\"\n//exprgen:rule ‸os(): x":                            "already declared",
		"//exprgen:rule F(): x\n//exprgen:rule ‸F(): y":                     "already declared at a.go:2",
		"//exprgen:rule ‸F(u User)\nvar v = \"x\"":                          "has no expression",
		"//exprgen:rule F(u User)\nconst ‸c = 1":                            "constant string",
		"//exprgen:rule ‸F(u User)\nconst a, b = \"x\", \"y\"":              "several constants",
		"//exprgen:import ‸“time”":                                          "curly quotes",
		"//exprgen:import ‸time":                                            "malformed import",
		"import \"os\"\n//exprgen:import ‸os \"time\"":                      "already names",
		"//exprgen:import ‸\"no/such\"\n//exprgen:rule F(t such.T): such.X": "cannot import",
		"import \"no/such\"\n//exprgen:rule F(): a == ‸such.X":              "cannot import",
		"//exprgen:allow ‸hidden-name":                                      "no rule or filter in its comment group",
		"//exprgen:rule F(): x\n//exprgen:allow‸":                           "needs the code",
	} {
		before, after, _ := strings.Cut(program(body), "‸")
		_, problems := declareFile(t, "a.go", before+after)
		if assert.Len(t, problems, 1, body) {
			assert.Contains(t, problems[0].Message, want, body)
			assert.Equal(t, len(before), problems[0].Pos.Offset, body)
		}
	}
}

func TestBrokenRuleCanStillBeCalled(t *testing.T) {
	files, problems := declareFile(t, "a.go", program(
		"//exprgen:rule A(u Usr): x\n//exprgen:rule B(u User: x\n//exprgen:rule (u *User) C(: x\n//exprgen:rule Good(): x"))
	assert.Len(t, problems, 3)
	require.Len(t, files[0].Rules, 1)
	scope := files[0].Package.Scope()
	assert.NotNil(t, scope.Lookup("A"))
	assert.NotNil(t, scope.Lookup("B"))
	method, _, _ := types.LookupFieldOrMethod(scope.Lookup("User").Type(), true, nil, "C")
	assert.NotNil(t, method)
}

// In each case, the only @ of the expression must be traced to the one in the file.
func TestTextPositions(t *testing.T) {
	for body, want := range map[string]string{
		"//exprgen:rule F():  é: @ ":                                    "é: @",
		"//line other.go:90\n//exprgen:rule F(): a @":                   "a @",
		"//exprgen:rule F()\nconst c = `a\n\tb\n@`":                     "a\n\tb\n@",
		"//exprgen:rule F()\nconst c = \"\\\"\\u00e9\\xff\\té @\"":      "\"é\xff\té @",
		"//exprgen:rule F()\nconst c = (\"a\" + \"\") +\n`@` + \"b\"":   "a@b",
		"const (\nb = 1\n//exprgen:rule F()\nc = string(`@`)\n)":        "@",
		"const part = `b @`\n//exprgen:rule F()\nconst c = `a ` + part": "a b @",
	} {
		for _, newline := range []string{"\n", "\r\n"} {
			src := "\uFEFF" + strings.ReplaceAll(program(body), "\n", newline)
			text := rulesOf(t, src)[0].Text
			require.Equal(t, want, text.Source)
			pos, offset := text.Position(strings.Index(want, "@")), strings.Index(src, "@")
			assert.Equal(t, token.Position{
				Filename: "a.go", Offset: offset,
				Line: strings.Count(src[:offset], "\n") + 1, Column: offset - strings.LastIndex(src[:offset], "\n"),
			}, pos, body)
		}
	}
}

func TestNamedConstantsAreRecordedOnce(t *testing.T) {
	r := rulesOf(t, program("import \"time\"\nconst a = `x`\n//exprgen:rule F()\nconst c = a + time.Kitchen + a"))[0]
	assert.Equal(t, "x3:04PMx", r.Text.Source)
	require.Len(t, r.Constants, 2)
	assert.Equal(t, []string{"a", "Kitchen"}, []string{r.Constants[0].Name(), r.Constants[1].Name()})
}

func TestDoublingConstantIsRefused(t *testing.T) {
	body := "const c0 = `x`\n"
	for i := range 24 {
		body += fmt.Sprintf("const c%d = c%d + c%[2]d\n", i+1, i)
	}
	_, problems := declareFile(t, "a.go", program(body+"//exprgen:rule F()\nconst c = c24"))
	require.Len(t, problems, 1)
	assert.Equal(t, diag.Limit, problems[0].Code)
}

func TestGroups(t *testing.T) {
	rules := rulesOf(t, program(`// One is documented.
//
// exprgen: is only a word here.
//
//nolint:all
//exprgen:rule One(): x
//exprgen:allow always-true, redundant

// top
//exprgen:rule Two(): x
//exprgen:rule Three(): x
// bottom
`))
	assert.Equal(t, []string{"One is documented.", "", "exprgen: is only a word here."}, rules[0].Doc)
	assert.Equal(t, []diag.Code{diag.AlwaysTrue, diag.Redundant}, rules[0].Allow)
	assert.Empty(t, rules[1].Doc)
	assert.Empty(t, rules[1].Allow)
	assert.Len(t, rules[1].Nearby, 1)
	assert.Len(t, rules[2].Nearby, 2)
}

func TestBuildConstraints(t *testing.T) {
	for _, c := range []struct{ name, head, imports, want string }{
		{"linux.go", "", "", ""},
		{"a_unix.go", "", "", ""},
		{"a_windows.go", "", "", "windows"},
		{"a_b_arm64_test.go", "", "", "arm64"},
		{"a_linux_amd64.go", "//go:build x || y\n\n", "", "(x || y) && linux && amd64"},
		{"a_linux.go", "//go:build linux && !x\n\n", "", "linux && !x"},
		{"a.go", "// +build x y\n\n", `import "C"`, "(x || y) && cgo"},
	} {
		files, _ := declareFile(t, c.name, c.head+program(c.imports+"\n//exprgen:rule F(): x"))
		assert.Equal(t, c.want, files[0].Constraint, c.name)
	}
}

func TestSurvey(t *testing.T) {
	found, imports := Survey("", []byte("//exprgen:import \"a/b\"\n//exprgen:rule F(t time.Time)\nconst c = `strings.Title(x)`; var _ = os.Args"))
	assert.True(t, found)
	assert.Equal(t, []string{"a/b", "time", "strings"}, imports)
	found, _ = Survey("", []byte("//go:generate go tool exprgen\nconst c = `//exprgen:rule F(): x`"))
	assert.False(t, found)
}

func BenchmarkDeclare(b *testing.B) {
	for _, n := range []int{1000, 10_000} {
		var body strings.Builder
		for i := range n {
			fmt.Fprintf(&body, "// Prose.\n//exprgen:rule F%d(u *User, now time.Time): age > %[1]d\n", i)
		}
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				declareFile(b, "a.go", program(body.String()))
			}
		})
	}
}
