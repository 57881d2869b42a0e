package directive

import (
	"go/types"
	"slices"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/source/rule"
	"github.com/exprgen/exprgen/internal/source/rulefile"
)

func (r ruleFileReader) readSet(block *rulefile.Block) {
	notes := r.readNotes(block.Comments)
	header := r.readSetHeader(splitRule(r.words(block.Head)))
	if header == nil {
		return
	}
	header.Allow = notes.allow
	set := &rule.Set{Name: header.Func.Name(), Pos: header.Pos, Doc: notes.doc, Explain: header.Explain, JSON: header.JSON, Messages: header.Messages}
	if !r.reserve(words{set.Name, header.Func.Pos()}, set.Names()) {
		return
	}
	named := map[string]*rule.Rule{}
	for _, member := range block.Members {
		m := r.newMember(header, member)
		if !r.reserveMember(set, m, named) || member.Broken {
			continue
		}
		if m.Text = r.expression(member.Expression); r.importsAreSound(m.Text) {
			set.Rules = append(set.Rules, m)
		}
	}
	if len(set.Rules) > 0 {
		r.sets = append(r.sets, set)
	}
}

// readSetHeader returns what a set's rules have in common, or nil if that is wrong.
func (r ruleFileReader) readSetHeader(parts ruleParts) *rule.Rule {
	reported := len(r.problems)
	fn, readable := r.readSignature(parts.signature)
	if !readable {
		return nil
	}
	header, name := &rule.Rule{Func: fn, Pos: r.position(fn.Pos())}, words{fn.Name(), fn.Pos()}
	if fn.Signature().Recv() != nil {
		r.report(name, diag.Errorf(diag.Directive, "a ruleset cannot have a receiver").WithHint("make it the first parameter"))
	} else if name.text == "_" {
		r.report(name, diag.Errorf(diag.Directive, "a ruleset cannot be called _"))
	}
	if !r.readOptions(header, parts.options, setOptions) || len(r.problems) > reported || isBroken(fn) {
		return nil
	}
	return header
}

func (r ruleFileReader) newMember(header *rule.Rule, member *rulefile.Member) *rule.Rule {
	name, notes := r.words(member.Name), r.readNotes(member.Comments)
	return &rule.Rule{
		Func:       types.NewFunc(name.pos, r.Types, name.text, header.Func.Signature()),
		Pos:        r.position(name.pos),
		Dialect:    header.Dialect,
		Explain:    header.Explain,
		JSON:       header.JSON,
		Branchless: header.Branchless,
		Doc:        notes.doc,
		Allow:      slices.Concat(header.Allow, notes.allow),
	}
}

// reserveMember claims the name of a rule's constant, and adds the rule to named.
func (r ruleFileReader) reserveMember(set *rule.Set, m *rule.Rule, named map[string]*rule.Rule) bool {
	name, constant := words{m.Func.Name(), m.Func.Pos()}, set.Constant(m)
	switch earlier := named[name.text]; {
	case earlier != nil:
		r.report(name, diag.Errorf(diag.Duplicate, "%s already has a rule %s, on line %d", set.Name, name.text, earlier.Pos.Line))
	case slices.Contains(set.Names(), constant):
		r.report(name, diag.Errorf(diag.Duplicate, "a rule of a set cannot be called %s: the set itself declares %s", name.text, constant))
	case name.text == "_":
		r.report(name, diag.Errorf(diag.Directive, "a rule cannot be called _"))
	default:
		named[name.text] = m
		return r.reserve(name, []string{constant})
	}
	return false
}
