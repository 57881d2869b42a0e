package plan

import "github.com/exprgen/exprgen/internal/ir"

// JSON is the plan of a rule or a set over raw JSON.
type JSON struct {
	*ir.Document

	Tests map[*ir.Expr]*ir.Expr // the plan of each test of a sieve

	// Needed, if set, has words of which a document must have one for any rule to hold.
	Needed *Words
}
