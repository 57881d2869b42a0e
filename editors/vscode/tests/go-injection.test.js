const assert = require("node:assert/strict");
const { test } = require("node:test");
const { assertTokens, go, plainGo } = require("./tokenize");

const highlights = (name, text, ...tokens) => test(name, async () => assertTokens(await go(text), ...tokens));

highlights("a rule", "//exprgen:rule (u *User) Adult() genji batch: age >= 18 -- note",
  "exprgen:rule → keyword.control", "User → entity.name.type", "Adult → entity.name.function", "batch → storage.modifier",
  "18 → constant.numeric", "-- note → comment.line.double-dash");

highlights("a filter in a function", "func f() {\n\t//exprgen:filter *milvus.Book milvus\n\tquery()\n}",
  "exprgen:filter → keyword.control", "milvus → entity.name.namespace", "Book → entity.name.type", "milvus → storage.modifier");

highlights("file, import and allow", '//exprgen:file "r/*.expr"\n//exprgen:import v1 "a/b"\n//exprgen:allow null-trap',
  '"r/*.expr" → string', "v1 → entity.name.namespace", '"a/b" → string', "null-trap → support.constant");

highlights("a constant", '//exprgen:rule R(p P)\n// About `R`\n//exprgen:allow redundant\nconst r = `a and /* b\nc */ r"d\ne" or f`',
  "R → entity.name.function", "About `R` → comment", "redundant → support.constant", "const → keyword", "and → keyword",
  "c → comment.block", "e → string.quoted.other.raw", "or → keyword");

highlights("a constant in a group", "const (\n\t//exprgen:rule R(p P) genji json\n\tr string = `a -- b`\n\ts = `c and d`\n)",
  "genji → storage.modifier", "-- b → comment", "c and d → string.quoted.raw.go");

test("other comments and strings are left to Go", async () => {
  for (const text of [
    "// exprgen:rule R(p P): a",
    "//exprgen:rules R(p P): a",
    "/*\n//exprgen:rule R(p P): a\n*/",
    "var s = `\n//exprgen:rule R(p P): a\n`",
  ]) {
    assert.deepEqual(await go(text), await plainGo(text));
  }
});

async function assertEndsAsGo(rule, code) {
  const text = `${rule}\n${code}`;
  const lines = -code.split("\n").length;
  assert.deepEqual((await go(text)).slice(lines), (await plainGo(text)).slice(lines), text);
}

test("only a raw constant directly under a rule with no colon is an expression", async () => {
  await assertEndsAsGo("//exprgen:rule R(p P): a", "const c = `a and b`");
  for (const code of ["\nconst c = `a and b`", 'const c = "a and b"\nconst d = `a and b`', "var v = `a and b`", "func f() {}"]) {
    await assertEndsAsGo("//exprgen:rule R(p P)", code);
  }
});

test("nothing unterminated reaches the Go code below", async () => {
  const code = 'const next = `a and b`\nfunc f() string { return "c" }';
  for (const dialect of ["", "milvus", "genji", "rel"]) {
    for (const broken of ['"a', "'a", '"a\\', 'r"a', "/* a", "// a", "# a", "-- a", "([{"]) {
      await assertEndsAsGo(`//exprgen:rule R(p P) ${dialect}: ${broken}`, code);
      await assertEndsAsGo(`//exprgen:rule R(p P) ${dialect}\nconst _ = \`${broken}\``, code);
      await assertEndsAsGo(`//exprgen:rule R(p P) ${dialect}\nconst _ = \`a\n${broken}\` + \`b\``, code);
      await assertEndsAsGo(`//exprgen:rule R(p ${broken}`, code);
    }
  }
});
