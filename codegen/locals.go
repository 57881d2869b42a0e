package codegen

import (
	"cmp"
	"go/types"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/plan"
	"github.com/exprgen/exprgen/internal/source/rule"
)

// This file names local variables after the words of the rule: header["Content-Type"]
// goes into contentType, and limits[plan] into limit.

// namer names values. A variable that the rule does not name has the name that it was given in Go.
type namer struct{ vars map[*ir.Var]binding }

// namesFor returns the names that suit a variable which holds e, the best first.
func (g *function) namesFor(e *ir.Expr) []string {
	base := cmp.Or(g.suggested[e], g.nameFor(e))
	names := []string{base}
	if e.Op == ir.OpField && g.nameFor(e.Args[0]) != ir.Unnamed {
		names = append(names, rule.JoinNames(g.nameFor(e.Args[0]), base))
	}
	if e.Op == ir.OpLookup {
		names = append(names, rule.JoinNames("found", base))
	}
	if typeName := nameOfType(e.Type); typeName != base { // not verVer
		names = append(names, rule.JoinNames(base, typeName))
	}
	return append(names, rule.JoinNames(base, "Value"), rule.JoinNames("other", base))
}

var operationNames = map[ir.Op]string{
	ir.OpAdd: "sum", ir.OpSub: "difference", ir.OpMul: "product", ir.OpDiv: "quotient", ir.OpRem: "remainder",
	ir.OpNeg: "negated", ir.OpBitAnd: "bits", ir.OpBitOr: "bits", ir.OpBitXor: "bits", ir.OpShl: "shifted", ir.OpShr: "shifted",
	ir.OpComposite: "list",
}

// nameFor returns the best name for a variable that holds e.
func (n namer) nameFor(e *ir.Expr) string {
	switch e.Op {
	case ir.OpVar:
		if bound := n.vars[e.Var].value; e.Var.Name == ir.Unnamed && bound.local {
			return bound.key
		}
		return identifier(e.Var.Name)
	case ir.OpField:
		if valid, _, _ := types.LookupFieldOrMethod(e.Args[0].Type, false, nil, "Valid"); valid != nil && valid != e.Object {
			return n.nameFor(e.Args[0]) // note.String is the note
		}
		return identifier(e.Object.Name())
	case ir.OpGlobal:
		return identifier(e.Object.Name())
	case ir.OpLookup, ir.OpEntry, ir.OpIndex:
		return n.memberName(e)
	case ir.OpCall, ir.OpPureCall:
		return n.resultName(e)
	case ir.OpBuiltin:
		return n.builtinName(e)
	case ir.OpDeref, ir.OpAddr, ir.OpCopy, ir.OpConvert, ir.OpNonNil, ir.OpCoalesce:
		return n.nameFor(e.Args[0])
	case ir.OpLen:
		return n.nameFor(e.Args[0]) + "Len"
	case ir.OpAssert, ir.OpParsed:
		return nameOfType(e.Type)
	case ir.OpReduce:
		return n.totalName(e)
	case ir.OpFirst:
		return rule.JoinNames("first", singular(n.subjectOf(e)))
	}
	switch {
	case ir.IsCondition(e.Type) && len(e.Args) > 0:
		return n.conditionName(e)
	case e.Op == ir.OpIf:
		return nameOr(n.nameFor(e.Args[1]), n.nameFor(e.Args[2]))
	case e.Op == ir.OpLet:
		return nameOr(n.nameFor(e.Body()), n.nameFor(e.Args[0]))
	}
	return cmp.Or(operationNames[e.Op], ir.Unnamed)
}

func nameOr(name, fallback string) string {
	if name == ir.Unnamed {
		return fallback
	}
	return name
}

// memberName names an element after its key if that is constant text, and otherwise after its collection.
func (n namer) memberName(element *ir.Expr) string {
	key, _ := element.Args[1].Text()
	collection := n.nameFor(element.Args[0])
	if _, isList := element.Type.Underlying().(*types.Slice); !isList {
		collection = singular(collection)
	}
	return nameOr(identifier(key), collection)
}

// totalName names a count, a sum or an extreme: itemCount, priceSum, maxWeight.
func (n namer) totalName(reduce *ir.Expr) string {
	term := reduce.Body()
	for term.Op == ir.OpEach || term.Op == ir.OpWhere || term.Op == ir.OpLet {
		term = term.Body()
	}
	subject := singular(n.subjectOf(reduce.Body()))
	if reduce.Key != nil {
		return rule.JoinNames(reduce.Var.Name, nameOr(n.subjectOf(term), subject))
	}
	return rule.JoinNames(subject, reduce.Var.Name)
}

// resultName names what a call returns: GetOptions gives options, and strconv.Atoi(port) gives port.
func (n namer) resultName(call *ir.Expr) string {
	if call.Object == nil {
		return rule.JoinNames(n.nameFor(call.Args[0]), "Result")
	}
	name := call.Object.Name()
	isConversion := name == "Atoi" || strings.HasPrefix(name, "Parse") || name == "Get" || name == "Load"
	if isConversion && len(call.Args) > 0 {
		return n.nameFor(call.Args[0])
	}
	if made, isNew := strings.CutPrefix(name, "New"); isNew && call.Object.Pkg() != nil {
		name = call.Object.Pkg().Name() + made
	}
	return nameOr(identifier(strings.TrimPrefix(name, "Get")), nameOfType(call.Type))
}

