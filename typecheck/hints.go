package typecheck

import (
	"cmp"
	"fmt"
	"go/types"
	"strconv"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/field"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

func isType(object types.Object) bool {
	_, ok := object.(*types.TypeName)
	return ok
}

func isPath(n syntax.Node) bool {
	switch n.(type) {
	case *syntax.Name, *syntax.Select, *syntax.Index:
		return true
	}
	return false
}

func (c *checker) methodNames(t types.Type) []string {
	if t == nil {
		return nil
	}
	if !types.IsInterface(t) {
		t = types.NewPointer(t)
	}
	var names []string
	for method := range types.NewMethodSet(t).Methods() {
		if c.accessible(method.Obj()) {
			names = append(names, method.Obj().Name())
		}
	}
	return names
}

// withMemberHint says what may have been meant by a field of something that has none.
func (c *checker) withMemberHint(at syntax.Node, p diag.Problem, base operand, name string) diag.Problem {
	subject := c.text(base.Node)
	if c.rule.Dialect != syntax.Default || base.IsLiteral() {
		return p
	}
	if base.Type != nil && c.hasMethod(base.Type, name) {
		return p.WithHint("call the method: %s.%s()", subject, name)
	}
	if hinted, ok := c.withOurSpelling(p, name, foreignCall{at, []syntax.Node{base.Node}}); ok || base.Kind != lower.KindList {
		return hinted
	}
	return p.WithHint("ask about its elements: exists(x in %s: x.%s ...)", subject, field.Spell(name))
}

// mismatch reports that an operation has no meaning for two operands.
func (c *checker) mismatch(at syntax.Node, verb string, a, b operand) operand {
	problem := diag.Errorf(diag.Type, "cannot %s %s and %s", verb, c.describe(a), c.describe(b))
	problem.Hint = cmp.Or(c.mismatchHint(verb, a, b), c.mismatchHint(verb, b, a))
	return c.report(at, problem)
}

// mismatchHint says what to do about x, or about y beside it, or returns "".
func (c *checker) mismatchHint(verb string, x, y operand) string {
	text, isText := "", y.Kind == lower.KindText && y.IsConst()
	if isText {
		text, _ = y.X.Text()
	}
	_, numberErr := strconv.ParseFloat(text, 64)
	switch {
	case x.Kind.IsNumeric() && isText && x.IsDuration():
		return "write a duration without quotes, such as 1h30m"
	case x.Kind.IsNumeric() && isText && numberErr == nil:
		return "write a number without quotes"
	case x.Kind.IsNumeric() && isText && len(constantsOf(x.Named())) > 0:
		return c.enumHint(x, text)
	case c.accessorHint(x) != "":
		return c.accessorHint(x)
	case x.Kind == lower.KindStruct && x.Type != nil && y.Kind != lower.KindStruct && c.comparisonMethod(x.Type) != "":
		return fmt.Sprintf("%s compares only with another %[1]s; call one of its methods instead", c.typeName(x.Type))
	case x.Kind == lower.KindList && y.Kind != lower.KindList && verb == "compare" && c.rule.Dialect != syntax.Milvus && c.canBeMember(y, x):
		return fmt.Sprintf("for membership write %s in %s", c.source(y.Node), c.source(x.Node))
	case x.Kind == lower.KindList && y.Kind != lower.KindList && verb == "compare" && c.rule.Dialect == syntax.Milvus:
		return fmt.Sprintf("for membership write array_contains(%s, %s)", c.source(x.Node), c.source(y.Node))
	case x.Kind == lower.KindOpaque && x.Type != nil && isError(x.Type):
		return "use errors.Is"
	case x.Kind == lower.KindOpaque && x.Type != nil && isFunc(x.Type):
		return "a function needs parentheses to be called"
	}
	return ""
}

func (c *checker) canBeMember(x, list operand) bool {
	_, ok := c.try(func() *ir.Expr { return standard{c}.in(x.Node, x, list) })
	return ok
}

// enumHint names the constant that a string was meant as: time.Monday for "Monday", Status_ACTIVE for "ACTIVE".
func (c *checker) enumHint(enum operand, text string) string {
	var best *types.Const
	for _, constant := range constantsOf(enum.Named()) {
		isMatch := text != "" && strings.HasSuffix(field.LooseName(constant.Name()), field.LooseName(text))
		if isMatch && c.accessible(constant) && (best == nil || len(constant.Name()) < len(best.Name())) {
			best = constant
		}
	}
	if best == nil {
		return fmt.Sprintf("name one of the constants of %s, without quotes", c.typeName(enum.Named()))
	}
	return c.importHint(best.Pkg()) + "write " + strings.TrimPrefix(c.file.NameOf(best.Pkg())+"."+best.Name(), ".")
}

// importHint starts a hint that names pkg with the directive that it needs, if it needs one.
func (c *checker) importHint(pkg *types.Package) string {
	name := c.file.NameOf(pkg)
	if name == "" {
		return ""
	}
	if known := c.file.Import(name); known != nil && known.Path() == pkg.Path() {
		return ""
	}
	return fmt.Sprintf("add the line //exprgen:import %q, and ", pkg.Path())
}

// accessorHint names the method that gives the value inside a struct, such as an
// atomic or an option type. It returns "" if there is none.
func (c *checker) accessorHint(o operand) string {
	if o.Kind != lower.KindStruct || o.Type == nil || o.IsElement || c.rule.Dialect != syntax.Default {
		return ""
	}
	for _, name := range []string{"Load", "Get"} {
		if fn, _ := c.findMethod(o.Type, name); fn != nil && fn.Signature().Params().Len() == 0 && givesOneValue(fn.Signature()) {
			return fmt.Sprintf("for its value write %s.%s()", c.source(o.Node), name)
		}
	}
	return ""
}

// messageHint says how to compare two protobuf messages, or returns "" if a test is not of two.
func (c *checker) messageHint(test syntax.Node, t types.Type) string {
	n, ok := test.(*syntax.Binary)
	if !ok || n.Op != syntax.Eq && n.Op != syntax.Ne || c.rule.Dialect != syntax.Default ||
		!c.hasMethod(t, "ProtoReflect") || !types.Identical(c.operands[n.X].Type, t) {
		return ""
	}
	proto, negation := types.NewPackage("google.golang.org/protobuf/proto", "proto"), ""
	if n.Op == syntax.Ne {
		negation = "not "
	}
	return fmt.Sprintf("%swrite %s%s.Equal(%s, %s)", c.importHint(proto), negation, c.file.NameOf(proto), c.source(n.X), c.source(n.Y))
}

// conditionHint says how to make a condition of a value that is none, or returns "".
func (c *checker) conditionHint(o operand) string {
	if _, isConditional := o.Node.(*syntax.Conditional); isConditional {
		return "? binds more loosely than a comparison; write x > (c ? a : b) to compare with its value"
	}
	text := c.operandText(o.Node)
	orZero := func(value, zero string) string {
		if !o.IsLiteral() && ir.AssumeNotNil(o.X, c.params).Nullable {
			return "(" + value + " ?? " + zero + ")" // as a null is unequal to zero too
		}
		return value
	}
	switch {
	case o.IsConst():
		return "to test for one of several values, write x in [a, b]"
	case o.Kind.IsNumeric():
		return fmt.Sprintf("compare it, as in %s != 0", orZero(text, "0"))
	case o.Kind == lower.KindText:
		return fmt.Sprintf(`compare it, as in %s != ""`, orZero(text, `""`))
	case o.Kind == lower.KindList || o.Kind == lower.KindMap:
		return fmt.Sprintf("test it, as in len(%s) > 0", text)
	case o.Kind == lower.KindOpaque && isFunc(o.X.Type):
		return fmt.Sprintf("call it, as in %s(...)", text)
	case c.accessorHint(o) != "":
		return c.accessorHint(o)
	case ir.AssumeNotNil(o.X, c.params).Nullable:
		return fmt.Sprintf("test it, as in %s is not null", text)
	}
	return ""
}

// nullTestAdvice is the hint for "x is null" on an option type, which is a struct and so is never null itself.
func (c *checker) nullTestAdvice(test syntax.Node) string {
	for _, child := range syntax.Children(test) {
		if hint := c.accessorHint(c.operands[child]); hint != "" && c.isGuard(test) {
			return hint
		}
	}
	return ""
}

func isFunc(t types.Type) bool {
	_, ok := t.Underlying().(*types.Signature)
	return ok
}
