// Package milvus shows one filter text that serves a Milvus query and Go values alike.
package milvus

//go:generate go tool exprgen

// Product is a row of a collection.
type Product struct {
	Price    int64          `milvus:"name:price"`
	Discount *float64       `milvus:"name:discount"`
	Tags     []string       `milvus:"name:tags"`
	Extra    map[string]any `expr:"$meta"`
}

// Filter is the text to send to a server, with budget as a template parameter.
//
//exprgen:rule Matches(p *Product, budget int64) milvus
const Filter = `0 < price <= {budget} and array_contains(tags, "outdoor") and
	(discount is null or discount < 0.5) and not (colour == "pink")`
