// Package lsp is the language server for rules: in the comments and strings of Go files, and in rule files.
//
// One goroutine reads messages and queues them (transport.go). Another handles them in order, and
// owns all state. When the queue is empty, it publishes the diagnostics of each package that has
// changed. So a burst of keystrokes is checked once.
//
// Every answer starts from a load.Snapshot: the package with the editor's unsaved text in it. The
// checker that generates code also says what a name means (hover.go, tokens.go) and what could
// stand at the cursor (completion.go).
package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"runtime/debug"
	"sync"

	"github.com/sourcegraph/jsonrpc2"

	"github.com/exprgen/exprgen/internal/source/load"
)

// Error codes that LSP adds to those of JSON-RPC.
const (
	codeNotInitialized = -32002
	codeCancelled      = -32800
)

// maxQueued is how many messages may wait. Past that, reading waits too.
const maxQueued = 1024

// ErrNoShutdown is returned by Serve if the client leaves without asking for that first.
var ErrNoShutdown = errors.New("the client left without a shutdown request")

type server struct {
	workspace
	ctx  context.Context
	conn *jsonrpc2.Conn
	log  *log.Logger

	queue   chan *jsonrpc2.Request
	waiting sync.Map // for the ID of each request in the queue, whether it has been cancelled

	client                     clientCapabilities
	isInitialized, hasShutDown bool
}

// Serve answers one client until it sends exit, or its input ends. config selects the build, but for its Dir.
func Serve(ctx context.Context, in io.Reader, out, logs io.Writer, config load.Config) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	config.Context = ctx
	s := &server{workspace: newWorkspace(config), ctx: ctx, log: log.New(logs, "exprgen: ", 0), queue: make(chan *jsonrpc2.Request, maxQueued)}
	stream := newStream(in, out, func() {
		close(s.queue)
		<-ctx.Done() // the connection must stay open for the answers to what is queued
	})
	s.conn = jsonrpc2.NewConn(ctx, stream, s, jsonrpc2.SetLogger(s.log))
	if s.work(); !s.hasShutDown {
		return ErrNoShutdown
	}
	return nil
}

// Handle implements jsonrpc2.Handler.
func (s *server) Handle(ctx context.Context, _ *jsonrpc2.Conn, request *jsonrpc2.Request) {
	if request.Method == "$/cancelRequest" && request.Notif {
		var params struct{ ID jsonrpc2.ID }
		if decode(request, &params) == nil {
			s.waiting.CompareAndSwap(params.ID, false, true)
		}
		return
	}
	if !request.Notif {
		s.waiting.Store(request.ID, false)
	}
	select {
	case s.queue <- request:
	case <-ctx.Done():
	}
}

func (s *server) work() {
	for {
		for len(s.queue) == 0 && s.hasNews() {
			s.publishNext()
		}
		select {
		case <-s.ctx.Done():
			return
		case request, isOpen := <-s.queue:
			isLeaving := !isOpen || request.Method == "shutdown"
			for isLeaving && s.hasNews() {
				s.publishNext()
			}
			if !isOpen || request.Method == "exit" {
				return
			}
			s.answer(request)
		}
	}
}

func (s *server) answer(request *jsonrpc2.Request) {
	var result any
	err := s.guard(func() (err error) {
		result, err = s.dispatch(request)
		return err
	})
	failure, isCoded := errors.AsType[*jsonrpc2.Error](err)
	if err != nil && !isCoded {
		failure = &jsonrpc2.Error{Code: jsonrpc2.CodeInternalError, Message: err.Error()}
	}
	switch {
	case request.Notif && (err == nil || failure.Code == jsonrpc2.CodeMethodNotFound):
		return
	case request.Notif:
		err = fmt.Errorf("%s: %s", request.Method, failure.Message)
	case err != nil:
		err = s.conn.ReplyWithError(s.ctx, request.ID, failure)
	default:
		err = s.conn.Reply(s.ctx, request.ID, result)
	}
	s.logFailure(err)
}

// logFailure says nothing once the server has been stopped, which fails whatever is being sent.
func (s *server) logFailure(err error) {
	if err != nil && s.ctx.Err() == nil {
		s.log.Print(err)
	}
}

