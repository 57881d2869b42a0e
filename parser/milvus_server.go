package parser

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/syntax"
)

var (
	serverName = regexp.MustCompile(`^(?:[A-Za-z_]\w*|\$meta)$`)

	// serverFunction matches the functions that are keywords to the server, in lower case.
	serverFunction = regexp.MustCompile(
		`^(?:(?:json|array)_contains(?:_all|_any)?|array_length|(?:text|phrase)_match|random_sample|st_\w+)$`)
)

// serverReview finds the spellings that a Milvus server's lexer does not take.
type serverReview struct {
	scanner
	findings []diag.Finding
}

func reviewForServer(s scanner, root syntax.Node) []diag.Finding {
	r := &serverReview{scanner: s}
	for prev := (token{}); ; {
		tok := r.after(prev)
		r.blank(diag.Span{Start: prev.End, End: tok.Start})
		if tok.kind == endToken {
			break
		}
		prev = r.token(prev, tok)
	}
	syntax.Inspect(root, func(n syntax.Node) bool {
		if index, ok := n.(*syntax.Index); ok {
			r.subscript(index)
		}
		return true
	})
	slices.SortStableFunc(r.findings, func(a, b diag.Finding) int { return cmp.Compare(a.Start, b.Start) })
	return r.findings
}

// respell warns, unless span already holds the portable spelling.
func (r *serverReview) respell(span diag.Span, portable, reason string) {
	if r.source(span) == portable {
		return
	}
	shown := scanner{text: portable}.excerpt(diag.Span{End: len(portable)})
	problem := diag.Warningf(diag.MilvusServer, "a Milvus server %s: write %s", reason, cmp.Or(strings.TrimSpace(shown), "a plain space"))
	problem.Fix = portable
	r.findings = append(r.findings, diag.Finding{Span: span, Problem: problem})
}

func (r *serverReview) blank(span diag.Span) {
	if strings.Trim(r.source(span), " \t\r\n") != "" {
		r.respell(span, " ", "takes only spaces, tabs and line breaks as blanks")
	}
}

// token reviews tok. It returns tok, or the last token of "is [not] null", which is reviewed
// as a whole.
func (r *serverReview) token(prev, tok token) token {
	text := r.source(tok.Span)
	switch n := tok.node.(type) {
	case *syntax.Name:
		if prev.word != "." { // the type checker respells the whole of a dotted path
			r.name(prev, tok)
		}
	case *syntax.Int:
		if strings.ContainsAny(text, "_oO") {
			r.respell(tok.Span, n.Value.String(), "takes neither _ nor 0o in a number")
		}
	case *syntax.Float:
		r.respell(tok.Span, strings.ReplaceAll(text, "_", ""), "takes no _ in a number")
	case *syntax.String:
		r.respell(tok.Span, strings.ReplaceAll(text, "\r", `\r`), "takes no line break in a string")
	default:
		if tok.word == "is" {
			return r.nullTest(tok)
		}
		if text != "True" && text != "False" {
			r.keyword(tok)
		}
	}
	return tok
}

func (r *serverReview) keyword(tok token) {
	if text := r.source(tok.Span); text != strings.ToUpper(text) {
		r.respell(tok.Span, lowerASCII(text), "takes a keyword only in lower case or in upper case")
	}
}

func (r *serverReview) name(prev, tok token) {
	text := r.source(tok.Span)
	if serverName.MatchString(text) {
		if serverFunction.MatchString(lowerASCII(text)) && r.after(tok).word == "(" {
			r.keyword(tok)
		}
		return
	}
	// There is no Fix, since only a dynamic field can be respelled without renaming it.
	problem := diag.Warningf(diag.MilvusServer, "a Milvus server takes only ASCII letters, digits and _ in a name: rename %s", r.excerpt(tok.Span))
	if prev.word != "{" {
		problem.Message += ", or write $meta[" + strconv.Quote(r.excerpt(tok.Span)) + "] if it is a dynamic field"
	}
	r.findings = append(r.findings, diag.Finding{Span: tok.Span, Problem: problem})
}

// nullTest reviews "is [not] null", which is one token to the server, and returns the null.
func (r *serverReview) nullTest(is token) token {
	last, portable := r.after(is), "is null"
	if last.word == "not" {
		last, portable = r.after(last), "is not null"
	}
	if span := is.To(last.Span); r.source(span) != strings.ToUpper(portable) {
		r.respell(span, portable, "takes a null test only in one case and with single spaces")
	}
	return last
}

// subscript reviews one step of a path. A whole path is one token to the server.
func (r *serverReview) subscript(n *syntax.Index) {
	var key string
	switch index := syntax.Unparen(n.Index).(type) {
	case *syntax.Int:
		key = index.Value.String()
	case *syntax.String:
		key = r.source(index.Span)
	default:
		return // no spelling would help
	}
	span := diag.Span{Start: n.X.Extent().End, End: n.End}
	r.respell(span, "["+key+"]", "takes a subscript only in brackets, in decimal and without spaces")
}
