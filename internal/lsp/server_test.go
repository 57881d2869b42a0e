package lsp

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sourcegraph/jsonrpc2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestLifecycle(t *testing.T) {
	c := connect(t, t.TempDir(), io.Discard)
	assert.EqualValues(t, codeNotInitialized, c.try("textDocument/hover", object{}).Error.Code)
	c.call("initialize", object{"capabilities": object{"workspace": object{"didChangeWatchedFiles": object{"dynamicRegistration": true}}}}, nil)
	c.notify("initialized", object{})
	assert.EqualValues(t, jsonrpc2.CodeMethodNotFound, c.try("textDocument/rename", object{}).Error.Code)
	assert.Equal(t, []string{"client/registerCapability"}, c.calls)
	assert.JSONEq(t, "null", string(c.try("shutdown", nil).Result))
	assert.EqualValues(t, jsonrpc2.CodeInvalidRequest, c.try("textDocument/hover", object{}).Error.Code)
	c.notify("exit", nil)
	assert.NoError(t, <-c.ended)

	c = start(t, t.TempDir())
	c.notify("exit", nil)
	assert.ErrorIs(t, <-c.ended, ErrNoShutdown)
}

func TestMalformedMessagesAreAnswered(t *testing.T) {
	c := connect(t, t.TempDir(), io.Discard)
	c.call("initialize", object{}, nil)
	for raw, want := range map[string]int{
		frame(`{"id": 1, "method"`):                   jsonrpc2.CodeParseError,
		frame(""):                                     jsonrpc2.CodeParseError,
		frame("\xff"):                                 jsonrpc2.CodeParseError,
		frame("null"):                                 jsonrpc2.CodeInvalidRequest,
		frame(`[{"id": 1, "method": "a"}]`):           jsonrpc2.CodeInvalidRequest,
		frame(`{"id": 1}`):                            jsonrpc2.CodeInvalidRequest,
		frame(`{"id": {}, "method": "a"}`):            jsonrpc2.CodeInvalidRequest,
		frame(`{"id": 1, "method": 7}`):               jsonrpc2.CodeInvalidRequest,
		"Content-Length: 5\r\n\r\n" + `{"id": 12345}`: jsonrpc2.CodeParseError,

		frame(`{"id": "a", "method": "textDocument/hover", "params": [1]}`):                                               jsonrpc2.CodeInvalidParams,
		"noise\nContent-Length: x\r\n\r\ncontent-length: 23\nOther: 1\n\n" + `{"id": 1, "method":"a"}`:                    jsonrpc2.CodeMethodNotFound,
		frame(`{"method": "textDocument/didOpen", "params": 1}`) + frame(`{"id": 9, "result": 1}`) + frame(`{"id": "x"}`): jsonrpc2.CodeInvalidRequest,
	} {
		c.write(raw)
		assert.EqualValues(t, want, c.response().Error.Code, raw)
		c.call("textDocument/hover", object{"textDocument": object{"uri": "untitled:1"}}, nil)
	}
}

func TestPositionsOutOfRange(t *testing.T) {
	c, _ := newShop(t)
	c.set(rulesGo, inComment(": nope"))
	for _, p := range []position{{-1, -1}, {6, 1 << 30}, {1 << 30, 0}} {
		for _, method := range []string{"completion", "hover", "definition"} {
			c.call("textDocument/"+method, object{"textDocument": c.document(rulesGo), "position": p}, nil)
		}
	}
	nope := textRange{position{6, len("//exprgen:rule R(o *Order, limit int) : ")}, position{6, 1 << 30}}
	c.notify("textDocument/didChange", object{"textDocument": c.document(rulesGo), "contentChanges": []object{{"range": nope, "text": "true"}}})
	assert.Empty(t, c.problems(rulesGo))
}

func TestACancelledRequest(t *testing.T) {
	c, _ := newShop(t)
	at := c.set(rulesGo, inComment(": to‸tal > 1"))
	// The first request keeps the server busy with the go command, while the others are read.
	c.write(c.encode(object{"id": "first", "method": "textDocument/hover", "params": at}) +
		c.encode(object{"id": "second", "method": "textDocument/hover", "params": at}) +
		c.encode(object{"method": "$/cancelRequest", "params": object{"id": "second"}}) +
		c.encode(object{"method": "$/cancelRequest", "params": object{"id": 999}}))
	assert.Contains(t, string(c.response().Result), "Total")
	assert.EqualValues(t, codeCancelled, c.response().Error.Code)
	assert.Contains(t, string(c.try("textDocument/hover", at).Result), "Total")
}

func TestBrokenGo(t *testing.T) {
	c, _ := newShop(t)
	broken := inComment(": buyer.‸") + "\nfunc half( {\n"
	assert.Equal(t, []string{"Name", "Tier"}, labels(c.completions(rulesGo, broken)))
	assert.Equal(t, []string{"load "}, c.problems(rulesGo))
	for _, text := range []string{"", "package", "package other\n//exprgen:rule R(n int): true\n", "\x00\xff//exprgen:rule", "package shop\nimport \"no/such\"\n//exprgen:rule R(x such.T): x.‸"} {
		c.completions(rulesGo, text)
		c.problems(rulesGo)
	}
	c.set(rulesGo, inComment(": nope"))
	assert.Equal(t, []string{"unknown-name nope"}, c.problems(rulesGo))
}

func TestAFileOutsideAnyModule(t *testing.T) {
	const source = "package p\n\n//exprgen:rule R(n int): m‸\n"
	c := start(t, t.TempDir())
	require.NoError(t, os.WriteFile(filepath.Join(c.dir, "p.go"), []byte(strings.Replace(source, cursor, "", 1)), 0o600))
	assert.Empty(t, c.completions("p.go", source))
	assert.Equal(t, []string{"load "}, c.problems("p.go"))
	assert.Contains(t, c.diagnostics[c.uri("p.go")][0].Message, "go.mod")
	assert.Empty(t, c.completions("gone/r.expr", "rule R(n int): ‸"))

	require.NoError(t, os.WriteFile(filepath.Join(c.dir, "go.mod"), []byte("module p\n"), 0o600))
	c.set("p.go", source)
	assert.Equal(t, []string{"unknown-name m"}, c.problems("p.go"))
}
