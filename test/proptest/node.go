package proptest

import (
	"fmt"
	"slices"
	"strings"
)

// Node is a rule, or a part of one.
type Node struct {
	// Op is an operator or built-in as it is spelled, or one of: literal, var,
	// field, index, list, neg, range, call, method, iterator, "?", and "not in", "contains any" and their like.
	Op   string
	Args []*Node

	Text  string // a literal's spelling, a name, a loop's variables or a range's two operators
	Value any    // of a literal; for a sum, its zero
}

const rowName = "r"

func op(name string, args ...*Node) *Node { return &Node{Op: name, Args: args} }

func named(name, text string, args ...*Node) *Node { return &Node{Op: name, Text: text, Args: args} }

// path returns the fields, separated by dots, of from.
func path(from *Node, fields string) *Node {
	for name := range strings.SplitSeq(fields, ".") {
		from = named("field", name, from)
	}
	return from
}

func field(fields string) *Node { return path(named("var", rowName), fields) }

// has reports whether n or any node within it passes the test.
func (n *Node) has(test func(*Node) bool) bool {
	return test(n) || slices.ContainsFunc(n.Args, func(arg *Node) bool { return arg.has(test) })
}

// String returns the rule's text, with every operation in parentheses.
func (n *Node) String() string {
	args := make([]string, len(n.Args))
	for i, arg := range n.Args {
		args[i] = arg.String()
	}
	switch n.Op {
	case "literal", "var":
		return n.Text
	case "field":
		return strings.TrimPrefix(args[0]+"."+n.Text, rowName+".")
	case "index":
		return args[0] + "[" + args[1] + "]"
	case "list":
		return "[" + strings.Join(args, ", ") + "]"
	case "call", "iterator":
		return "proptest." + n.Text + "(" + strings.Join(args, ", ") + ")"
	case "method":
		return args[0] + ".Get" + n.Text + "(" + args[1] + ")"
	case "len", "abs":
		return n.Op + "(" + args[0] + ")"
	case "exists", "forall", "count", "sum", "min", "max":
		return fmt.Sprintf("%s(%s in %s: %s)", n.Op, n.Text, args[0], args[1])
	case "?":
		return fmt.Sprintf("(%s ? %s : %s)", args[0], args[1], args[2])
	case "let":
		return fmt.Sprintf("(let %s = %s; %s)", n.Text, args[0], args[1])
	case "neg":
		return "(-" + args[0] + ")"
	case "not", "!":
		return "(" + n.Op + " " + args[0] + ")"
	case "is null", "is not null":
		return "(" + args[0] + " " + n.Op + ")"
	case "between", "not between":
		return fmt.Sprintf("(%s %s %s and %s)", args[0], n.Op, args[1], args[2])
	case "in", "not in":
		if n.Args[1].Op == "??" { // in parentheses it would be a list of one
			args[1] = args[1][1 : len(args[1])-1]
		}
	case "range":
		first, second, _ := strings.Cut(n.Text, " ")
		return fmt.Sprintf("(%s %s %s %s %s)", args[0], first, args[1], second, args[2])
	}
	return "(" + strings.Join(args, " "+n.Op+" ") + ")"
}
