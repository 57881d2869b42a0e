package lsp

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/sourcegraph/jsonrpc2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/internal/source/load"
)

// client drives a server over pipes, one message at a time.
type client struct {
	t   *testing.T
	dir string

	in       io.WriteCloser
	messages chan message
	ended    chan error

	lastID      int
	texts       map[string]string // of the open documents, by name
	diagnostics map[uri][]diagnostic
	calls       []string // the methods that the server has called
}

type message struct {
	ID             json.RawMessage
	Method         string
	Params, Result json.RawMessage
	Error          *jsonrpc2.Error
}

// faults fails a test on anything that the server logs, such as a panic.
type faults struct{ t *testing.T }

func (f faults) Write(p []byte) (int, error) {
	f.t.Errorf("the server logged: %s", p)
	return len(p), nil
}

func start(t *testing.T, dir string) *client {
	c := connect(t, dir, faults{t})
	c.call("initialize", object{}, nil)
	c.notify("initialized", object{})
	return c
}

func connect(t *testing.T, dir string, logs io.Writer) *client {
	serverIn, in := io.Pipe()
	out, serverOut := io.Pipe()
	c := &client{t: t, dir: dir, in: in, messages: make(chan message, 1<<12), ended: make(chan error, 1), texts: map[string]string{}, diagnostics: map[uri][]diagnostic{}}
	go func() {
		c.ended <- Serve(t.Context(), serverIn, serverOut, logs, load.Config{})
		close(c.ended)
		assert.NoError(t, serverOut.Close())
	}()
	go func() {
		defer close(c.messages)
		for reader := bufio.NewReader(out); ; {
			var m message
			if (jsonrpc2.VSCodeObjectCodec{}).ReadObject(reader, &m) != nil {
				return
			}
			c.messages <- m
		}
	}()
	t.Cleanup(func() {
		assert.NoError(t, in.Close())
		for range c.messages { // it waits for the server to end
		}
	})
	return c
}

func frame(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

func (c *client) write(raw string) {
	_, err := io.WriteString(c.in, raw)
	require.NoError(c.t, err)
}

func (c *client) encode(m object) string {
	m["jsonrpc"] = "2.0"
	body, err := json.Marshal(m)
	require.NoError(c.t, err)
	return frame(string(body))
}

func (c *client) notify(method string, params any) {
	c.write(c.encode(object{"method": method, "params": params}))
}

// next returns the next message, and notes it if it has diagnostics.
func (c *client) next() message {
	m, ok := <-c.messages
	require.True(c.t, ok, "the server has ended")
	if m.Method != "" {
		c.calls = append(c.calls, m.Method)
	}
	if m.Method == "textDocument/publishDiagnostics" {
		var params struct {
			URI         uri
			Diagnostics []diagnostic
		}
		require.NoError(c.t, json.Unmarshal(m.Params, &params))
		c.diagnostics[params.URI] = params.Diagnostics
	}
	return m
}

func (c *client) response() message {
	for {
		if m := c.next(); m.Method == "" {
			return m
		}
	}
}

func (c *client) try(method string, params any) message {
	c.lastID++
	c.write(c.encode(object{"id": c.lastID, "method": method, "params": params}))
	return c.response()
}

func (c *client) call(method string, params, result any) {
	c.t.Helper()
	m := c.try(method, params)
	require.Nil(c.t, m.Error)
	if result != nil {
		require.NoError(c.t, json.Unmarshal(m.Result, result))
	}
}

func (c *client) uri(name string) uri         { return uriOf(filepath.Join(c.dir, name)) }
func (c *client) document(name string) object { return object{"uri": c.uri(name)} }

// cursor marks a place in a test's text.
const cursor = "‸"

// set opens or changes a document, and returns the place of the cursor in it.
func (c *client) set(name, text string) object {
	before, _, _ := strings.Cut(text, cursor)
	text = strings.Replace(text, cursor, "", 1)
	if _, isOpen := c.texts[name]; isOpen {
		c.notify("textDocument/didChange", object{"textDocument": c.document(name), "contentChanges": []object{{"text": text}}})
	} else {
		c.notify("textDocument/didOpen", object{"textDocument": object{"uri": c.uri(name), "text": text, "version": 1}})
	}
	c.texts[name] = text
	lines := strings.Split(before, "\n")
	return object{"textDocument": c.document(name), "position": position{len(lines) - 1, len(utf16.Encode([]rune(lines[len(lines)-1])))}}
}

// textOf returns a document, as the editor or the disk has it.
func (c *client) textOf(u uri) string {
	name, err := filepath.Rel(c.dir, u.path())
	require.NoError(c.t, err)
	if text, isOpen := c.texts[name]; isOpen {
		return text
	}
	content, err := os.ReadFile(u.path())
	require.NoError(c.t, err)
	return string(content)
}

// cut splits a text around a range. It shares no code with the server's own positions.
func cut(text string, r textRange) (before, within, after string) {
	offset := func(p position) int {
		lines := strings.SplitAfter(text, "\n")
		return len(strings.Join(lines[:p.Line], "")) + len(string(utf16.Decode(utf16.Encode([]rune(lines[p.Line]))[:p.Character])))
	}
	start, end := offset(r.Start), offset(r.End)
	return text[:start], text[start:end], text[end:]
}

func apply(text string, edit textEdit) string {
	before, _, after := cut(text, edit.Range)
	return before + edit.NewText + after
}

func (c *client) actions(name string) (actions []codeAction) {
	c.call("textDocument/codeAction", object{"textDocument": c.document(name), "range": textRange{End: position{Line: 1 << 20}}}, &actions)
	return actions
}

// problems returns each diagnostic of an open document as its code and the text that it marks.
func (c *client) problems(name string) (list []string) {
	c.actions(name) // which first publishes what is due
	for _, d := range c.diagnostics[c.uri(name)] {
		_, marked, _ := cut(c.texts[name], d.Range)
		list = append(list, d.Code+" "+marked)
	}
	return list
}

func (c *client) completions(name, text string) []completionItem {
	var list completionList
	c.call("textDocument/completion", c.set(name, text), &list)
	return list.Items
}

func labels(items []completionItem) (list []string) {
	for _, item := range items {
		list = append(list, item.Label)
	}
	return list
}
