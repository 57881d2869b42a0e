package milvus

import (
	"strings"
	"time"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/runtime"
	"github.com/exprgen/exprgen/typecheck/internal/field"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// omittedKeys warns of a key that encoding/json leaves out for a zero value, if that can decide the filter.
// A test of an absent key is unknown on the server, so it only matters if the zero would help a row to match.
func (s server) omittedKeys(test syntax.Node) {
	helps := s.truths[test].yes
	if s.negated {
		helps = s.truths[test].no
	}
	syntax.Inspect(test, func(n syntax.Node) bool {
		st, isStep := asStep(n)
		if !isStep {
			return true
		}
		if f, ok := s.jsonField(st); ok && isOmittedWhenZero(f) && (s.isPresenceTested(n) || s.mayHoldOfZero(helps, n)) {
			s.Report(n, s.refusal(n, "", "encoding/json leaves out a zero %s, so this test of it has another answer on the server", f.GoName()).
				WithHint("drop omitempty and omitzero from its json tag, or make the field a pointer"))
		}
		return false // a step into an absent value is as unknown as one into an empty value
	})
}

// isOmittedWhenZero reports whether a field's key can be absent although its value is not null.
func isOmittedWhenZero(f field.Field) bool {
	switch t := f.Object().Type(); {
	case ir.Pointee(t) != nil:
		return false
	case lower.KindOf(t) == lower.KindTime:
		return f.HasJSONOption("omitzero")
	case lower.KindOf(t) == lower.KindDynamic, lower.KindOf(t) == lower.KindOpaque, lower.KindOf(t) == lower.KindStruct:
		return false
	}
	return f.HasJSONOption("omitempty") || f.HasJSONOption("omitzero")
}

// mayHoldOfZero reports whether cond is not known to be false when the key n has its zero value.
func (s server) mayHoldOfZero(cond *ir.Expr, n syntax.Node) bool {
	o := s.Lowered(n)
	var zero ir.Value
	switch {
	case o.Kind == lower.KindList:
		if call, ok := s.user(n).(*syntax.Call); ok && isMilvusCondition(call) { // an empty array contains nothing
			return s.negated
		}
		return !ir.Substitute(cond, lower.ListLen(o), ir.Int(0)).Is(false)
	case o.Kind == lower.KindInt:
		zero = runtime.Int(0)
	case o.Kind == lower.KindFloat:
		zero = runtime.Float(0)
	case o.Kind == lower.KindBool:
		zero = false
	case o.Kind == lower.KindTime:
		zero = time.Time{}
	case o.Kind == lower.KindText && !isBytes(o):
		zero = ""
	default:
		return true
	}
	return !ir.Rewrite(ir.Substitute(cond, o.X, ir.Const(zero, o.X.Type)), foldLikeOfEmpty).Is(false)
}

// foldLikeOfEmpty computes a like whose subject is the empty string.
func foldLikeOfEmpty(e *ir.Expr) *ir.Expr {
	if e.Op != ir.OpLike {
		return e
	}
	if subject, ok := e.Args[0].Text(); ok && subject == "" {
		return ir.Bool(strings.Trim(e.Value.(ir.LikePattern).Text, "%") == "")
	}
	return e
}
