package typecheck

import (
	"go/constant"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/ir"
	"github.com/exprgen/exprgen/internal/source/rule"
	"github.com/exprgen/exprgen/internal/symbol"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/parser"
	"github.com/exprgen/exprgen/typecheck/internal/field"
	"github.com/exprgen/exprgen/typecheck/internal/lower"
)

// Candidates returns what could stand in the place of the name or the string that an offset of a
// parsed rule is in. For a string they are texts without quotes.
func Candidates(file *rule.File, r *rule.Rule, offset int) (candidates []symbol.Symbol) {
	c := newInspector(file, r)
	walk(r.Expr, place{}, func(n syntax.Node, at place) {
		if span := n.Extent(); offset < span.Start || offset >= span.End {
			return
		}
		_, base := memberOf(n, at.parent())
		typed := strings.TrimLeft(r.Text.Source[n.Extent().Start:offset], "`\"'")
		switch n := n.(type) {
		case *syntax.Assertion:
			for _, word := range c.typeWords(n) {
				if word.Start <= offset && offset < word.End {
					candidates = c.typesFor(word.qualifier)
				}
			}
		case *syntax.Placeholder:
			candidates = c.parameters()[min(1, len(c.params)):]
		case *syntax.String:
			candidates = c.textsFor(n, base, at, typed)
		case *syntax.Name:
			if base != nil {
				candidates = c.membersOf(base, typed)
			} else if !slices.Contains(at.variables, n) { // else the user is choosing a name
				candidates = append(c.enumFor(n, at), c.inScope(at, typed)...)
			}
		}
	})
	return candidates
}

// membersOf returns what can follow base and a dot. typed is the start of the name.
func (c *checker) membersOf(base syntax.Node, typed string) (members []symbol.Symbol) {
	o := c.operandOf(base)
	if qualifier, isName := base.(*syntax.Name); isName && c.rule.Dialect == syntax.Default && c.mayBePackage(qualifier, o) {
		if pkg := c.file.Import(qualifier.Name); pkg != nil {
			return c.valuesOf(pkg)
		}
	}
	if o.Node == nil || o.IsLiteral() {
		return nil
	}
	if o.Stored != nil && isSQLNull(o.Stored.Type) {
		members = c.fieldSymbols(o.Stored.Type, typed, false)
	}
	for _, t := range []types.Type{o.Whole().Type, o.Type} { // a wrapper, and then its value
		if t != nil {
			members = slices.Concat(members, c.fieldSymbols(t, typed, false), c.methodSymbols(t))
		}
	}
	return symbol.Distinct(members)
}

// mayBePackage reports whether a name means nothing that would hide a package. In a rule over a map, any name is a key.
func (c *checker) mayBePackage(n *syntax.Name, o operand) bool {
	return o.Node == nil || c.rowHasKeys() && o.Stored != nil && o.Stored.Op != ir.OpVar && c.notes.objects[n.Span] == nil
}

// namesFor returns a field's names, with those first that go on from what is typed.
// Of those a tag's name wins, unless what is typed starts as a Go name does.
func namesFor(f field.Field, typed string) []string {
	names := slices.Clone(f.Names)
	if token.IsExported(typed) {
		slices.Reverse(names)
	}
	isOther := func(name string) bool { return !strings.HasPrefix(field.LooseName(name), field.LooseName(typed)) }
	return append(slices.DeleteFunc(slices.Clone(names), isOther), names...)
}

// fieldSymbols returns each field of t once, under the best of its names that can be written.
func (c *checker) fieldSymbols(t types.Type, typed string, isBare bool) (symbols []symbol.Symbol) {
	fields := c.fieldsOf(t)
	if fields == nil {
		return nil
	}
	for _, f := range fields.All {
		names := namesFor(f, typed)
		if c.rule.Dialect == syntax.Milvus && isBare {
			if names = []string{f.MilvusColumn()}; f.WhyNoMilvusColumn() != "" || f.IsMilvusVector() {
				continue
			}
		}
		for _, name := range names {
			meant, spelled := c.findField(fields, name), c.spell(name, isBare)
			if isHidden := isBare && c.rule.Dialect != syntax.Milvus && c.paramNamed(name) != nil; spelled != "" && !isHidden && len(meant) == 1 && meant[0].Object() == f.Object() {
				s := c.declared(f.Object(), operand{})
				s.Name = spelled
				symbols = append(symbols, s)
				break
			}
		}
	}
	return symbols
}

// spell returns a name as the dialect must have it, or "" if it cannot. After a dot, a keyword is a name too.
func (c *checker) spell(name string, isBare bool) string {
	for _, spelled := range []string{name, "`" + name + "`"} {
		prefix := ""
		if !isBare {
			prefix = "x."
		}
		tokens := parser.Tokens(c.rule.Dialect, prefix+spelled)
		if last := len(tokens) - 1; last == len(prefix) && tokens[last].Kind == syntax.NameToken && tokens[last].End == len(prefix+spelled) {
			return spelled
		}
	}
	return ""
}

