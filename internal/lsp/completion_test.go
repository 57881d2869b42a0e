package lsp

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/symbol"
	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/parser"
)

func TestExactCompletions(t *testing.T) {
	c, _ := newShop(t)
	const item, customer = "Price size-eu Heavy", "Name Tier"
	for rule, want := range map[string]string{
		": exists(i in items: i.‸":                         item,
		": exists(i in items: i.‸) and total > 1":          item,
		": exists(i in items: i.pr‸ice > 1)":               item,
		": exists(i in items: i.G‸":                        "Price Größe Heavy",
		": nope > and forall(_, x in o.Items: (x.‸":        item,
		": total between 1 and max(i in items: i.‸":        item,
		": let b = buyer; total > 1 ? b.‸":                 customer,
		": let n = items[0].‸":                             item,
		": len(buyer.‸ // who":                             customer,
		": Big(o) and (buyer ?? buyer).‸":                  customer,
		": code.‸":                                         "String Valid",
		": meta.a.(crm.‸":                                  "Customer Tier",
		": meta.a.(*Item).‸":                               item,
		": items[0].gr‸":                                   "Price Größe Heavy",
		": items[0].`si‸":                                  "Price size-eu",
		": items[0].`si‸` == note":                         "Price size-eu",
		"rel: count[i in items where i.‸":                  "Price Größe",
		"rel: count[i in items where i.‸] > 1":             "Price Größe",
		"rel: sum[i.Price for i in items where i.‸":        "Price Größe",
		": total.‸":                                        "",
		": meta.‸":                                         "",
		": nope.‸":                                         "",
		": crm.‸":                                          "Basic Gold",
		`: buyer["‸`:                                       customer,
		`: state == "‸`:                                    "closed open",
		`: state in ["open", "c‸"]`:                        "closed open",
		`: note == "‸"`:                                    "",
		": total > 1 // ‸":                                 "",
		": total > 1‸":                                     "",
		": exists(‸ in items: true)":                       "",
		": note is ‸":                                      "null not null",
		": note is not n‸":                                 "null",
		"genji: buyer.‸":                                   customer,
		"genji: items[0].‸":                                "Price size-eu",
		"genji: total NOT ‸":                               "IN LIKE BETWEEN",
		`milvus: Buyer["‸"] == "a"`:                        customer,
		"milvus: Total > {‸":                               "limit",
		"rel: items.‸":                                     "Price Größe",
		"rel: exists(i in items: i.‸":                      "Price Größe",
		"rel: sum[i.‸ for i in items] > 1":                 "Price Größe",
		"rel: def b = buyer def output = if true then b.‸": customer,
		`: note == "😀" and exists(größe in items: größe.Price.‸`: "",
	} {
		got := strings.ReplaceAll(strings.Join(labels(c.completions(rulesGo, inComment(rule))), " "), "`", "")
		assert.Equal(t, want, got, rule)
	}
}

func TestCompletionsInclude(t *testing.T) {
	c, _ := newShop(t)
	for rule, want := range map[string]struct{ has, lacks string }{
		": ‸":                                    {"total,State,`In`,limit,o,Big,Open,crm,exists,not,len", "R,and,Price,Total"},
		":‸":                                     {"total", ""},
		": To‸":                                  {"Total", "total"},
		": exists(i, x in items: total > ‸":      {"i,x,total", ""},
		": exists(x in items: true) and ‸":       {"total", "x"},
		": exists(x in ‸":                        {"Items", "x"},
		": let n = total; ‸":                     {"n", ""},
		": total ‸":                              {"and,==,in,not in,between,is null,contains", "total,exists"},
		": note sta‸ and true":                   {"startsWith", ""},
		": note not ‸":                           {"contains,in", "and,total"},
		": note contains ‸":                      {"any,all,Note", "and"},
		": strings.‸":                            {"HasPrefix", "Builder,total"},
		": meta.a.(‸":                            {"Item,string,crm", "total,len,not"},
		": meta.a.(*I‸) is null":                 {"Item", "total,=="},
		"rel: count[i in items ‸":                {"where", "total"},
		": at.‸":                                 {"Year,IsZero", "wall,Date,total"},
		"milvus: ‸":                              {"Total,{limit},array_contains", "total,o,Big,len"},
		"milvus: State == ‸":                     {`"open"`, "Open"},
		"genji: total ‸":                         {"AND,=,NOT IN", "contains"},
		"genji: buyer.tier = ‸":                  {"0,1", "crm.Gold"},
		"rel: exists(i in items: ‸":              {"i,total,limit,count", "Big"},
		"rel: def cheap = 1 def output = ‸":      {"cheap", ""},
		"rel: exists(i in items: i.Price) ‸ and": {"implies", "contains"},
	} {
		got := labels(c.completions(rulesGo, inComment(rule)))
		assert.Subset(t, got, strings.Split(want.has, ","), rule)
		for label := range strings.SplitSeq(want.lacks, ",") {
			assert.NotContains(t, got, label, rule)
		}
	}
}

func TestConstantsOfTheWantedTypeComeFirst(t *testing.T) {
	c, _ := newShop(t)
	for rule, want := range map[string][]string{
		": state == ‸":               {"Closed", "Open"},
		": ‸ != state":               {"Closed", "Open"},
		": state not in [Open, ‸":    {"Closed", "Open"},
		": buyer.tier >= ‸ and true": {"crm.Basic", "crm.Gold"},
	} {
		items := c.completions(rulesGo, inComment(rule))
		slices.SortFunc(items, func(a, b completionItem) int { return strings.Compare(a.SortText, b.SortText) })
		assert.Equal(t, want, labels(items[:2]), rule)
	}
}

