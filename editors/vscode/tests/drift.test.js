// Holds the grammars to the project. After a failure, edit grammar/ and run npm run generate.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { dialects, options } = require("../grammar/dialects");
const { files } = require("../grammar/generate");
const injection = require("../grammar/go-injection");
const { assertTokens, ruleFile } = require("./tokenize");

const readText = (file) => fs.readFileSync(file, "utf8").replaceAll("\r\n", "\n");
const read = (name) => readText(path.join(__dirname, "../../..", name));
const all = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);
const assertSameSet = (got, want) => assert.deepEqual([...new Set(got)].sort(), [...new Set(want)].sort());

test("the committed grammars are fresh", () => {
  for (const file of files) assert.ok(readText(file.path) === file.text, `${file.path} is stale: npm run generate`);
});

test("the options are those of docs/rules.md", () => {
  const section = read("docs/rules.md").match(/^## Options$(.*?)^## /ms)[1];
  assertSameSet(options, all(section, /^\|(.*?)\|/gm).flatMap((cell) => all(cell, /`(.*?)`/g)));
});

test("the directives are those that exprgen handles", () => {
  const handled = all(read("internal/source/directive/directive.go"), /^\t"(\w+)": +\{\d/gm);
  assertSameSet(Object.keys(injection.grammar.repository), handled);
});

// The words and symbols in a dialect's tables, without those that it only gives advice on.
function spellings(source) {
  const tables = source.replace(/^var \w+Habits = .*?^}/gms, "").replace(/^\s*units:.*/m, "");
  const lists = [...all(tables, /strings\.Fields\("(.*?)"\)/g), ...all(tables, /\brel[A-Z]\w+: "(.*?)"/g)];
  return [...all(tables, /"([^"\s]+)":/g), ...lists.flatMap((list) => list.split(" "))];
}

// The default language's unreserved words are in no one table, but they are all in its EBNF.
const documented = () => all(read("docs/grammar.md").match(/```ebnf(.*?)^Type /ms)[1], /"(\w+)"/g);

for (const [name, dialect] of Object.entries(dialects)) {
  const source = read(`parser/${name}.go`);

  test(`${name} has the parser's keywords`, () => {
    const { operators, constants, control = [], unreserved = [] } = dialect;
    const keywords = spellings(source).filter((word) => /^[a-z]+$/.test(word));
    assertSameSet(
      [...operators, ...constants, ...control, ...unreserved.flatMap((u) => u.words)],
      name === "default" ? [...keywords, ...documented()] : keywords,
    );
  });

  test(`${name} has the parser's comments and quotes`, () => {
    assertSameSet(dialect.lineComments, all(source.match(/lineComments:.*/)?.[0] ?? "", /"(.*?)"/g));
    assert.equal(Boolean(dialect.blockComments), source.includes("blockComments:"));
    assert.equal(Boolean(dialect.rawStrings), source.includes("rawPrefix:"));
    assert.equal(Boolean(dialect.quotedNames), source.includes("nameQuote:"));
  });

  test(`${name} scopes the parser's symbols`, async () => {
    const symbols = spellings(source).filter((word) => /^[^\w.,;:()[\]{}]$/u.test(word));
    const lines = await ruleFile(`rule R(p P) ${name}: ${symbols.join(" ")}`);
    assert.notEqual(symbols.length, 0);
    assertTokens(lines, ...symbols.map((symbol) => `${symbol} → keyword.operator`));
  });
}
