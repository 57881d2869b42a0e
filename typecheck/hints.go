package typecheck

import (
	"go/types"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/syntax"
)

// habits gives our spelling for the functions and methods of other languages.
// An @ stands for the receiver or first argument.
var habits = invert(map[string][]string{
	"exists(x in @: condition)":                   {"any", "some", "exists"},
	"forall(x in @: condition)":                   {"all", "every", "forall"},
	"not exists(x in @: condition)":               {"none"},
	"count(x in @: condition)":                    {"count", "filter", "one", "existsone"},
	"sum(x in @: x)":                              {"sum"},
	"min(x in @: x)":                              {"min"},
	"max(x in @: x)":                              {"max"},
	"len(@)":                                      {"size", "length", "len", "arraylength"},
	"len(@) == 0":                                 {"empty", "isempty"},
	`x in @, or @ like "%text%" for a substring`:  {"contains", "includes", "arraycontains", "containskey"},
	`@ like "text%"`:                              {"startswith", "hasprefix"},
	`@ like "%text"`:                              {"endswith", "hassuffix"},
	`@ ilike "text"`:                              {"lower", "upper", "tolower", "toupper", "tolowercase", "touppercase"},
	`@ matches "pattern"`:                         {"matches", "match", "regexp"},
	"@ is not null":                               {"has", "defined"},
	"@ is null":                                   {"isnull", "isnil"},
	"@ ?? fallback":                               {"coalesce", "ifnull", "orvalue"},
	"time.Now(), or take the time as a parameter": {"now"},
	"a duration as a literal, such as 1h30m":      {"duration"},
	`a time as a string, such as "2026-01-31"`:    {"date", "timestamp"},
})

func invert(spellings map[string][]string) map[string]string {
	byName := map[string]string{}
	for spelling, names := range spellings {
		for _, name := range names {
			byName[name] = spelling
		}
	}
	return byName
}

func withHabit(p diag.Problem, name, subject string) (diag.Problem, bool) {
	spelling, ok := habits[loosely(name)]
	if ok {
		p = p.WithHint("write %s", strings.ReplaceAll(spelling, "@", subject))
	}
	return p, ok
}

func (c *checker) unknownFunction(call *syntax.Call, name *syntax.Name) {
	subject := "xs"
	if len(call.Args) > 0 && isPath(call.Args[0]) {
		subject = c.text(call.Args[0])
	}
	if problem, ok := withHabit(diag.Errorf(diag.UnknownName, "unknown function %s", name.Name), name.Name, subject); ok {
		c.report(name, problem)
		return
	}
	if isType(c.file.Package.Scope().Lookup(name.Name)) || isType(types.Universe.Lookup(name.Name)) {
		c.report(name, diag.Errorf(diag.UnknownName, "%s is a type, and rules have no conversions", name.Name).
			WithHint("numbers of any types compare and combine as they are"))
		return
	}
	candidates := append(memberNames(c.file.Package, c.file.Package), "len", "abs", "exists", "forall", "count")
	c.unknown(name, append(candidates, c.methodNames(c.rowType())...), "unknown function %s", name.Name)
}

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

func (c *checker) unknownMethod(receiver operand, name *syntax.Name) {
	candidates := c.methodNames(receiver.typ)
	problem, isHabit := withHabit(diag.Errorf(diag.UnknownName, "%s has no method %s", c.describe(receiver), name.Name), name.Name, c.text(receiver.node))
	if isHabit && diag.Nearest(name.Name, candidates) == "" {
		c.report(name, problem)
		return
	}
	c.unknown(name, candidates, "%s", problem.Message)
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
func (c *checker) withMemberHint(p diag.Problem, base operand, name string) diag.Problem {
	subject := c.text(base.node)
	if c.rule.Dialect != syntax.Default || base.isLiteral() {
		return p
	}
	if base.typ != nil && c.hasMethod(base.typ, name) {
		return p.WithHint("call the method: %s.%s()", subject, name)
	}
	if hinted, ok := withHabit(p, name, subject); ok || base.kind != kindList {
		return hinted
	}
	return p.WithHint("ask about its elements: exists(x in %s: x.%s ...)", subject, spell(name))
}

// mismatch reports that an operation has no meaning for two operands.
func (c *checker) mismatch(at syntax.Node, verb string, a, b operand) operand {
	problem := diag.Errorf(diag.Type, "cannot %s %s and %s", verb, c.describe(a), c.describe(b))
	for _, pair := range [][2]operand{{a, b}, {b, a}} {
		switch x, y := pair[0], pair[1]; {
		case x.kind.isNumeric() && y.kind == kindText && y.isConst() && x.isDuration():
			problem = problem.WithHint("write a duration without quotes, such as 1h30m")
		case x.kind.isNumeric() && y.kind == kindText && y.isConst() && len(constantsOf(x.named())) > 0:
			problem = problem.WithHint("name one of the type's constants, such as %s, without quotes", constantsOf(x.named())[0].Name())
		case x.kind == kindStruct && x.typ != nil && y.kind != kindStruct && c.comparisonMethod(x.typ) != "":
			problem = problem.WithHint("%s compares only with another %[1]s; call one of its methods instead", c.typeName(x.typ))
		case x.kind.isNumeric() && y.kind == kindText && y.isConst():
			problem = problem.WithHint("write a number without quotes")
		case x.kind == kindList && y.kind != kindList && verb == "compare":
			problem = problem.WithHint("for membership write %s in %s", c.text(y.node), c.text(x.node))
		case x.kind == kindOpaque && x.typ == types.Universe.Lookup("error").Type():
			problem = problem.WithHint("use errors.Is")
		case x.kind == kindOpaque && isFunc(x.typ):
			problem = problem.WithHint("a function needs parentheses to be called")
		}
	}
	return c.report(at, problem)
}

func isFunc(t types.Type) bool {
	_, ok := t.Underlying().(*types.Signature)
	return ok
}
