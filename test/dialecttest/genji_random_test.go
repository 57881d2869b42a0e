package dialecttest

import (
	"math/rand/v2"
	"testing"

	"github.com/exprgen/exprgen/runtime"
	"github.com/exprgen/exprgen/test/dialecttest/rows"
	"github.com/exprgen/exprgen/test/gentest"
)

func randomRules() int { return gentest.Size(40, 150) }

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

// term is a Genji text and its plain meaning.
type term struct {
	text string
	eval func(doc map[string]any) runtime.Value
}

func genjiConstant(text string, value any) term {
	return term{text, func(map[string]any) runtime.Value { return runtime.ValueOf(value) }}
}

func genjiField(name string) term {
	return term{name, func(doc map[string]any) runtime.Value { return runtime.ValueOf(doc[name]) }}
}

func genjiBinary(a term, op string, b term, apply func(a, b runtime.Value) runtime.Value) term {
	return term{"(" + a.text + " " + op + " " + b.text + ")", func(doc map[string]any) runtime.Value { return apply(a.eval(doc), b.eval(doc)) }}
}

type arithmetic func(a, b runtime.Num) (runtime.Num, bool)

func total(f func(a, b runtime.Num) runtime.Num) arithmetic {
	return func(a, b runtime.Num) (runtime.Num, bool) { return f(a, b), true }
}

var genjiArithmetic = map[string]arithmetic{
	"+": total(runtime.GenjiAdd), "-": total(runtime.GenjiSub), "*": total(runtime.GenjiMul), "/": runtime.GenjiDiv,
	"%": runtime.GenjiRem, "&": runtime.GenjiAnd, "|": runtime.GenjiOr, "^": runtime.GenjiXor,
}

var genjiRelations = map[string]func(runtime.Order) bool{
	"=": runtime.Order.Eq, "!=": runtime.Order.Ne, "<": runtime.Order.Lt, "<=": runtime.Order.Le,
	">": runtime.Order.Gt, ">=": runtime.Order.Ge, "IS": runtime.Order.Eq, "IS NOT": runtime.Order.Ne,
}

func genjiNumber(r *rand.Rand, depth int) term {
	if depth == 0 {
		return pick(r, genjiField(pick(r, "count", "small", "serial", "weight")), genjiField(pick(r, "count", "paid", "floor", "extra")),
			pick(r, genjiConstant("0", 0), genjiConstant("-1", -1), genjiConstant("7", 7), genjiConstant("2.5", 2.5), genjiConstant("true", true),
				genjiConstant("NULL", nil), genjiConstant("9007199254740993", int64(1<<53+1)), genjiConstant("9223372036854775807", int64(1<<63-1))))
	}
	op := pick(r, "+", "-", "*", "/", "%", "&", "|", "^")
	return genjiBinary(genjiNumber(r, depth-1), op, genjiNumber(r, r.IntN(depth)), func(a, b runtime.Value) runtime.Value {
		x, xOK := runtime.GenjiNum(a)
		y, yOK := runtime.GenjiNum(b)
		if result, ok := genjiArithmetic[op](x, y); ok && xOK && yOK {
			return runtime.NumValue(result)
		}
		return runtime.ValueOf(nil)
	})
}

func genjiOperand(r *rand.Rand) term {
	return pick(r, genjiNumber(r, r.IntN(3)), genjiNumber(r, r.IntN(2)), genjiField(pick(r, "label", "seal", "stops", "size", "inner", "note", "extra")),
		pick(r, genjiConstant("'wax'", "wax"), genjiConstant("[]", []any{}), genjiConstant("[4, 7]", []any{4, 7}),
			genjiConstant("{w: 7, h: 3}", map[string]any{"w": 7, "h": 3})))
}

func genjiCondition(r *rand.Rand, depth int) term {
	if depth == 0 {
		op := pick(r, "=", "!=", "<", "<=", ">", ">=", "IS", "IS NOT")
		return genjiBinary(genjiOperand(r), op, genjiOperand(r), func(a, b runtime.Value) runtime.Value {
			return runtime.BoolValue(genjiRelations[op](runtime.GenjiCompare(a, b)))
		})
	}
	op := pick(r, "AND", "OR")
	return genjiBinary(genjiCondition(r, depth-1), op, pick(r, genjiOperand(r), genjiCondition(r, 0)), func(a, b runtime.Value) runtime.Value {
		if op == "AND" {
			return runtime.BoolValue(runtime.GenjiTruthy(a) && runtime.GenjiTruthy(b))
		}
		return runtime.BoolValue(runtime.GenjiTruthy(a) || runtime.GenjiTruthy(b))
	})
}

func TestGenjiAgreesWithTheRuntime(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(1, 2))
	var probes []probe
	for range randomRules() {
		rule, want := genjiCondition(r, pick(r, 0, 0, 1)), ""
		for _, doc := range rows.Documents() {
			want += letter(runtime.GenjiTruthy(rule.eval(doc)))
		}
		probes = append(probes,
			probe{subject{row: "*rows.Parcel", rows: "rows.Parcels"}, rule.text, want},
			probe{subject{row: "map[string]any", rows: "rows.Documents()"}, rule.text, want})
	}
	run(t, "genji", probes)
}
