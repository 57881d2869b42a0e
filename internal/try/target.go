package try

import (
	"go/types"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/driver"
	"github.com/exprgen/exprgen/internal/source/load"
	"github.com/exprgen/exprgen/internal/source/rule"
)

// Target is what a name stands for: a rule, a method, a set, or one rule of a set.
type Target struct {
	name  string
	rules []*rule.Rule // one, unless the target is a whole set
	set   *rule.Set    // that the rules belong to, or nil

	pkg     *driver.Package
	variant load.Variant
	file    *rule.File
}

// Find returns the target that has a name, or else the reason why none can be run.
// The packages must have no errors.
func Find(packages []*driver.Package, name string) (*Target, []diag.Diagnostic) {
	var names []string
	for _, t := range targetsOf(packages) {
		if t.name != name {
			names = append(names, t.name)
			continue
		}
		if problems := t.checkRow(); len(problems) > 0 {
			return nil, problems
		}
		return t, nil
	}
	problem := diag.Errorf(diag.UnknownName, "no rule or rule set in this package is named %s", name)
	if nearest := diag.Nearest(name, names); nearest != "" {
		problem = problem.WithSuggestion(nearest)
	} else {
		problem.Hint = listNames(names)
	}
	return nil, []diag.Diagnostic{{Problem: problem}}
}

// maxListed is how many names a hint lists.
const maxListed = 20

func listNames(names []string) string {
	if len(names) == 0 {
		return "this directory has no rules; run try in that of their package, with the -tags that they need"
	}
	if len(names) > maxListed {
		names = append(names[:maxListed:maxListed], "...")
	}
	return "the package has " + strings.Join(names, ", ")
}

// targetsOf puts the rules of sets last, since they can be thousands.
func targetsOf(packages []*driver.Package) []*Target {
	var declared, members []*Target
	for _, pkg := range packages {
		for _, variant := range pkg.Variants {
			for _, f := range variant.Files {
				if !variant.Generates(f) {
					continue
				}
				target := func(name string, set *rule.Set, rules ...*rule.Rule) *Target {
					return &Target{name: name, rules: rules, set: set, pkg: pkg, variant: variant, file: f}
				}
				for _, r := range f.Rules {
					declared = append(declared, target(r.FullName(), nil, r))
				}
				for _, set := range f.Sets {
					declared = append(declared, target(set.Name, set, set.Rules...))
					for _, r := range set.Rules {
						members = append(members, target(set.Name+"."+r.Func.Name(), set, r))
					}
				}
			}
		}
	}
	return append(declared, members...)
}

func (t *Target) isWholeSet() bool { return t.set != nil && t.name == t.set.Name }

// params returns the row and the further parameters, which the rules of a set share.
func (t *Target) params() []*types.Var { return t.rules[0].Params() }

// declaration returns a parameter as it is written in the signature.
func (t *Target) declaration(param *types.Var) string {
	return param.Name() + " " + types.TypeString(param.Type(), t.file.NameOf)
}

// checkRow reports a target whose first parameter can never be read from JSON.
func (t *Target) checkRow() []diag.Diagnostic {
	var problem diag.Problem
	switch params := t.params(); {
	case len(params) == 0:
		problem = diag.Errorf(diag.Type, "cannot try %s: it has no parameter to take a row", t.name)
	case !isDecodable(params[0].Type()):
		problem = diag.Errorf(diag.Type, "cannot try %s: rows go to its first parameter, and JSON cannot fill %s", t.name, t.declaration(params[0]))
	default:
		return nil
	}
	return []diag.Diagnostic{{Pos: t.rules[0].Pos, Problem: problem}}
}
