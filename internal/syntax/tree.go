package syntax

import (
	"fmt"
	"strings"
)

// Tree returns n, a tree of dialect d, one node a line, each indented below its
// parent and each ending in a newline. Parentheses show only in the shape.
func (d Dialect) Tree(n Node) string {
	w := treeWriter{dialect: d}
	w.node(n, "")
	return w.String()
}

const treeIndent = "  "

type treeWriter struct {
	strings.Builder
	dialect Dialect
}

func (w *treeWriter) node(n Node, indent string) {
	switch n := Unparen(n).(type) {
	case *Abstraction:
		w.branch(indent, "abstraction")
		indent += treeIndent
		for _, b := range n.Bindings {
			w.branch(indent, "variable "+b.Name.Name, b.Domain)
		}
		if n.Where != nil {
			w.branch(indent, "where", n.Where)
		}
		w.node(n.Body, indent)
	case *Definitions:
		for _, def := range n.Defs {
			w.branch(indent, "def "+def.Name.Name, def.Body)
		}
	default:
		w.branch(indent, w.label(n), Children(n)...)
	}
}

// branch writes a line, and below it the children that are present.
func (w *treeWriter) branch(indent, label string, children ...Node) {
	w.WriteString(indent + label + "\n")
	for _, child := range children {
		if child != nil {
			w.node(child, indent+treeIndent)
		}
	}
}

// label describes n apart from its children.
func (w *treeWriter) label(n Node) string {
	kind := strings.ToLower(strings.TrimPrefix(fmt.Sprintf("%T", n), "*syntax."))
	switch n := n.(type) {
	case *Bool, *Int, *Float, *String, *Duration, *Name, *Placeholder, *Char, *Symbol:
		return kind + " " + w.dialect.Format(n)
	case *Assertion:
		return kind + " " + n.Type
	case *Unary:
		return string(n.Op)
	case *Binary:
		return strings.TrimSpace(w.dialect.Spell(n.Op) + " " + string(n.Each))
	case *Junction:
		return string(n.Op)
	case *Quantifier:
		return string(n.Op)
	case *Chain:
		return fmt.Sprint("range ", n.Ops)
	case *Application:
		if n.Partial {
			return "partial " + kind
		}
	}
	return kind
}