func (c *checker) methodSymbols(t types.Type) (symbols []symbol.Symbol) {
	if c.rule.Dialect != syntax.Default {
		return nil
	}
	if !types.IsInterface(t) {
		t = types.NewPointer(t)
	}
	for method := range types.NewMethodSet(t).Methods() {
		if c.isUsable(method.Obj()) {
			symbols = append(symbols, c.declared(method.Obj(), operand{}))
		}
	}
	return symbols
}

// isUsable reports whether the rule may name an object, and could call it if it is a function.
func (c *checker) isUsable(object types.Object) bool {
	fn, isFunction := object.(*types.Func)
	if !isFunction {
		return isValue(object) && c.accessible(object)
	}
	results := fn.Signature().Results()
	hasStatus := results.Len() == 2 && (isError(results.At(1).Type()) || ir.IsBool(results.At(1).Type()))
	return c.accessible(fn) && fn != c.rule.Func && (results.Len() == 1 || hasStatus)
}

func (c *checker) valuesOf(pkg *types.Package) (symbols []symbol.Symbol) {
	for _, name := range pkg.Scope().Names() {
		if object := pkg.Scope().Lookup(name); c.isUsable(object) {
			symbols = append(symbols, c.declared(object, operand{}))
		}
	}
	return symbols
}

func (c *checker) packageSymbols() (symbols []symbol.Symbol) {
	for _, name := range slices.Sorted(maps.Values(c.file.ImportNames)) {
		symbols = append(symbols, symbol.Symbol{Kind: symbol.Package, Name: name})
	}
	return symbols
}

func (c *checker) parameters() (symbols []symbol.Symbol) {
	for _, param := range c.params {
		if s, ok := c.parameterSymbol(param.Name); ok {
			symbols = append(symbols, s)
		}
	}
	return symbols
}

// inScope returns the bare names, less those that an earlier one hides.
func (c *checker) inScope(at place, typed string) (symbols []symbol.Symbol) {
	for _, v := range slices.Backward(at.variables) {
		if v.Name != "_" {
			symbols = append(symbols, c.described(symbol.Symbol{Kind: symbol.Variable, Name: v.Name}, c.operandOf(v)))
		}
	}
	symbols = append(symbols, c.fieldSymbols(c.rowType(), typed, true)...)
	for i, param := range c.parameters() {
		if c.rule.Dialect != syntax.Milvus {
			symbols = append(symbols, param)
		} else if param.Name = "{" + param.Name + "}"; i > 0 {
			symbols = append(symbols, param)
		}
	}
	if c.rule.Dialect == syntax.Default {
		symbols = slices.Concat(symbols, c.methodSymbols(c.rowType()), c.valuesOf(c.file.Package), c.packageSymbols())
	}
	return symbol.Distinct(symbols)
}

// textsFor returns the keys or the enum values that the string n may hold.
func (c *checker) textsFor(n *syntax.String, base syntax.Node, at place, typed string) (texts []symbol.Symbol) {
	if o := c.operandOf(base); base != nil && o.Kind == lower.KindStruct {
		texts = c.fieldSymbols(o.Whole().X.Type, typed, false)
		for i := range texts {
			texts[i].Name = strings.Trim(texts[i].Name, "`")
		}
		return texts
	}
	for _, value := range c.enumFor(n, at) {
		if declared := value.Object.(*types.Const).Val(); declared.Kind() == constant.String {
			value.Name = constant.StringVal(declared)
			texts = append(texts, value)
		}
	}
	return texts
}

// enumFor returns the constants of the type that n is compared with: by name if the rule can name them, and else by value.
func (c *checker) enumFor(n syntax.Node, at place) (values []symbol.Symbol) {
	t := c.wantedType(n, at.ancestors)
	if t == nil || ir.IsDuration(t) {
		return nil
	}
	for _, declared := range constantsOf(t) {
		s := c.declared(declared, operand{})
		s.Kind = symbol.EnumValue
		switch qualifier := c.file.NameOf(declared.Pkg()); {
		case !c.accessible(declared) || declared.Val().Kind() == constant.Unknown:
			continue
		case c.rule.Dialect != syntax.Default || qualifier != "" && c.file.Import(qualifier) != declared.Pkg():
			s.Name = declared.Val().ExactString()
		case qualifier != "":
			s.Name = qualifier + "." + s.Name
		default:
			s.Name = field.Spell(s.Name)
		}
		values = append(values, s)
	}
	return values
}

// wantedType returns the type of what stands opposite n in a test, or nil.
func (c *checker) wantedType(n syntax.Node, ancestors []syntax.Node) types.Type {
	for _, parent := range slices.Backward(ancestors) {
		var other syntax.Node
		switch p := parent.(type) {
		case *syntax.Paren, *syntax.List:
		case *syntax.Junction:
			if p.Op != syntax.Union {
				return nil
			}
		case *syntax.Between:
			other = p.X
		case *syntax.Binary:
			if other = p.X; p.X == n {
				other = p.Y
			}
		default:
			return nil
		}
		if o := c.operandOf(other); other != nil {
			if o.X == nil {
				return nil
			}
			if o.Kind == lower.KindList || o.Kind == lower.KindMap {
				key, elem := ir.Members(o.X.Type)
				return map[lower.Kind]types.Type{lower.KindList: elem, lower.KindMap: key}[o.Kind]
			}
			return o.X.Type
		}
		n = parent
	}
	return nil
}
