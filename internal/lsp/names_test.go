package lsp

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestHover(t *testing.T) {
	c, _ := newShop(t)
	for rule, want := range map[string]string{
		": to‸tal > 1":                               "field Total int|Never null in a row that is not nil.|Total is in cents.",
		": o.note‸ is null":                          "field Note *string|Can be null.|what the buyer wrote",
		": code‸ == 1":                               "field Code sql.NullString|Can be null.",
		": len(‸items) > 1":                          "field Items []Item|Can be null: a nil one is so for `is null` and `??`, and is otherwise empty.",
		": nope and buyer.na‸me > ":                  "field Name string|Can be null.|Name is as on the passport.",
		": exists(i in items: i.pr‸ice > 1":          "field Price int|Never null.",
		": exists(i in items: i.pr‸ice > ) and true": "field Price int|Never null.",
		": exists(i in items: i.pr‸ice is not":       "field Price int|Never null.",
		": total > 1 and bu‸yer.":                    "field Buyer *crm.Customer|Can be null.",
		": state in [Op‸en":                          `const Open State = "open"|Open orders can still change.`,
		": meta.a.(*crm.Cus‸tomer) is null":          "type Customer",
		": nope and buyer.na‸me > 1 and (":           "field Name string|Can be null.|Name is as on the passport.",
		`: buyer["Na‸me"] == "a"`:                    "field Name string|Can be null.|Name is as on the passport.",
		": exists(i‸ in items: true)":                "variable i Item|Never null.",
		": exists(i in items: i.‸Heavy())":           "method Heavy() bool",
		": let n = limit * 2; n‸ > 1":                "variable n integer|Never null.",
		": meta.a‸ == 1":                             "key a any|Can be null.",
		": li‸mit > 1":                               "parameter limit int|Never null.",
		": state == Op‸en":                           `const Open State = "open"|Open orders can still change.`,
		": B‸ig(o)":                                  "rule Big(o *Order) bool|Big orders get a call.|total > 1000",
		": c‸rm.Gold == buyer.tier":                  "package crm // github.com/exprgen/exprgen/scratch/crm",
		": l‸en(items) > 1":                          "built-in len",
		": total ‸> 1":                               "",
		"milvus: Total > {li‸mit}":                   "parameter limit int|Never null.",
		"genji: buyer.ti‸er = 1":                     "field Tier crm.Tier|Can be null.",
		"rel: exists(i‸ in items: i.Price > 1)":      "variable i Item|Never null.",
		"rel: exists(i in items: i.Pr‸ice > 1)":      "field Price int|Never null.",
		"rel: def a = total def output = a‸ > 100":   "variable a int|Never null.",
	} {
		var got *hoverResult
		c.call("textDocument/hover", c.set(rulesGo, inComment(rule)), &got)
		if got == nil {
			assert.Empty(t, want, rule)
			continue
		}
		assert.Equal(t, want, strings.NewReplacer("```go\n", "", "\n```", "", "```\n", "", "\n\n", "|").Replace(strings.ReplaceAll(got.Contents.Value, "\n\n```\n", "|")), rule)
	}
}

func TestDefinition(t *testing.T) {
	c, _ := newShop(t)
	c.set(rulesExpr, "# é\r\n\ufeffrule Small(o *Order): total < 5\r\n")
	for text, want := range map[string]string{
		inComment(": ‸total > 1"):                             "types.go: \t[Total] int",
		inComment(`: exists(i in items: i.größe‸ == "")`):     "types.go: \t[Größe] string",
		inComment(": buyer.‸name > 1"):                        "crm.go: \t[Name]   string",
		inComment(": at.‸IsZero()"):                           "time.go: func (t Time) [IsZero]()",
		inComment(": total > ‸limit"):                         "rules.go: //exprgen:rule R(o *Order, [limit] int)",
		inComment(`: "😀" == note or exists(é in items: é‸)`):  `or exists([é] in`,
		inComment(": ‸Big(o)"):                                "types.go: //exprgen:rule [Big](",
		inComment(": ‸Small(o)"):                              "rules.expr: \ufeffrule [Small](",
		inComment("rel: def a = 1 def output = ‸a = 1"):       "def [a] = 1",
		header + "//exprgen:rule R(c *crm.Cus‸tomer): true\n": "crm.go: type [Customer] struct",
	} {
		var found []location
		c.call("textDocument/definition", c.set(rulesGo, text), &found)
		require.Len(t, found, 1, text)
		before, name, after := cut(c.textOf(found[0].URI), found[0].Range)
		assert.Contains(t, filepath.Base(found[0].URI.path())+": "+before[strings.LastIndex(before, "\n")+1:]+"["+name+"]"+after, want, text)
	}
}

func TestSemanticTokens(t *testing.T) {
	c, _ := newShop(t)
	for _, example := range []struct{ name, text, want string }{
		{rulesGo, inComment(`: note not contains "😀" and exists(i in items: i.Price > limit) // why`),
			`function:R parameter:o parameter:limit property:note keyword:not keyword:contains string:"😀" keyword:and keyword:exists operator:( variable:i keyword:in ` +
				`property:items operator:: variable:i operator:. property:Price operator:> parameter:limit operator:) comment:// why`},
		{rulesGo, header + "//exprgen:rule R(o *Order) genji\nconst _ = \"Note = \\\"a\\\"\" + ` OR /* x\r\ny */ 1.5`\r\n",
			`function:R parameter:o property:Note operator:= string:\"a\" keyword:OR comment:/* x comment:y */ number:1.5`},
		{rulesGo, inComment("milvus: {limit} < Total +"), "function:R parameter:o parameter:limit operator:{ parameter:limit operator:} operator:< property:Total operator:+"},
		{rulesGo, inComment(": meta.a.(Item)"), "function:R parameter:o parameter:limit property:meta operator:. property:a operator:. operator:( type:Item operator:)"},
		{rulesExpr, "ruleset S(o *Order):\r\n  A: state == Open\r\n  B: Big(o) or\r\n    crm.x 'y\r\n",
			"parameter:o function:A property:state operator:== variable:Open function:B function:Big operator:( parameter:o operator:) keyword:or variable:crm operator:. variable:x"},
	} {
		var tokens tokenData
		c.call("textDocument/semanticTokens/full", c.set(example.name, example.text), &tokens)
		var got []string
		for at, data := (position{}), tokens.Data; len(data) > 0; data = data[5:] {
			if data[0] > 0 {
				at = position{Line: at.Line + data[0]}
			}
			at.Character += data[1]
			_, text, _ := cut(example.text, textRange{at, position{at.Line, at.Character + data[2]}})
			got = append(got, tokenTypes[data[3]]+":"+text)
		}
		assert.Equal(t, example.want, strings.Join(got, " "))
	}
}
