package typecheck

import (
	"cmp"
	"fmt"
	"go/types"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/typecheck/internal/field"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// People write the functions and methods of other languages, such as CEL's
// xs.all(x, x > 1). The error then has our spelling, made of their own operands,
// so that it can be pasted in.

// foreignCall is a call of such a function, or a field that is used as one, like xs.length.
type foreignCall struct {
	node syntax.Node
	args []syntax.Node // the receiver of a method comes first
}

// foreignQuantifiers maps a foreign name to the text before and after the parentheses of our quantifier.
var foreignQuantifiers = map[string][2]string{
	"any": {"exists"}, "some": {"exists"}, "exists": {"exists"},
	"all": {"forall"}, "every": {"forall"}, "forall": {"forall"},
	"none": {"not exists"}, "count": {"count"},
	"one": {"count", " == 1"}, "existsone": {"count", " == 1"},
}

// fixedAdvice has the hints that do not depend on the operands.
var fixedAdvice = map[string]string{
	"now":       "write time.Now(), or take the time as a parameter",
	"duration":  "write a duration as a literal, such as 1h30m",
	"date":      `write a time as a string, such as "2026-01-31"`,
	"timestamp": `write a time as a string, such as "2026-01-31"`,
	"filter":    "to count the elements that pass, write count(x in xs: condition)",
}

// withOurSpelling adds our spelling of another language's function to p, and reports whether it knows one.
func (c *checker) withOurSpelling(p diag.Problem, name string, use foreignCall) (diag.Problem, bool) {
	name = field.LooseName(name)
	if advice, ok := fixedAdvice[name]; ok {
		return p.WithHint("%s", advice), true
	}
	if len(use.args) == 0 {
		return p, false
	}
	switch name {
	case "lower", "upper", "tolower", "toupper", "tolowercase", "touppercase", "lowerascii", "upperascii":
		return p.WithHint(`to ignore case, write %s iequals "text", or icontains, istartsWith or iendsWith`, c.operandText(use.args[0])), true
	}
	spelling, isOperation := c.respell(name, use.args)
	if isOperation && !c.isClause(use.node) {
		spelling = "(" + spelling + ")"
	}
	if spelling == "" {
		return p, false
	}
	if (name == "contains" || name == "includes") && c.peek(use.args[0]).Kind == lower.KindDynamic {
		spelling += "; if this is a list or a map, use in"
	}
	return p.WithHint("write %s", spelling), true
}

// respell returns our spelling, or "". isOperation says that it needs parentheses to be an operand.
func (c *checker) respell(name string, args []syntax.Node) (spelling string, isOperation bool) {
	texts := make([]string, len(args))
	for i, arg := range args {
		texts[i] = c.operandText(arg)
	}
	if around, ok := foreignQuantifiers[name]; ok {
		variable, body := "x", "condition"
		if len(args) == 3 && isPath(args[1]) { // as CEL writes it
			variable, body = texts[1], c.source(args[2])
		}
		spelling = fmt.Sprintf("%s(%s in %s: %s)%s", around[0], variable, texts[0], body, around[1])
		return spelling, name == "none" || around[1] != ""
	}
	switch {
	case (name == "min" || name == "max" || name == "sum") && len(args) == 1:
		return fmt.Sprintf("%s(x in %s: x)", name, texts[0]), false
	case name == "min" || name == "max" || name == "sum":
		return fmt.Sprintf("%s(x in [%s]: x)", name, strings.Join(texts, ", ")), false
	case slices.Contains([]string{"coalesce", "ifnull", "orvalue"}, name) && len(args) > 1:
		return "(" + strings.Join(texts, " ?? ") + ")", false
	case slices.Contains([]string{"if", "iif", "ifelse"}, name) && len(args) == 3:
		return fmt.Sprintf("(%s ? %s : %s)", texts[0], texts[1], texts[2]), false
	case len(args) == 1:
		return respellUnary(name, texts[0], c.peek(args[0]))
	case len(args) == 2:
		return respellBinary(name, texts[0], texts[1], c.peek(args[0]))
	}
	return "", false
}

func respellUnary(name, x string, subject operand) (spelling string, isOperation bool) {
	switch name {
	case "empty", "isempty":
		if subject.MayBeNull() {
			return "(len(" + x + ") ?? 0) == 0", true
		}
		return "len(" + x + ") == 0", true
	case "has", "defined":
		return x + " is not null", true
	case "isnull", "isnil":
		return x + " is null", true
	}
	if slices.Contains(lower.LengthNames, name) {
		return "len(" + x + ")", false
	}
	return "", false
}

func respellBinary(name, x, y string, subject operand) (spelling string, isOperation bool) {
	switch name {
	case "contains", "includes":
		if subject.Kind == lower.KindText || subject.Kind == lower.KindDynamic {
			return x + " contains " + y, true
		}
		return y + " in " + x, true
	case "arraycontains", "containskey":
		return y + " in " + x, true
	case "startswith", "hasprefix":
		return x + " startsWith " + y, true
	case "endswith", "hassuffix":
		return x + " endsWith " + y, true
	case "equalfold", "equalsignorecase":
		return x + " iequals " + y, true
	case "matches", "match", "regexp":
		return x + " matches " + y, true
	}
	return "", false
}

// operandText returns the source of n, in parentheses if it is an operation.
func (c *checker) operandText(n syntax.Node) string {
	switch n.(type) {
	case *syntax.Unary, *syntax.Binary, *syntax.Junction, *syntax.Chain, *syntax.Between, *syntax.Conditional, *syntax.Let:
		return "(" + c.source(n) + ")"
	}
	return c.source(n)
}

// isClause reports whether a comparison could stand in the place of n without parentheses.
func (c *checker) isClause(n syntax.Node) bool {
	isClause := n == c.rule.Expr
	syntax.Inspect(c.rule.Expr, func(parent syntax.Node) bool {
		switch parent := parent.(type) {
		case *syntax.Junction, *syntax.Paren:
			isClause = isClause || slices.Contains(syntax.Children(parent), n)
		case *syntax.Quantifier:
			isClause = isClause || parent.Body == n
		case *syntax.Let:
			isClause = isClause || parent.Body == n
		}
		return !isClause
	})
	return isClause
}

func (c *checker) unknownFunction(call *syntax.Call, name *syntax.Name) {
	if problem, ok := c.withOurSpelling(diag.Errorf(diag.UnknownName, "unknown function %s", name.Name), name.Name, foreignCall{call, call.Args}); ok {
		c.report(name, problem)
		return
	}
	if target := cmp.Or(c.file.Package.Scope().Lookup(name.Name), types.Universe.Lookup(name.Name)); isType(target) {
		problem := diag.Errorf(diag.UnknownName, "%s is a type, and rules have no conversions", name.Name)
		if len(call.Args) == 1 {
			problem.Hint = c.conversionHint(lower.KindOf(target.Type()), c.peek(call.Args[0]))
		}
		c.report(name, problem)
		return
	}
	candidates := slices.Concat(memberNames(c.file.Package, c.file.Package), builtinNames(), []string{"exists", "forall", "count"})
	c.unknown(name, append(candidates, c.methodNames(c.rowType())...), "unknown function %s", name.Name)
}

// conversionHint says how to get a value of some kind from o, or returns "".
func (c *checker) conversionHint(want lower.Kind, o operand) string {
	x := c.operandText(o.Node)
	switch {
	case o.IsInvalid():
	case want == lower.KindText && o.Kind != lower.KindText && o.Type != nil && c.hasMethod(o.Type, "String"):
		return fmt.Sprintf("write %s.String()", x)
	case want == lower.KindText && o.Kind == lower.KindInt:
		return fmt.Sprintf("write strconv.FormatInt(%s, 10)", x)
	case want == lower.KindInt && o.Kind == lower.KindText:
		return fmt.Sprintf("write strconv.Atoi(%s)", x)
	case want == lower.KindFloat && o.Kind == lower.KindText:
		return fmt.Sprintf("write strconv.ParseFloat(%s, 64)", x)
	case want == lower.KindInt && o.Kind == lower.KindFloat:
		return fmt.Sprintf("to drop the fraction, write math.Trunc(%s)", x)
	case want == lower.KindFloat && o.Kind == lower.KindInt:
		return fmt.Sprintf("numbers of any types compare as they are; to divide without truncating, write (%s * 1.0)", x)
	case want == lower.KindText && o.Kind == lower.KindText && ir.IsBytes(o.X.Type):
		return fmt.Sprintf(`operators need none; to pass it as a string, write (%s ?? "")`, x)
	case want == o.Kind || o.Kind == lower.KindDynamic:
		return "none is needed: write " + x
	}
	return ""
}

func (c *checker) unknownMethod(call *syntax.Call, receiver operand, name *syntax.Name) {
	candidates := append(c.methodNames(receiver.Type), c.methodNames(receiver.Whole().Type)...)
	problem := diag.Errorf(diag.UnknownName, "%s has no method %s", c.describe(receiver), name.Name)
	use := foreignCall{call, append([]syntax.Node{receiver.Node}, call.Args...)}
	if hinted, isForeign := c.withOurSpelling(problem, name.Name, use); isForeign && diag.Nearest(name.Name, candidates) == "" {
		c.report(name, hinted)
		return
	}
	c.unknown(name, candidates, "%s", problem.Message)
}
