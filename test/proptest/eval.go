package proptest

import (
	"maps"
	"math"
	"math/big"
	"slices"
	"strings"
	"time"
)

// Evaluator gives rules their plain meaning on one row.
type Evaluator struct {
	vars  map[string]any
	calls []int
}

// NewEvaluator returns an evaluator for a row, which may be nil.
func NewEvaluator(row *Row) *Evaluator { return &Evaluator{vars: map[string]any{rowName: plain(row)}} }

// Eval returns a rule's answer, and the tags of the calls that it makes.
func (e *Evaluator) Eval(rule *Node) (bool, []int) {
	e.calls = nil
	answer := e.truth(rule)
	return answer, e.calls
}

func (e *Evaluator) truth(n *Node) bool { return e.eval(n) == true }

// eval handles the operators that may skip an operand.
func (e *Evaluator) eval(n *Node) any {
	if positive, ok := strings.CutPrefix(n.Op, "not "); ok {
		return !e.truth(op(positive, n.Args...))
	}
	switch n.Op {
	case "and":
		return !slices.ContainsFunc(n.Args, func(term *Node) bool { return !e.truth(term) })
	case "or":
		return slices.ContainsFunc(n.Args, e.truth)
	case "implies":
		return !e.truth(n.Args[0]) || e.truth(n.Args[1])
	case "??":
		if left := e.eval(n.Args[0]); !isNull(left) {
			return left
		}
		return e.eval(n.Args[1])
	case "?":
		if e.truth(n.Args[0]) {
			return e.eval(n.Args[1])
		}
		return e.eval(n.Args[2])
	case "let":
		return e.let(n)
	case "between":
		x := e.eval(n.Args[0])
		return holds(">=", x, e.eval(n.Args[1])) && holds("<=", x, e.eval(n.Args[2]))
	case "range":
		first, second, _ := strings.Cut(n.Text, " ")
		from, x := e.eval(n.Args[0]), e.eval(n.Args[1])
		return holds(first, from, x) && holds(second, x, e.eval(n.Args[2]))
	case "exists", "forall", "count", "sum", "min", "max":
		return e.loop(n)
	}
	args := make([]any, len(n.Args))
	for i, arg := range n.Args {
		args[i] = e.eval(arg)
	}
	return e.apply(n, args)
}

func (e *Evaluator) apply(n *Node, args []any) any {
	switch n.Op {
	case "literal":
		return n.Value
	case "var":
		return e.vars[n.Text]
	case "list":
		return args
	case "field":
		return index(args[0], n.Text)
	case "iterator":
		return iterator{tagOf(args[0]), args[1]}
	case "in":
		return e.some(args[1], func(member any) bool { return equal(args[0], member) })
	case "call":
		if n.Text == "Natural" && holds("<", args[1], new(big.Int)) {
			return e.call(args[0], args[1], nil)
		}
		return e.call(args[0], args[1], args[1])
	case "method":
		return e.call(args[1], args[0], index(args[0], n.Text))
	}
	if len(args) == 1 {
		return applyUnary(n.Op, args[0])
	}
	if operator, each, ok := strings.Cut(n.Op, " "); ok {
		return e.testEach(operator, each, args[0], args[1])
	}
	return applyBinary(n.Op, args[0], args[1])
}

func (e *Evaluator) call(tag, operand, result any) any {
	if operand == nil {
		return nil
	}
	e.calls = append(e.calls, tagOf(tag))
	return result
}

func applyUnary(operator string, x any) any {
	switch operator {
	case "not", "!":
		return x != true
	case "is null", "is not null":
		return isNull(x) == (operator == "is null")
	case "neg":
		return unary(x, (*big.Int).Neg, func(f float64) float64 { return -f })
	case "abs":
		return unary(x, (*big.Int).Abs, math.Abs)
	}
	switch x := x.(type) {
	case string:
		return plain(len(x))
	case []any:
		return plain(len(x))
	case map[string]any:
		return plain(len(x))
	}
	return nil
}

func applyBinary(operator string, a, b any) any {
	switch operator {
	case "iff", "xor":
		return ((a == true) == (b == true)) == (operator == "iff")
	case "==", "!=", "<", "<=", ">", ">=":
		return holds(operator, a, b)
	case "index":
		return index(a, b)
	case "like", "ilike", "matches", "contains", "startsWith", "endsWith", "icontains", "istartsWith", "iendsWith", "iequals":
		return testText(operator, a, b)
	}
	if t, ok := a.(time.Time); ok && (operator == "+" || operator == "-") {
		return timeArithmetic(operator, t, b)
	}
	return arithmetic(operator, a, b)
}

func timeArithmetic(operator string, t time.Time, b any) any {
	nanoseconds := func(t time.Time) *big.Int {
		n := new(big.Int).Mul(big.NewInt(t.Unix()), big.NewInt(1e9))
		return n.Add(n, big.NewInt(int64(t.Nanosecond())))
	}
	switch b := b.(type) {
	case time.Time:
		return limited(new(big.Int).Sub(nanoseconds(t), nanoseconds(b)))
	case *big.Int:
		n := integerOps[operator](new(big.Int), nanoseconds(t), b)
		seconds, rest := n.DivMod(n, big.NewInt(1e9), new(big.Int))
		return time.Unix(seconds.Int64(), rest.Int64())
	}
	return nil
}

func index(collection, key any) any {
	if name, ok := key.(string); ok {
		entries, _ := collection.(map[string]any)
		return entries[name]
	}
	list, _ := collection.([]any)
	if i, ok := key.(*big.Int); ok && i.IsUint64() && i.Uint64() < uint64(len(list)) {
		return list[i.Uint64()]
	}
	return nil
}

// members returns the elements of a list, or the keys of a map.
func members(collection any) []any {
	list, _ := collection.([]any)
	entries, _ := collection.(map[string]any)
	for _, key := range slices.Sorted(maps.Keys(entries)) {
		list = append(list, key)
	}
	return list
}

func (e *Evaluator) loop(n *Node) any {
	collection := e.eval(n.Args[0])
	name, valueName, hasValue := strings.Cut(n.Text, ", ")
	result := map[string]any{"exists": false, "forall": true, "count": new(big.Int), "sum": n.Value}[n.Op]
	defer e.keep(name, valueName)()
	for member := range e.each(collection) {
		e.vars[name] = member
		if hasValue {
			e.vars[valueName] = index(collection, member)
		}
		switch x := e.eval(n.Args[1]); {
		case n.Op == "exists" && x == true, n.Op == "forall" && x != true:
			return x == true
		case n.Op == "count" && x == true:
			result = arithmetic("+", result, big.NewInt(1))
		case n.Op == "sum" && x != nil:
			result = arithmetic("+", result, x)
		case n.Op == "min" && replaces("<", x, result), n.Op == "max" && replaces(">", x, result):
			result = x
		}
	}
	return result
}

func replaces(better string, x, best any) bool {
	return best == nil || isNaN(x) || holds(better, x, best)
}
