package lsp

import (
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/symbol"
	"github.com/exprgen/exprgen/internal/syntax"
)

// vocabulary is the words of a language that are worth offering, each list with commas between them. It leaves out synonyms.
type vocabulary struct {
	operators string // follow an operand
	negatable string // operators that may also follow not
	starters  string // start an operand
	functions string
	sequels   map[string]string // may follow an operand once their key has been written
}

const (
	orders    = "<,<=,>,>="
	textTests = "contains,startsWith,endsWith,icontains,istartsWith,iendsWith,iequals,like,ilike,matches"
)

var vocabularies = map[syntax.Dialect]vocabulary{
	syntax.Default: {
		operators: "and,or,==,!=," + orders + ",is null,is not null,??,implies,iff,xor",
		negatable: "in,between," + textTests,
		starters:  "not,true,false,null,let,exists,forall,count,sum,min,max",
		functions: "len,abs",
	},
	syntax.Milvus: {
		operators: "and,or,==,!=," + orders + ",like,is null,is not null",
		negatable: "in",
		starters:  "not,true,false,exists",
		functions: "array_length,array_contains,array_contains_all,array_contains_any,json_contains,json_contains_all,json_contains_any",
	},
	syntax.Genji: {
		operators: "AND,OR,=,!=," + orders + ",IS NULL,IS NOT NULL",
		negatable: "IN,LIKE,BETWEEN",
		starters:  "NOT,TRUE,FALSE,NULL",
	},
	syntax.Rel: {
		operators: "and,or,=,!=," + orders + ",in,implies,iff,xor",
		starters:  "not,true,false,exists,forall,if",
		functions: "count,sum,min,max",
		sequels:   map[string]string{"in": "where", "[": "for", "if": "then,else,end"},
	},
}

func words(kind symbol.Kind, list string) (symbols []symbol.Symbol) {
	for word := range strings.SplitSeq(list, ",") {
		if word != "" {
			symbols = append(symbols, symbol.Symbol{Kind: kind, Name: word})
		}
	}
	return symbols
}

// wordsAfter returns the operators, or the rest of one, that must follow some tokens. It returns nil if an operand must.
func wordsAfter(dialect syntax.Dialect, before []syntax.Token) []symbol.Symbol {
	last, second := back(before, 1), back(before, 2)
	v, not, null := vocabularies[dialect], "not ", "null"
	if dialect == syntax.Genji {
		not, null = "NOT ", "NULL"
	}
	switch {
	case last.Word == "is":
		return words(symbol.Keyword, null+","+not+null)
	case last.Word == "not" && second.Word == "is":
		return words(symbol.Keyword, null)
	case last.Word == "not" && second.EndsOperand():
		return words(symbol.Keyword, v.negatable)
	case last.EndsOperand():
		all := words(symbol.Keyword, v.operators+","+v.negatable)
		for _, operator := range words(symbol.Keyword, v.negatable) {
			all = append(all, symbol.Symbol{Kind: symbol.Keyword, Name: not + operator.Name})
		}
		for _, t := range before {
			all = append(all, words(symbol.Keyword, v.sequels[t.Word])...)
		}
		return symbol.Distinct(all)
	}
	return nil
}

// operandWords returns the keywords and built-in functions that can start an operand after some tokens.
func operandWords(dialect syntax.Dialect, before []syntax.Token) []symbol.Symbol {
	v := vocabularies[dialect]
	all := append(words(symbol.Builtin, v.functions), words(symbol.Keyword, v.starters)...)
	if dialect == syntax.Default && slices.Contains(strings.Split(strings.ToLower(textTests), ","), back(before, 1).Word) {
		all = append(all, words(symbol.Keyword, "any,all")...)
	}
	return all
}
