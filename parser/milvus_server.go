package parser

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/syntax"
)

var (
	serverName = regexp.MustCompile(`^(?:[A-Za-z_]\w*|\$meta)$`)

	// serverKeywords are names here, and keywords to the server if they are all in one case.
	serverKeywords = strings.Fields(`
		array_contains array_contains_all array_contains_any json_contains json_contains_all json_contains_any
		array_length text_match phrase_match minimum_should_match random_sample interval iso
		st_contains st_crosses st_dwithin st_equals st_intersects st_isvalid st_overlaps st_touches st_within`)

	// serverSubscript matches the start of a text that the server joins to the word before it.
	serverSubscript = regexp.MustCompile(`^\[(?:0|[1-9]\d*|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')\]`)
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
		switch n := n.(type) {
		case *syntax.Index:
			r.subscript(n)
		case *syntax.Call:
			r.trailingComma(n)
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
		if _, isOperand := r.lang.primaries[tok.word]; !isOperand && unicode.IsLetter(rune(text[0])) && serverSubscript.MatchString(r.text[tok.End:]) {
			list := r.after(tok).Span
			r.respell(tok.To(list), tok.word+" [", "reads "+text+" and a list of one as a column and its index")
		} else if text != "True" && text != "False" {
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
	text, next := r.source(tok.Span), r.after(tok)
	switch {
	case !serverName.MatchString(text):
		r.rename(prev, tok, "takes only ASCII letters, digits and _ in a name")
	case !slices.Contains(serverKeywords, lowerASCII(text)):
	case next.word == "(" || next.word == "=":
		r.keyword(tok)
	case next.word == "[" || next.word == ".": // a whole path is one token, and so no keyword
	case text == lowerASCII(text) || text == strings.ToUpper(text):
		r.rename(prev, tok, "reserves this word")
	}
}

// rename warns of a name. There is no Fix, since only a dynamic field can be respelled without renaming it.
func (r *serverReview) rename(prev, tok token, reason string) {
	problem := diag.Warningf(diag.MilvusServer, "a Milvus server %s: rename %s", reason, r.excerpt(tok.Span))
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

// trailingComma reviews the end of a call. The functions that are keywords have a grammar of their own.
func (r *serverReview) trailingComma(n *syntax.Call) {
	if len(n.Args) == 0 || !slices.Contains(serverKeywords, lowerASCII(r.source(n.Func.Extent()))) {
		return
	}
	if end := (diag.Span{Start: n.Args[len(n.Args)-1].Extent().End, End: n.End}); strings.Contains(r.source(end), ",") {
		r.respell(end, ")", "takes no comma after the last argument")
	}
}
