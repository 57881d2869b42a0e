package codegen

import (
	"go/token"
	"strings"
)

// Null checks and merged tests can bring together terms that go vet rejects, and
// go test runs that check. This file recognises them as vet does, by their text.

// keyOf returns the key of an expression made of parts, which has one if they all do.
func keyOf(operator string, parts ...expr) string {
	keys := make([]string, len(parts))
	for i, part := range parts {
		if keys[i] = part.key; part.key == "" {
			return ""
		}
	}
	return operator + "(" + strings.Join(keys, ",") + ")"
}

// flatten returns the terms with those of nested uses of op in their place.
func flatten(op token.Token, terms []expr) (flat []expr) {
	for _, term := range terms {
		if term.terms != nil && term.prec == op.Precedence() {
			flat = append(flat, flatten(op, term.terms)...)
		} else {
			flat = append(flat, term)
		}
	}
	return flat
}

// withoutRedundant drops the terms of an && or || that repeat an earlier one. It
// also respells the second of x == 1 && x == 2, which vet reports as suspect, as !(x != 2).
func withoutRedundant(op token.Token, terms []expr) []expr {
	suspect := map[token.Token]token.Token{token.LAND: token.EQL, token.LOR: token.NEQ}[op]
	var kept []expr
	seen, compared, changed := map[string]bool{}, map[string]bool{}, false
	for _, term := range flatten(op, terms) {
		switch {
		case term.key == "": // a call may change what the earlier terms read
			clear(seen)
			clear(compared)
		case seen[term.key]:
			changed = true
			continue
		}
		seen[term.key] = true
		if subject := term.subject; subject != "" && strings.HasPrefix(term.key, suspect.String()) {
			if compared[subject] {
				term, changed = negated(not(term)), true
			}
			compared[subject] = true
		}
		kept = append(kept, term)
	}
	if !changed {
		return terms // grouped as they were, which decides where lines break
	}
	return kept
}