func (n namer) builtinName(e *ir.Expr) string {
	if _, ok := plan.AsWhereCall(e); ok {
		return whereName(e)
	}
	switch e.Builtin {
	case ir.ValueKey, ir.ValueIndex, ir.ValueAt, ir.GenjiElem:
		return n.memberName(e)
	case ir.ValueLen, ir.ValueListLen, ir.ValueMapLen:
		return n.nameFor(e.Args[0]) + "Len"
	case plan.TallySum:
		return "sum"
	case plan.CutPrefix:
		return "afterPrefix"
	case plan.CutSuffix:
		return "beforeSuffix"
	case plan.CutThrough:
		return "rest"
	case ir.GenjiAdd:
		return "sum"
	}
	return n.nameFor(e.Args[0])
}

// nameOfType returns a word for the values of t.
func nameOfType(t types.Type) string {
	if pointee := ir.Pointee(t); pointee != nil {
		t = pointee
	}
	named, isNamed := types.Unalias(t).(*types.Named)
	switch {
	case ir.IsNumber(t) && (!isNamed || t == ir.NumType):
		return "number"
	case isNamed:
		return identifier(named.Obj().Name())
	case ir.IsString(t):
		return "text"
	}
	return ir.Unnamed
}

// subjectOf returns the name of the first field, key or variable that e is about.
func (n namer) subjectOf(e *ir.Expr) string {
	subject := ir.Unnamed
	ir.Walk(e, func(x *ir.Expr) bool {
		isNamed := x.Op == ir.OpField || x.Op == ir.OpGlobal || x.Op == ir.OpLookup || x.Op == ir.OpEntry || x.Op == ir.OpVar
		if subject == ir.Unnamed && isNamed {
			subject = n.nameFor(x)
		}
		return subject == ir.Unnamed
	})
	return subject
}

// conditionName names a variable that tells whether cond holds.
func (n namer) conditionName(cond *ir.Expr) string {
	switch cond.Op {
	case ir.OpExists:
		return rule.JoinNames("found", singular(n.nameFor(cond.Args[0])))
	case ir.OpIsNull:
		return rule.JoinNames("has", n.nameFor(cond.Args[0]))
	}
	return n.subjectOf(cond) + "Matches"
}

// elementNames returns the names that suit the element of a loop.
func (n namer) elementNames(loop *ir.Expr) []string {
	over := n.nameFor(loop.Args[0])
	names := []string{singular(over), rule.JoinNames(over, "Elem"), rule.JoinNames("other", singular(over))}
	if singular(over) == over && ir.IsIterator(loop.Args[0].Type) {
		names[0] = "elem"
	}
	if loop.Var.Name != ir.Unnamed {
		names = append([]string{loop.Var.Name}, names...)
	}
	if ir.IsInteger(loop.Args[0].Type) {
		return indexNames
	}
	return names
}

var indexNames = []string{"i", "j", "k", "index"}

// keyNames returns the names that suit the key or index of a loop.
func (n namer) keyNames(loop *ir.Expr) []string {
	names := indexNames
	if ir.HasKeys(loop.Args[0].Type) {
		names = []string{"key", rule.JoinNames(n.nameFor(loop.Args[0]), "Key")}
	}
	if loop.Key != nil && loop.Key.Name != loop.Var.Name {
		return append([]string{loop.Key.Name}, names...)
	}
	return names
}

// singular turns roles into role. It leaves alone what does not look like an English plural.
func singular(name string) string {
	switch {
	case len(name) <= 2 || strings.HasSuffix(name, "ss") || strings.HasSuffix(name, "us"):
		return name
	case strings.HasSuffix(name, "ies"):
		return strings.TrimSuffix(name, "ies") + "y"
	case strings.HasSuffix(name, "sses"), strings.HasSuffix(name, "xes"):
		return strings.TrimSuffix(name, "es")
	}
	return strings.TrimSuffix(name, "s")
}

// maxNameLength keeps a long key from making a long variable name.
const maxNameLength = 32

// identifier makes a local name of any text: Content-Type gives contentType, and URLPath gives urlPath.
func identifier(text string) string {
	if len(text) > maxNameLength {
		return ir.Unnamed
	}
	name := ""
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return keepInName(r) < 0 }) {
		name = rule.JoinNames(name, word)
	}
	if first, _ := utf8.DecodeRuneInString(name); !unicode.IsLetter(first) {
		return ir.Unnamed
	}
	rest := strings.TrimLeftFunc(name, unicode.IsUpper)
	capitals := []rune(strings.TrimSuffix(name, rest))
	if next, _ := utf8.DecodeRuneInString(rest); len(capitals) > 1 && unicode.IsLower(next) && rest != "s" {
		capitals, rest = capitals[:len(capitals)-1], string(capitals[len(capitals)-1])+rest // that capital starts the next word
	}
	return strings.ToLower(string(capitals)) + rest
}

// keepInName is a mapping for strings.Map that drops all but letters and digits.
func keepInName(r rune) rune {
	if unicode.IsLetter(r) || unicode.IsDigit(r) {
		return r
	}
	return -1
}
