package releasetest

import (
	"regexp"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/test/gentest"
)

// On arm64 Go may round x*y + z once instead of twice, which changes answers.
// Random rules seldom land on such a case, so this looks for the instructions.
func TestProductsAreNeverFused(t *testing.T) {
	m := gentest.New(t, map[string]string{
		"plain/plain.go": "package plain\n\nfunc Sum(x, y, z float64) bool { return x*y+z == 0 }\n",
		"rules.go": `package p

type Row struct {
	X, Y, Z float64
	F       float32
	N       int64
	Xs      []float64
	Any     any
}

//exprgen:rule Sums(r *Row) batch columns: x * y + z == 0 or z - x * y > 1 or -(x * y) - z < 2
//exprgen:rule Mixed(r *Row): f * f + z == 0 or n * x + z == 1 or n * n + z == 2 or x * r.Any + z == 3
//exprgen:rule Hidden(r *Row): x ** 2 + z == 0 or x / 4 + z == 1 or sum(v in xs: v * y) == 2
//exprgen:rule Milvus(r *Row) milvus: X * 3 + 1 == 0
//exprgen:rule Genji(r *Row) genji: x * y + z = 0 OR n * n + z = 1
`,
	})
	m.MustGenerate()
	m.Env = []string{"GOOS=linux", "GOARCH=arm64"}
	fused := func(pkg string) []string {
		return regexp.MustCompile(`.*\bFN?M(ADD|SUB)[DS]\b.*`).FindAllString(m.Go("build", "-gcflags=-S", pkg), -1)
	}
	require.NotEmpty(t, fused("./plain"))
	require.Empty(t, fused("."))
	require.Empty(t, fused(project+"/runtime"))
}
