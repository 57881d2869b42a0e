package syntax

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// Format is Default.Format.
func Format(n Node) string { return Default.Format(n) }

// Format returns n, a tree of dialect d, with one pair of parentheses around
// every operation. Parsing the result in d gives n again, apart from its Paren
// nodes and the nesting of its Junctions.
func (d Dialect) Format(n Node) string {
	f := formatter{dialect: d, bareNames: d == Milvus || d == Rel, groupsAfterIn: d == Milvus || d == Rel}
	f.node(n)
	return f.String()
}

type formatter struct {
	strings.Builder
	dialect       Dialect
	bareNames     bool // the language has no way to quote a name
	groupsAfterIn bool // parentheses after "in" make no list
}

func (f *formatter) text(parts ...string) {
	for _, part := range parts {
		f.WriteString(part)
	}
}

func (f *formatter) node(n Node) {
	if !f.isOperation(Unparen(n)) {
		f.bare(n)
		return
	}
	f.text("(")
	f.bare(n)
	f.text(")")
}

func (f *formatter) isOperation(n Node) bool {
	switch n.(type) {
	case *Unary, *Binary, *Junction, *Chain, *Between, *Abstraction, *Let:
		return true
	case *Conditional:
		return f.dialect != Rel // whose "if" and "end" enclose it
	}
	return false
}

// bare writes n without parentheses of its own.
func (f *formatter) bare(n Node) {
	switch n := Unparen(n).(type) {
	case *List:
		f.list("[", n.Elems, "]")
	case *Document:
		f.document(n)
	case *Name:
		f.text(quoteUnless(f.bareNames || isPlainName(n.Name), n.Name))
	case *Select:
		f.receiver(n.X)
		f.text(".", quoteUnless(f.bareNames || isIdentifier(n.Name.Name), n.Name.Name))
	case *Index:
		f.receiver(n.X)
		f.list("[", []Node{n.Index}, "]")
	case *Assertion:
		f.receiver(n.X)
		f.text(".(", n.Type, ")")
	case *Call:
		f.receiver(n.Func)
		f.list("(", n.Args, ")")
	case *Unary:
		f.unary(n)
	case *Binary:
		f.binary(n)
	case *Junction:
		f.junction(n)
	case *Chain:
		f.infix(n.Operands, n.Ops...)
	case *Between:
		f.infix(Children(n), "between", And)
	case *Quantifier:
		f.quantifier(n)
	case *Application:
		f.application(n)
	case *Abstraction:
		f.abstraction(n)
	case *Conditional:
		f.conditional(n)
	case *Let:
		f.optional("let ", n.Name)
		f.optional(" = ", n.Value)
		f.optional("; ", n.Body)
	case *Definitions:
		f.definitions(n)
	default:
		f.text(leaf(n))
	}
}

func (f *formatter) list(open string, elems []Node, closer string) {
	f.text(open)
	for i, elem := range elems {
		if i > 0 {
			f.text(", ")
		}
		f.node(elem)
	}
	f.text(closer)
}

func (f *formatter) document(n *Document) {
	f.text("{")
	for i, key := range n.Keys {
		if i > 0 {
			f.text(", ")
		}
		if isPlainName(key.Name) {
			f.text(key.Name, ": ")
		} else {
			f.text(strconv.Quote(key.Name), ": ")
		}
		f.node(n.Values[i])
	}
	f.text("}")
}

// receiver writes the operand of a suffix. A number would swallow the dot.
func (f *formatter) receiver(n Node) {
	switch Unparen(n).(type) {
	case *Int, *Float, *Duration:
		f.list("(", []Node{n}, ")")
	default:
		f.node(n)
	}
}

func (f *formatter) unary(n *Unary) {
	switch n.Op {
	case IsNull:
		f.node(n.X)
		f.text(" ", string(n.Op))
	case Add, Sub:
		f.text(string(n.Op))
		f.node(n.X)
	default:
		f.text(string(n.Op), " ")
		f.node(n.X)
	}
}