// guard turns a panic into an error. Half-typed text reaches code that generating never does, and a fault there must not end the server.
func (s *server) guard(action func() error) (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			s.log.Printf("%v\n%s", fault, debug.Stack())
			err = fmt.Errorf("a fault in exprgen: %v", fault)
		}
	}()
	return action()
}

func (s *server) dispatch(request *jsonrpc2.Request) (any, error) {
	switch method := methods[request.Method]; {
	case !request.Notif && s.stopWaiting(request.ID):
		return nil, &jsonrpc2.Error{Code: codeCancelled, Message: "the request was cancelled"}
	case s.hasShutDown:
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidRequest, Message: "the server has shut down"}
	case !s.isInitialized && request.Method != "initialize":
		return nil, &jsonrpc2.Error{Code: codeNotInitialized, Message: "initialize must come first"}
	case method == nil:
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeMethodNotFound, Message: "exprgen has no method " + request.Method}
	default:
		return method(s, request)
	}
}

// stopWaiting reports whether the request was cancelled while it was in the queue.
func (s *server) stopWaiting(id jsonrpc2.ID) (isCancelled bool) {
	state, _ := s.waiting.LoadAndDelete(id)
	return state == true
}

type method func(*server, *jsonrpc2.Request) (any, error)

var methods = map[string]method{
	"initialize":                       request((*server).initialize),
	"initialized":                      notification((*server).watchFiles),
	"shutdown":                         notification(func(s *server, _ struct{}) { s.hasShutDown = true }),
	"textDocument/didOpen":             notification((*server).didOpen),
	"textDocument/didChange":           notification((*server).didChange),
	"textDocument/didClose":            notification((*server).didClose),
	"textDocument/didSave":             notification((*server).didChangeOnDisk),
	"workspace/didChangeWatchedFiles":  notification((*server).didChangeOnDisk),
	"textDocument/codeAction":          request((*server).codeActions),
	"textDocument/completion":          request((*server).complete),
	"textDocument/hover":               request((*server).hover),
	"textDocument/definition":          request((*server).definition),
	"textDocument/semanticTokens/full": request((*server).semanticTokens),
}

func request[Params, Result any](handle func(*server, Params) Result) method {
	return func(s *server, r *jsonrpc2.Request) (any, error) {
		var params Params
		if err := decode(r, &params); err != nil {
			return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidParams, Message: err.Error()}
		}
		return handle(s, params), nil
	}
}

func notification[Params any](handle func(*server, Params)) method {
	return request(func(s *server, params Params) *struct{} {
		handle(s, params)
		return nil
	})
}

func decode(r *jsonrpc2.Request, params any) error {
	if r.Params == nil {
		return nil
	}
	return json.Unmarshal(*r.Params, params)
}

func (s *server) initialize(params initializeParams) object {
	s.isInitialized, s.client = true, params.Capabilities
	const wholeText = 1
	return object{
		"serverInfo": object{"name": "exprgen"},
		"capabilities": object{
			"positionEncoding":       "utf-16",
			"textDocumentSync":       object{"openClose": true, "change": wholeText, "save": true},
			"completionProvider":     object{"triggerCharacters": []string{".", `"`, "{"}},
			"hoverProvider":          true,
			"definitionProvider":     true,
			"codeActionProvider":     object{"codeActionKinds": []string{quickFix}},
			"semanticTokensProvider": object{"full": true, "legend": object{"tokenTypes": tokenTypes, "tokenModifiers": []string{"readonly"}}},
		},
	}
}

// watchFiles asks to be told of changes that are made outside the editor. Without that, they are noticed at the next edit.
func (s *server) watchFiles(struct{}) {
	if !s.client.Workspace.DidChangeWatchedFiles.DynamicRegistration {
		return
	}
	const event = "workspace/didChangeWatchedFiles"
	watchers := []object{{"globPattern": "**/*.{go,expr}"}, {"globPattern": "**/go.{mod,sum,work}"}}
	registration := object{"id": event, "method": event, "registerOptions": object{"watchers": watchers}}
	_, err := s.conn.DispatchCall(s.ctx, "client/registerCapability", object{"registrations": []object{registration}})
	s.logFailure(err)
}
