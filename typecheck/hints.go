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
	subject := c.text(base.node)
	if c.rule.Dialect != syntax.Default || base.isLiteral() {
		return p
	}
	if base.typ != nil && c.hasMethod(base.typ, name) {
		return p.WithHint("call the method: %s.%s()", subject, name)
	}
	if hinted, ok := c.withHabit(p, name, habitUse{at, []syntax.Node{base.node}}); ok || base.kind != kindList {
		return hinted
	}
	return p.WithHint("ask about its elements: exists(x in %s: x.%s ...)", subject, spell(name))
}

// mismatch reports that an operation has no meaning for two operands.
func (c *checker) mismatch(at syntax.Node, verb string, a, b operand) operand {
	problem := diag.Errorf(diag.Type, "cannot %s %s and %s", verb, c.describe(a), c.describe(b))
	problem.Hint = cmp.Or(c.mismatchHint(verb, a, b), c.mismatchHint(verb, b, a))
	return c.report(at, problem)
}

// mismatchHint says what to do about x, or about y beside it, or returns "".
func (c *checker) mismatchHint(verb string, x, y operand) string {
	text, isText := "", y.kind == kindText && y.isConst()
	if isText {
		text, _ = y.x.Text()
	}
	_, numberErr := strconv.ParseFloat(text, 64)
	switch {
	case x.kind.isNumeric() && isText && x.isDuration():
		return "write a duration without quotes, such as 1h30m"
	case x.kind.isNumeric() && isText && numberErr == nil:
		return "write a number without quotes"
	case x.kind.isNumeric() && isText && len(constantsOf(x.named())) > 0:
		return c.enumHint(x, text)
	case c.accessorHint(x) != "":
		return c.accessorHint(x)
	case x.kind == kindStruct && x.typ != nil && y.kind != kindStruct && c.comparisonMethod(x.typ) != "":
		return fmt.Sprintf("%s compares only with another %[1]s; call one of its methods instead", c.typeName(x.typ))
	case x.kind == kindList && y.kind != kindList && verb == "compare" && c.rule.Dialect != syntax.Milvus && c.canBeMember(y, x):
		return fmt.Sprintf("for membership write %s in %s", c.source(y.node), c.source(x.node))
	case x.kind == kindList && y.kind != kindList && verb == "compare" && c.rule.Dialect == syntax.Milvus:
		return fmt.Sprintf("for membership write array_contains(%s, %s)", c.source(x.node), c.source(y.node))
	case x.kind == kindOpaque && x.typ != nil && isError(x.typ):
		return "use errors.Is"
	case x.kind == kindOpaque && x.typ != nil && isFunc(x.typ):
		return "a function needs parentheses to be called"
	}
	return ""
}

func (c *checker) canBeMember(x, list operand) bool {
	_, ok := c.try(func() *ir.Expr { return standard{c}.in(x.node, x, list) })
	return ok
}

// enumHint names the constant that a string was meant as: time.Monday for "Monday", Status_ACTIVE for "ACTIVE".
func (c *checker) enumHint(enum operand, text string) string {
	var best *types.Const
	for _, constant := range constantsOf(enum.named()) {
		isMatch := text != "" && strings.HasSuffix(loosely(constant.Name()), loosely(text))
		if isMatch && c.accessible(constant) && (best == nil || len(constant.Name()) < len(best.Name())) {
			best = constant
		}
	}
	if best == nil {
		return fmt.Sprintf("name one of the constants of %s, without quotes", c.typeName(enum.named()))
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
	if o.kind != kindStruct || o.typ == nil || o.isElement || c.rule.Dialect != syntax.Default {
		return ""
	}
	for _, name := range []string{"Load", "Get"} {
		if fn, _ := c.findMethod(o.typ, name); fn != nil && fn.Signature().Params().Len() == 0 && givesOneValue(fn.Signature()) {
			return fmt.Sprintf("for its value write %s.%s()", c.source(o.node), name)
		}
	}
	return ""
}

// messageHint says how to compare two protobuf messages, or returns "" if a test is not of two.
func (c *checker) messageHint(test syntax.Node, t types.Type) string {
	n, ok := test.(*syntax.Binary)
	if !ok || n.Op != syntax.Eq && n.Op != syntax.Ne || c.rule.Dialect != syntax.Default ||
		!c.hasMethod(t, "ProtoReflect") || !types.Identical(c.operands[n.X].typ, t) {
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
	text := c.operandText(o.node)
	orZero := func(value, zero string) string {
		if !o.isLiteral() && ir.AssumeNotNil(o.x, c.params).Nullable {
			return "(" + value + " ?? " + zero + ")" // as a null is unequal to zero too
		}
		return value
	}
	switch {
	case o.isConst():
		return "to test for one of several values, write x in [a, b]"
	case o.kind.isNumeric():
		return fmt.Sprintf("compare it, as in %s != 0", orZero(text, "0"))
	case o.kind == kindText:
		return fmt.Sprintf(`compare it, as in %s != ""`, orZero(text, `""`))
	case o.kind == kindList || o.kind == kindMap:
		return fmt.Sprintf("test it, as in len(%s) > 0", text)
	case o.kind == kindOpaque && isFunc(o.x.Type):
		return fmt.Sprintf("call it, as in %s(...)", text)
	case c.accessorHint(o) != "":
		return c.accessorHint(o)
	case ir.AssumeNotNil(o.x, c.params).Nullable:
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
