package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/bytedance/sonic"
	goccy "github.com/goccy/go-json"
	"github.com/tidwall/gjson"
	"github.com/valyala/fastjson"

	"github.com/exprgen/exprgen/runtime"
)

const (
	standardDecoder side = "json.Unmarshal"
	pathReader      side = "gjson"
	fastDecoder     side = "fast decoder"
	smallDocument   side = "1 KB documents"
)

// lineCount makes 10 MB of lines.
const lineCount = 1 << 14

var jsonWorkloads = []workload{{
	name:   "json/fields",
	about:  "three fields in the second half of a 600-byte log line; the decoders fill a struct of just those",
	size:   lineCount,
	floors: map[side]float64{standardDecoder: 10, pathReader: 1.5, fastDecoder: 1},
	setup:  jsonReaders(isSlowJSON, isSlow, isSlowByPath, isSlowByTree),
}, {
	name:   "json/rare-string",
	about:  "a rule that needs a string which 1% of the lines have",
	size:   lineCount,
	floors: map[side]float64{standardDecoder: 40, pathReader: 2},
	setup:  jsonReaders(isFatalJSON, isFatal, isFatalByPath, isFatalByTree),
}, jsonGrowth("json/10KB", 10_000), jsonGrowth("json/10MB", 10_000_000)}

type slowFields struct {
	Status   int    `json:"status"`
	Duration int    `json:"duration_ms"`
	Region   string `json:"region"`
}

//exprgen:rule isSlow(l *slowFields) json: status < 400 and duration > 250 and region != "eu-west-1"

// gjson stops at the key that it wants, and checks no syntax.
func isSlowByPath(line []byte) bool {
	return gjson.Get(runtime.View(line), "status").Int() < 400 && gjson.Get(runtime.View(line), "duration_ms").Int() > 250 &&
		gjson.Get(runtime.View(line), "region").Str != "eu-west-1"
}

func isSlowByTree(v *fastjson.Value) bool {
	return v.GetInt("status") < 400 && v.GetInt("duration_ms") > 250 && string(v.GetStringBytes("region")) != "eu-west-1"
}

type fatalFields struct {
	Outcome string `json:"outcome"`
	Status  int    `json:"status"`
}

//exprgen:rule isFatal(l *fatalFields) json: outcome == "panic" and status >= 200

func isFatalByPath(line []byte) bool {
	return gjson.Get(runtime.View(line), "outcome").Str == "panic" && gjson.Get(runtime.View(line), "status").Int() >= 200
}

func isFatalByTree(v *fastjson.Value) bool {
	return string(v.GetStringBytes("outcome")) == "panic" && v.GetInt("status") >= 200
}

func jsonReaders[T any](ours func([]byte) bool, rule func(*T) bool, byPath func([]byte) bool, byTree func(*fastjson.Value) bool) func(string) ([]contender, error) {
	return func(string) ([]contender, error) {
		r, lines := rand.New(rand.NewPCG(1, 2)), make([][]byte, lineCount)
		for i := range lines {
			lines[i] = randomJSONLine(r)
		}
		decoder := func(s side, name string, unmarshal func([]byte, any) error) contender {
			fields := new(T) // reused, so that it is not allocated for each line
			c := perRow(s, lines, func(line []byte) bool {
				*fields = *new(T)
				return unmarshal(line, fields) == nil && rule(fields)
			})
			c.name = name
			return c
		}
		var parser fastjson.Parser
		tree := perRow(fastDecoder, lines, func(line []byte) bool {
			v, err := parser.ParseBytes(line)
			return err == nil && byTree(v)
		})
		tree.name = "fastjson"
		return []contender{
			perRow(generated, lines, ours),
			decoder(standardDecoder, string(standardDecoder), json.Unmarshal),
			perRow(pathReader, lines, byPath),
			decoder(fastDecoder, "sonic", func(line []byte, v any) error { return sonic.ConfigFastest.UnmarshalFromString(runtime.View(line), v) }),
			decoder(fastDecoder, "goccy/go-json", goccy.Unmarshal),
			tree,
		}, nil
	}
}

// randomJSONLine has about 600 bytes. One line in four has an escape.
func randomJSONLine(r *rand.Rand) []byte {
	outcome := pick(r, "served", "cached", "refused")
	if r.IntN(100) == 0 {
		outcome = "panic"
	}
	return fmt.Appendf(nil, `{"time":"2026-03-%02dT%02d:15:04.%06dZ","level":%q,"logger":"http.server","msg":%q,`+
		`"trace_id":"%016x%016x","span_id":"%016x","client":{"ip":"10.%d.%d.7","port":%d,"tls":true},`+
		`"user_agent":"Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/%d.0 Safari/537.36",`+
		`"method":%q,"path":"/api/v1/%s/%d","tags":["edge",%q],"status":%d,"bytes":%d,"duration_ms":%d,"outcome":%q,`+
		`"region":%q,"host":"web-%d.internal.example.com","retry":null,"version":"1.42.0"}`,
		1+r.IntN(28), r.IntN(24), r.IntN(1e6), pick(r, "info", "info", "warn"),
		pick(r, "request completed", "request completed", "served from the upstream pool", `upstream said "ok"`),
		r.Uint64(), r.Uint64(), r.Uint64(), r.IntN(256), r.IntN(256), 1024+r.IntN(60000), 100+r.IntN(30),
		pick(r, "GET", "POST"), lowercase(r, 4+r.IntN(12)), r.IntN(1e6), lowercase(r, 3+r.IntN(6)),
		pick(r, 200, 200, 204, 404, 503), r.IntN(1e5), r.IntN(500), outcome, pick(r, "eu-west-1", "us-east-2", "ap-south-1"), r.IntN(90))
}

type lineBatch struct {
	Lines []slowFields `json:"lines"`
}

//exprgen:rule hasStuck(b *lineBatch) json: exists(l in lines: l.duration > 1000)

// jsonGrowth reads 10 MB in documents of some size, against the same bytes in documents of 1 KB.
func jsonGrowth(name string, size int) workload {
	const total = 10_000_000
	inDocumentsOf := func(s side, size int) contender {
		r, lines := rand.New(rand.NewPCG(1, 2)), []string{}
		var documents [][]byte
		for written, inThis := 0, 0; written < total; {
			lines = append(lines, string(randomJSONLine(r)))
			length := len(lines[len(lines)-1])
			if written, inThis = written+length, inThis+length; inThis >= size || written >= total {
				documents = append(documents, []byte(`{"lines":[`+strings.Join(lines, ",")+"]}"))
				lines, inThis = nil, 0
			}
		}
		return contender{name: string(s), side: s, work: func() error {
			if slices.ContainsFunc(documents, hasStuckJSON) {
				return errors.New("no line takes that long")
			}
			return nil
		}}
	}
	return workload{
		name: name, about: "a quantifier over an array, for 10 MB in documents of this size; 1x means that time is linear", external: true,
		setup: func(string) ([]contender, error) {
			return []contender{inDocumentsOf(generated, size), inDocumentsOf(smallDocument, 1000)}, nil
		},
	}
}