// Each text has a rule that is right once the item is chosen.
func TestChoosingAnItem(t *testing.T) {
	c, _ := newShop(t)
	const onConstant = header + "//exprgen:rule R(o *Order)\nconst _ = "
	for _, example := range []struct{ name, text, label string }{
		{rulesGo, inComment(`: note == "é😀" or to‸ > 1`), "total"},
		{rulesGo, onConstant + "`total > 1 and\r\n\texists(i in items: i.pr‸ > 1)`\r\n", "Price"},
		{rulesGo, onConstant + `"note == \"\u00e9\" or " + "exists(i in items: len(i.‸) > 1)"`, "`size-eu`"},
		{rulesGo, onConstant + "`len(items[0].si‸) > 1`", "Größe"},
		{rulesGo, inComment(": len(items[0].`si‸`) > 1"), "size-eu"},
		{rulesGo, onConstant + `"state == \"cl‸\""`, "closed"},
		{rulesGo, header + "//exprgen:rule R(o *Order) milvus\nconst _ = \"State == ‸\"", `"open"`},
		{rulesGo, header + "//exprgen:filter Order milvus\nconst f = `To‸ > 1`", "Total"},
		{rulesGo, header + "import \"fmt\"\n\nfunc f(n int) string {\n\t//exprgen:filter Order genji\n\treturn fmt.Sprintf(\"total > %d AND buyer.‸ = 'a'\", n)\n}\n", "Name"},
		{rulesExpr, "\ufeffrule X(o *Order): to‸ > 1\r\n", "total"},
		{rulesExpr, "ruleset S(o *Order):\r\n\u00a0\u00a0A: total > 1\r\n\u00a0\u00a0B: note == \"😀\" or\r\n      ‸\r\n", "`In`"},
	} {
		if strings.Contains(example.text, "import \"fmt\"") {
			example.text = strings.Replace(example.text, "var _ crm.Tier\n\n", "", 1) + "\nvar _ crm.Tier\n"
		}
		items := c.completions(example.name, example.text)
		i := slices.Index(labels(items), example.label)
		require.GreaterOrEqual(t, i, 0, "%s: %v", example.text, labels(items))
		c.set(example.name, apply(c.texts[example.name], items[i].TextEdit))
		assert.Empty(t, c.problems(example.name), c.texts[example.name])
	}
}

func TestNoCompletionsOutsideRules(t *testing.T) {
	c, _ := newShop(t)
	for _, text := range []string{"var x = Order{}.‸\n", "// prose o.‸\n", "var s = \"o.‸\"\n", "//exprgen:rule S(o *Or‸der): true\n"} {
		assert.Empty(t, c.completions(rulesGo, inComment(": true")+"\n"+text), text)
	}
}

func TestEveryWordIsOfItsLanguage(t *testing.T) {
	operands := map[string]string{"between": " 1 and 2", "in": " [1]", "is null": "", "is not null": ""}
	for dialect, v := range vocabularies {
		for _, word := range wordsAfter(dialect, []syntax.Token{{Kind: syntax.NameToken}}) {
			operand, isSpecial := operands[strings.TrimPrefix(strings.ToLower(word.Name), "not ")]
			if !isSpecial || dialect == syntax.Rel {
				operand = ` "b"`
			}
			_, findings := parser.Parse(dialect, "a "+word.Name+operand)
			assert.False(t, slices.ContainsFunc(findings, func(f diag.Finding) bool { return f.IsError() }), "%s %s", dialect, word.Name)
		}
		for _, word := range words(symbol.Keyword, v.starters) {
			text := word.Name + "(x in y: z)"
			if word.Name == "let" {
				text = "let x = 1; x"
			}
			assert.Equal(t, syntax.KeywordToken, parser.Tokens(dialect, text)[0].Kind, "%s %s", dialect, word.Name)
		}
	}
}

// The client fails the test if the server logs a panic.
func TestEveryPrefixOfARule(t *testing.T) {
	c, _ := newShop(t)
	for _, rule := range []string{
		`: let n = count(k, v in meta: v.a[0] ?? "é\n"); n between 1 and 2 ? items[0].Heavy() : note not like any ["a%", r'b'] /* c */ xor at - 1h < at`,
		`milvus: Total in [1, {limit}] && array_contains(Items, 1.5) or not (Meta["a"] is null) and At > ISO '2026-01-01T00:00:00Z'`,
		"genji: items.0.`size-eu` NOT BETWEEN {a: 1} AND (1, 'x') -- c",
		`rel: def p[i in items] = i.Price def output = forall(x, y: p(x, y) implies y > 'c') and count[(:a; 2), _] = if true then 1 else 2 end`,
	} {
		options, text, _ := strings.Cut(rule, ": ")
		for i := range text {
			at := c.set(rulesGo, inComment(options+": "+text[:i]+cursor))
			for _, method := range []string{"completion", "hover", "definition", "semanticTokens/full"} {
				c.call("textDocument/"+method, at, nil)
			}
			c.call("textDocument/completion", c.set(rulesGo, inComment(options+": "+text[:i]+cursor+text[i:])), nil)
		}
		assert.NotContains(t, strings.Join(c.problems(rulesGo), " "), "load")
	}
}
