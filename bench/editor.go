package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/sourcegraph/jsonrpc2"
)

const coldCheck side = "exprgen check"

var editorWorkloads = []workload{
	editorWorkload("completion", "an edit of a rule and a completion", (*editor).complete),
	editorWorkload("diagnostics", "an edit of a rule until its diagnostics arrive", (*editor).diagnose),
}

// podRules has a rule at its end, whose text follows.
var podRules = func() string {
	text := "package pods\n\nimport corev1 \"k8s.io/api/core/v1\"\n\nvar _ corev1.Pod\n\n"
	for i := range 20 {
		text += fmt.Sprintf("//exprgen:rule R%d(p *corev1.Pod): status.phase == corev1.PodRunning and exists(c in spec.containers: c.image endsWith \":v%[1]d\" or len(c.ports) > %[1]d)\n", i)
	}
	return text + "//exprgen:rule Edited(p *corev1.Pod): "
}()

func editorWorkload(name, about string, act func(*editor) error) workload {
	return workload{
		name: "editor/" + name, about: about + ", among 21 rules on k8s.io/api, against a new process of check",
		floors: map[side]float64{coldCheck: 10}, external: true, maxRounds: 10,
		setup: func(dir string) ([]contender, error) {
			exprgen, err := writePodPackage(dir)
			if err != nil {
				return nil, err
			}
			e, err := startEditor(dir, exprgen)
			return []contender{
				{name: "exprgen lsp", side: generated, work: func() error { return act(e) }},
				{name: string(coldCheck), side: coldCheck, work: func() error {
					_, err := command(dir, exprgen, "check")
					return err
				}},
			}, err
		},
	}
}

// writePodPackage makes a module with the requirements of the example pods, and generates it.
func writePodPackage(dir string) (exprgen string, err error) {
	root, rootErr := filepath.Abs("..")
	mod, modErr := os.ReadFile("../examples/pods/go.mod")
	sum, sumErr := os.ReadFile("../examples/pods/go.sum")
	exprgen, toolErr := command(".", "go", "tool", "-n", "exprgen")
	if err := errors.Join(rootErr, modErr, sumErr, toolErr); err != nil {
		return "", err
	}
	files := map[string]string{"go.mod": strings.Replace(string(mod), "=> ../..", fmt.Sprintf("=> %q", root), 1), "go.sum": string(sum), "pods.go": podRules + "spec.hostNetwork\n"}
	if err := writeFiles(dir, files); err != nil {
		return "", err
	}
	_, err = command(dir, exprgen)
	return exprgen, err
}

type object = map[string]any

// editor is a client of a language server, which ends with this program.
type editor struct {
	conn      *jsonrpc2.Conn
	document  object
	version   int
	published chan int // the version of each set of diagnostics
}

type pipes struct {
	io.Reader
	io.WriteCloser
}

func startEditor(dir, exprgen string) (*editor, error) {
	ctx := context.Background()
	server := exec.CommandContext(ctx, exprgen, "lsp")
	in, inErr := server.StdinPipe()
	out, outErr := server.StdoutPipe()
	if err := errors.Join(inErr, outErr, server.Start()); err != nil {
		return nil, err
	}
	uri := (&url.URL{Scheme: "file", Path: filepath.Join(dir, "pods.go")}).String()
	e := &editor{document: object{"uri": uri}, published: make(chan int, 1)}
	e.conn = jsonrpc2.NewConn(ctx, jsonrpc2.NewBufferedStream(pipes{out, in}, jsonrpc2.VSCodeObjectCodec{}), e)
	return e, errors.Join(
		e.conn.Call(ctx, "initialize", object{}, nil),
		e.conn.Notify(ctx, "textDocument/didOpen", object{"textDocument": object{"uri": uri, "text": podRules}}),
		e.diagnose(), // which loads the package
	)
}

// Handle implements jsonrpc2.Handler. It keeps the version of the latest diagnostics that found something.
func (e *editor) Handle(_ context.Context, _ *jsonrpc2.Conn, request *jsonrpc2.Request) {
	var params struct {
		Version     int
		Diagnostics []struct{ Code string }
	}
	if json.Unmarshal(*request.Params, &params) != nil || len(params.Diagnostics) != 1 || params.Diagnostics[0].Code != "always-false" {
		return
	}
	select {
	case <-e.published:
	default:
	}
	e.published <- params.Version
}

func (e *editor) edit(rule string) error {
	e.version++
	e.document["version"] = e.version
	return e.conn.Notify(context.Background(), "textDocument/didChange", object{"textDocument": e.document, "contentChanges": []object{{"text": podRules + rule}}})
}

// diagnose writes a rule with only a warning, so that the server goes through every stage.
func (e *editor) diagnose() error {
	err := e.edit(fmt.Sprintf("spec.priority > %d and spec.priority < 0", e.version))
	for timeout := time.After(time.Minute); err == nil; {
		select {
		case version := <-e.published:
			if version == e.version {
				return nil
			}
		case <-timeout:
			err = errors.New("the warning did not arrive")
		}
	}
	return err
}

func (e *editor) complete() error {
	rule := fmt.Sprintf("spec.priority > %d and exists(c in spec.containers: c.securityContext.", e.version)
	lines := strings.Split(podRules+rule, "\n")
	at := object{"textDocument": e.document, "position": object{"line": len(lines) - 1, "character": len(lines[len(lines)-1])}}
	var list struct{ Items []struct{ Label string } }
	err := errors.Join(e.edit(rule), e.conn.Call(context.Background(), "textDocument/completion", at, &list))
	if err == nil && (len(list.Items) == 0 || list.Items[0].Label != "capabilities") {
		err = fmt.Errorf("the completions are %v", list.Items)
	}
	return err
}
