package directive

import (
	"go/scanner"
	"go/token"
	"maps"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/source/rule"
	"github.com/exprgen/exprgen/internal/syntax"
)

// ruleParts is a rule directive, split.
//
//	rule = signature { option } [ ":" expression ] .
type ruleParts struct {
	signature, options, expression words
	hasColon                       bool
}

func (f *fileReader) readRule(g *group, args words) {
	reported := len(f.problems)
	parts := splitRule(args)
	r := f.declareRule(parts)
	if r == nil {
		return
	}
	r.Allow = g.allow
	if parts.hasColon {
		r.Text = f.text(parts.expression)
	} else {
		f.readConstant(r, g, args)
	}
	if !f.isSoundRule(r, reported) {
		return
	}
	f.rules = append(f.rules, r)
	g.rules = append(g.rules, r)
	if parts.hasColon {
		g.inline = append(g.inline, inlineRule{r, args.pos})
	}
}

// declareRule returns a rule with no text yet, or nil if its signature or options are unreadable.
func (f *fileReader) declareRule(parts ruleParts) *rule.Rule {
	reported := len(f.problems)
	fn, readable := f.readSignature(parts.signature)
	if fn != nil {
		f.declare(fn)
	}
	if !readable {
		return nil
	}
	r := &rule.Rule{Func: fn, Pos: f.position(fn.Pos())}
	if !f.readOptions(r, parts.options, options) {
		return nil
	}
	if len(f.problems) == reported {
		f.reserve(words{fn.Name(), fn.Pos()}, r.OptionNames())
	}
	return r
}

// isSoundRule reports whether r can be compiled. reported is the number of problems before r was read.
func (f *fileReader) isSoundRule(r *rule.Rule, reported int) bool {
	return f.importsAreSound(r.Text) && len(f.problems) == reported && !isBroken(r.Func)
}

// splitRule splits a directive at its first colon token, since a Go signature has none. The
// signature ends with the parenthesis that closes the first list after the rule's name.
func splitRule(args words) ruleParts {
	var s scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(args.text))
	s.Init(file, []byte(args.text), nil, 0)

	parts, headEnd, signatureEnd := ruleParts{}, len(args.text), -1
	for depth, named := 0, false; !parts.hasColon; {
		pos, tok, _ := s.Scan()
		switch offset := file.Offset(pos); tok {
		case token.EOF:
			return parts.withHead(args, signatureEnd)
		case token.COLON, token.DEFINE:
			parts.hasColon, parts.expression, headEnd = true, args.from(offset+1).trim(), offset
		case token.IDENT:
			named = named || depth == 0
		case token.LPAREN, token.LBRACK:
			depth++
		case token.RPAREN, token.RBRACK:
			if depth--; depth == 0 && named && tok == token.RPAREN && signatureEnd < 0 {
				signatureEnd = offset + 1
			}
		}
	}
	return parts.withHead(args.slice(0, headEnd), signatureEnd)
}

// withHead splits the text before the colon. If the end of the signature was not
// found, all of it goes to Go's parser, which says what is wrong.
func (p ruleParts) withHead(head words, signatureEnd int) ruleParts {
	if signatureEnd < 0 {
		signatureEnd = len(head.text)
	}
	p.signature, p.options = head.slice(0, signatureEnd).trim(), head.from(signatureEnd).trim()
	return p
}

// option is a word after a rule's signature.
type option struct {
	kind  string // a rule takes one option of each kind
	apply func(*rule.Rule)
}

var options = func() map[string]option {
	table := map[string]option{
		"batch":          {"batch form", func(r *rule.Rule) { r.Batch = rule.BatchValues }},
		"batch-pointers": {"batch form", func(r *rule.Rule) { r.Batch = rule.BatchPointers }},
		"columns":        {"column form", func(r *rule.Rule) { r.Columns = true }},
		"postgres":       {"PostgreSQL clause", func(r *rule.Rule) { r.Engines = append(r.Engines, rule.Postgres) }},
		"sqlite":         {"SQLite clause", func(r *rule.Rule) { r.Engines = append(r.Engines, rule.SQLite) }},
	}
	maps.Copy(table, commonOptions)
	return table
}()

var setOptions = func() map[string]option {
	table := map[string]option{"messages": {"messages", func(r *rule.Rule) { r.Messages = true }}}
	maps.Copy(table, commonOptions)
	return table
}()

// commonOptions are those that both a rule and a ruleset take.
var commonOptions = func() map[string]option {
	table := map[string]option{
		"explain":    {"explanation", func(r *rule.Rule) { r.Explain = true }},
		"json":       {"JSON form", func(r *rule.Rule) { r.JSON = true }},
		"branchless": {"branching", func(r *rule.Rule) { r.Branchless = true }},
	}
	maps.Copy(table, dialectOptions)
	return table
}()

var dialectOptions = func() map[string]option {
	table := map[string]option{}
	for _, dialect := range syntax.Dialects {
		if dialect != syntax.Default {
			table[string(dialect)] = option{"dialect", func(r *rule.Rule) { r.Dialect = dialect }}
		}
	}
	return table
}()

// readOptions stops at the first wrong word, since the rest may be an
// expression that lacks its colon.
func (f *fileReader) readOptions(r *rule.Rule, text words, table map[string]option) bool {
	given := map[string]string{}
	for _, word := range text.fields() {
		o, known := table[word.text]
		if !known {
			f.report(word, unknownOption(word.text, table))
			return false
		}
		if earlier, repeated := given[o.kind]; repeated {
			f.report(word, diag.Errorf(diag.Directive, "option %s conflicts with %s: a rule has one %s", word.text, earlier, o.kind))
			return false
		}
		given[o.kind] = word.text
		o.apply(r)
	}
	return true
}

func unknownOption(word string, table map[string]option) diag.Problem {
	if _, forRules := options[word]; forRules {
		return diag.Errorf(diag.Directive, "a ruleset cannot take the option %s", word).WithHint("it takes only a dialect, branchless, explain, json and messages")
	}
	if _, forSets := setOptions[word]; forSets {
		return diag.Errorf(diag.Directive, "only a ruleset takes the option %s", word)
	}
	if word == "bool" || word == "error" || strings.HasPrefix(word, "(") {
		return diag.Errorf(diag.Directive, "a rule's signature has no result").WithHint("leave it out: every rule returns bool")
	}
	known := slices.Sorted(maps.Keys(table))
	problem := suggesting(diag.Errorf(diag.Directive, "unknown option %s", word), word, known)
	if problem.Fix != "" {
		return problem
	}
	return problem.WithHint("the options are %s; an expression follows a colon", strings.Join(known, ", "))
}
