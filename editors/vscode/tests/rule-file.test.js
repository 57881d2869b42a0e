const assert = require("node:assert/strict");
const { test } = require("node:test");
const { assertTokens, ruleFile } = require("./tokenize");

const highlights = (name, text, ...tokens) => test(name, async () => assertTokens(await ruleFile(text), ...tokens));

highlights("a header", "rule (l *Loan) Late(a, json time.Time, m map[K]Pair[A, B]) batch-pointers json: due",
  "rule → storage.type", "l → variable.parameter", "Loan → entity.name.type", "Late → entity.name.function",
  "a → variable.parameter", "json → variable.parameter", "time → entity.name.namespace", "map → storage.type",
  "B → entity.name.type", "batch-pointers → storage.modifier", "json → storage.modifier", "due → variable.other");

highlights("a header over several lines", "rule R(\n  a int, # why: so\n  b T,\n) genji:\n  a -- note",
  "a → variable.parameter", "# why: so → comment", "b → variable.parameter", "genji → storage.modifier", "-- note → comment");

highlights("a colon in a struct tag", 'rule R(s struct{ A int `json:"a"` }) genji: a -- note',
  '`json:"a"` → string', "-- note → comment");

highlights("a dialect's name as a parameter", "rule R(genji T): a --b", "genji → variable.parameter", "b → variable.other");

highlights("a set", "ruleset S(p P) genji messages: # c\n  #exprgen:allow null-trap\n  A: x = {\n    key: 1}\n\n# c\n  B: y -- note",
  "ruleset → storage.type", "# c → comment", "#exprgen:allow → keyword.control", "null-trap → support.constant",
  "A → entity.name.function", "key → variable.other", "B → entity.name.function", "-- note → comment");

highlights("literals", String.raw`rule R(p P): f(0x1p-2, 1e-3, .5, 1.5h30m, 0xe+1, NIL, "a\"#", r'\', ${"`a b`"}) /* c */ größe // d`,
  "f → entity.name.function", ...["0x1p-2", "1e-3", ".5", "1.5h30m", "0xe"].map((n) => `${n} → constant.numeric`),
  "NIL → constant.language", '\\" → constant.character.escape', "# → string", "\\ → string.quoted.other.raw",
  "`a b` → variable.other", "c → comment.block", "größe → variable.other", "// d → comment");

highlights("unreserved words as keywords", "rule R(p P): let n = count(i, x in xs: x not startsWith any ys); n",
  "let → keyword", "count → keyword", "startsWith → keyword", "any → keyword");

highlights("unreserved words as names", "rule R(p P): let > count and contains and min(a, b) == any or p.in",
  "let → variable", "count → variable", "contains → variable", "min → entity.name.function", "any → variable", "in → variable");

highlights("milvus", 'rule R(p P) milvus:\n  # c\n  $meta["a"] > {least} AND t > ISO "x" or iso // between',
  "# c → comment", "$meta → variable.language", "{least} → variable.parameter", "AND → keyword", "ISO → keyword",
  "iso → variable", "between → variable");

highlights("genji", "rule R(p P) genji: a BETWEEN 1 AND 2 // xor # c", "BETWEEN → keyword", "xor → variable", "# c → comment");

highlights("rel", "rule R(p P) rel: def output = if p.end[:a, _] AND ∃ x then 'c' else null end // c",
  "def → keyword.control", "end → variable", ":a → constant.other.symbol", "_ → variable.language", "AND → variable",
  "∃ → keyword.operator", "c → string", "null → variable", "end → keyword.control", "// c → comment");

highlights("a block comment over several lines", "rule R(p P): a /* b\n  # */\n  c */ d", "c → comment.block", "d → variable");

test("nothing unterminated reaches the next rule", async () => {
  for (const dialect of ["", "milvus", "genji", "rel"]) {
    const layouts = [
      (text) => `rule A(p P) ${dialect}: ${text}\n#exprgen:allow redundant\nrule B(p P): b > "c"`,
      (text) => `rule A(p ${text}\nruleset B(p P):`,
      (text) => `ruleset S(p P) ${dialect}:\n\tA: ${text}\n\tB: b > "c"`,
    ];
    for (const layout of layouts) {
      const want = (await ruleFile(layout("a)"))).at(-1);
      for (const broken of ['"a', "'a", '"a\\', 'r"a', "`a", "/* a", "([{"]) {
        assert.deepEqual((await ruleFile(layout(broken))).at(-1), want, layout(broken));
      }
    }
  }
});
