package plan

import "github.com/exprgen/exprgen/internal/ir"

// JSON is the plan of a rule or a set over raw JSON.
type JSON struct {
	*ir.Document

	// Needed, if set, has words of which a document must have one for any rule to hold.
	Needed *Words
}
