// Package milvusclient tests the filter directive on the real Go client of Milvus. No server is contacted.
// It is a module of its own, so that the client stays out of the generator's go.mod.
package milvusclient

import (
	"time"

	client "github.com/milvus-io/milvus/client/v2/milvusclient"
)

// Book is a row.
type Book struct {
	Pages int64  `milvus:"name:pages"`
	Title string `milvus:"name:title"`
}

type level int

// sent returns options whose values the client can send.
func sent() []client.QueryOption {
	//exprgen:filter Book milvus
	return []client.QueryOption{
		client.NewQueryOption("books").WithFilter("pages > {x}").WithTemplateParam("x", int8(1)),
		client.NewQueryOption("books").WithFilter("title == {x}").WithTemplateParam("x", "a"),
		client.NewQueryOption("books").WithFilter("pages in {x}").WithTemplateParam("x", []level{1}),
	}
}

// refused returns options whose values the client cannot send.
func refused() []client.QueryOption {
	//exprgen:allow milvus-server
	//exprgen:filter Book milvus
	return []client.QueryOption{
		client.NewQueryOption("books").WithFilter("pages > {bad}").WithTemplateParam("bad", level(1)),
		client.NewQueryOption("books").WithFilter("pages > {bad}").WithTemplateParam("bad", time.Second),
		client.NewQueryOption("books").WithFilter("pages > {bad}").WithTemplateParam("bad", uint(1)),
		client.NewQueryOption("books").WithFilter("pages > {bad}").WithTemplateParam("bad", new(1)),
		client.NewQueryOption("books").WithFilter("pages in {bad}").WithTemplateParam("bad", [1]int{1}),
		client.NewQueryOption("books").WithFilter("pages in {bad}").WithTemplateParam("bad", []any{1}),
	}
}

// OtherCalls returns the other options that take a filter, each with a fault for the directive to find.
func OtherCalls() []any {
	//exprgen:allow milvus-server
	//exprgen:filter Book milvus
	return []any{
		client.NewSearchOption("books", 1, nil).WithFilter("pages > {bad}").WithTemplateParam("bad", uint(1)),
		client.NewAnnRequest("vector", 1).WithFilter("pages > {bad}").WithTemplateParam("bad", uint(1)),
		client.NewSearchIteratorOption("books", nil).WithFilter("pages > {bad}").WithTemplateParam("bad", uint(1)),
		client.NewQueryIteratorOption("books").WithFilter("pages > {bad}"),
		client.NewDeleteOption("books").WithExpr("pages > {bad}"),
	}
}
