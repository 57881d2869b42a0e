package directive

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"sort"
	"strconv"
	"unicode/utf8"

	"github.com/exprgen/exprgen/internal/source/rule"
)

// Constants that double each other give a huge text from a few lines of Go.
// These limits are many times what a list of 100,000 values needs.
const (
	maxTextBytes = 32 << 20
	maxTextParts = 1 << 20
)

// concatenation evaluates a constant string, and remembers where each of its
// bytes was written.
type concatenation struct {
	*packageReader
	value     []byte
	stretches []stretch
	parts     int
	named     []*types.Const
	isNamed   map[*types.Const]bool
}

// stretch says where the text from offset up to the next stretch was written.
type stretch struct {
	offset   int
	pos      token.Pos
	verbatim bool // byte for byte; otherwise all of it stands at pos
}

// add appends the value of a constant string expression. It reports false once
// the text is past a limit.
func (c *concatenation) add(expr ast.Expr) bool {
	if c.parts++; c.parts > maxTextParts {
		return false
	}
	switch e := ast.Unparen(expr).(type) {
	case *ast.BinaryExpr:
		return c.add(e.X) && c.add(e.Y)
	case *ast.BasicLit:
		c.addLiteral(e)
	default:
		if inner := c.follow(e); inner != nil {
			return c.add(inner)
		}
		c.mark(e.Pos(), false)
		c.value = append(c.value, constant.StringVal(c.Info.Types[expr].Value)...)
	}
	return len(c.value) <= maxTextBytes
}

// follow returns the expression that a name or a conversion gets its string
// from, or nil if that is not written in this package.
func (c *concatenation) follow(expr ast.Expr) ast.Expr {
	var inner ast.Expr
	switch e := expr.(type) {
	case *ast.Ident:
		c.noteConstant(e)
		inner = c.constants.values[c.Info.Uses[e]]
	case *ast.SelectorExpr:
		c.noteConstant(e.Sel)
	case *ast.CallExpr:
		if c.Info.Types[e.Fun].IsType() {
			inner = e.Args[0]
		}
	}
	if !c.isString(inner) {
		return nil
	}
	return inner
}

func (c *concatenation) noteConstant(name *ast.Ident) {
	if obj, ok := c.Info.Uses[name].(*types.Const); ok && !c.isNamed[obj] {
		if c.isNamed == nil {
			c.isNamed = map[*types.Const]bool{}
		}
		c.named = append(c.named, obj)
		c.isNamed[obj] = true
	}
}

func (c *concatenation) addLiteral(lit *ast.BasicLit) {
	c.mark(lit.Pos()+1, true)
	if lit.Value[0] == '`' {
		c.addRaw(lit.Pos() + 1)
	} else {
		c.addQuoted(words{lit.Value, lit.Pos()}.slice(1, len(lit.Value)-1))
	}
}

// addRaw appends a raw string from the file's own bytes. Go's scanner drops carriage returns
// from the literal, which would shift the positions after them.
func (c *concatenation) addRaw(start token.Pos) {
	file := c.Fset.File(start)
	for i, b := range c.constants.source[file][file.Offset(start):] {
		switch b {
		case '`':
			return
		case '\r':
			c.mark(start+token.Pos(i+1), true)
		default:
			c.value = append(c.value, b)
		}
	}
}

func (c *concatenation) addQuoted(rest words) {
	for rest.text != "" {
		r, multibyte, tail, err := strconv.UnquoteChar(rest.text, '"')
		if err != nil {
			return // not reached: go/types gave the literal a value
		}
		escaped := rest.text[0] == '\\'
		if escaped {
			c.mark(rest.pos, false)
		}
		if multibyte {
			c.value = utf8.AppendRune(c.value, r)
		} else {
			c.value = append(c.value, byte(r))
		}
		rest = rest.from(len(rest.text) - len(tail))
		if escaped {
			c.mark(rest.pos, true)
		}
	}
}

func (c *concatenation) mark(pos token.Pos, verbatim bool) {
	c.stretches = append(c.stretches, stretch{len(c.value), pos, verbatim})
}

func (c *concatenation) ruleText() rule.Text {
	return rule.Text{Source: string(c.value), Position: c.locate}
}

func (c *concatenation) locate(offset int) token.Position {
	offset = min(max(offset, 0), len(c.value))
	s := c.stretches[sort.Search(len(c.stretches), func(i int) bool { return c.stretches[i].offset > offset })-1]
	if s.verbatim {
		s.pos += token.Pos(offset - s.offset)
	}
	return c.position(s.pos)
}