func (f *formatter) binary(n *Binary) {
	f.node(n.X)
	f.text(" ", f.dialect.Spell(n.Op), " ")
	switch _, applied := Unparen(n.Y).(*Application); {
	case n.Each != "":
		f.optional(string(n.Each)+" ", n.Y)
	case f.dialect == Default && (n.Op.IsTextTest() || n.Op.IsPatternTest()) && startsLikeEach(n.Y):
		f.list("(", []Node{n.Y}, ")")
	case n.Op == In && !f.groupsAfterIn && !IsOpenEnded(n.Y):
		f.bare(n.Y) // parentheses here would make a list of one
	case n.Op == Compose && applied:
		f.list("(", []Node{n.Y}, ")") // or the arguments would go to the whole composition
	default:
		f.node(n.Y)
	}
}

// startsLikeEach reports whether n starts with a name that, after a text test, would read as any or all.
func startsLikeEach(n Node) bool {
	switch n := Unparen(n).(type) {
	case *Select, *Index, *Call, *Assertion:
		first := Unparen(Children(n)[0])
		if name, ok := first.(*Name); ok {
			return strings.EqualFold(name.Name, string(Any)) || strings.EqualFold(name.Name, string(All))
		}
		return startsLikeEach(first)
	}
	return false
}

func (f *formatter) conditional(n *Conditional) {
	if f.dialect == Rel {
		f.relConditional(n)
		return
	}
	f.infix(Children(n), "?", ":")
}

func (f *formatter) infix(operands []Node, ops ...Op) {
	f.node(operands[0])
	for i, op := range ops {
		f.text(" ", string(op), " ")
		f.node(operands[i+1])
	}
}

func (f *formatter) junction(n *Junction) {
	if f.dialect == Rel {
		f.flatJunction(n)
		return
	}
	f.text(strings.Repeat("(", len(n.Terms)-2))
	f.infix(n.Terms, n.Op)
	for _, term := range n.Terms[2:] {
		f.text(") ", string(n.Op), " ")
		f.node(term)
	}
}

func (f *formatter) quantifier(n *Quantifier) {
	names := make([]string, len(n.Vars))
	for i, v := range n.Vars {
		names[i] = Format(v)
	}
	f.text(string(n.Op), "(", strings.Join(names, ", "), " in ")
	f.node(n.Source)
	f.text(": ")
	f.node(n.Body)
	f.text(")")
}

func leaf(n Node) string {
	switch n := n.(type) {
	case *Null:
		return "null"
	case *Bool:
		return strconv.FormatBool(n.Value)
	case *Int:
		return n.Value.String()
	case *Float:
		text := strconv.FormatFloat(n.Value, 'g', -1, 64)
		if !strings.ContainsAny(text, ".e") {
			text += ".0"
		}
		return text
	case *String:
		return strconv.Quote(n.Value)
	case *Duration:
		return n.Value.String()
	case *Placeholder:
		return "{" + n.Name + "}"
	case *Wildcard:
		return "_"
	case *Char:
		return strconv.QuoteRune(n.Value)
	case *Symbol:
		return ":" + n.Name
	case *Empty:
		return ""
	}
	return "<bad>"
}

// keywords are the words that the default language reserves. A test in package
// parser keeps them in step with its table.
var keywords = strings.Fields("and between false iff ilike implies in is like matches nil not null or true xor")

func isKeyword(name string) bool {
	return slices.ContainsFunc(keywords, func(keyword string) bool { return strings.EqualFold(keyword, name) })
}

func isPlainName(name string) bool { return isIdentifier(name) && !isKeyword(name) }

func isIdentifier(name string) bool {
	for i, r := range name {
		if r != '_' && !unicode.IsLetter(r) && (i == 0 || !unicode.IsDigit(r)) {
			return false
		}
	}
	return name != ""
}

func quoteUnless(plain bool, name string) string {
	if plain {
		return name
	}
	return "`" + name + "`"
}
