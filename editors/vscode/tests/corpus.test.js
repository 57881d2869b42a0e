// Tokenises the project's own rules.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { go, plainGo, ruleFile } = require("./tokenize");

function corpus(extension) {
  const files = ["examples", "testdata/golden"]
    .map((dir) => path.join(__dirname, "../../..", dir))
    .flatMap((dir) => fs.readdirSync(dir, { recursive: true }).map((name) => path.join(dir, name)))
    .filter((name) => name.endsWith(extension));
  assert.notEqual(files.length, 0);
  return files.map((name) => ({ name, source: fs.readFileSync(name, "utf8") }));
}

const isOurs = (token) => token.scopes.at(-1).endsWith(".exprgen");
const count = (tokens, scope) => tokens.filter((token) => token.scopes.at(-1).startsWith(scope)).length;

function assertStringsClosed(tokens, where) {
  const quotes = (side) => count(tokens.filter(isOurs), `punctuation.definition.string.${side}`);
  assert.equal(quotes("end"), quotes("begin"), where);
}

test("rule files are scoped throughout, and leave nothing open", async () => {
  for (const { name, source } of corpus(".expr")) {
    for (const { text, tokens, open } of await ruleFile(source)) {
      const where = `${name}: ${text}`;
      assert.equal(count(tokens, "meta.") + count(tokens, "source."), 0, where);
      assert.deepEqual(open.filter((scope) => !/^(source|meta)\./.test(scope)), [], where);
      assertStringsClosed(tokens, where);
    }
  }
});

test("directives are scoped, and change nothing in the Go around them", async () => {
  let directives = 0;
  for (const { name, source } of corpus(".go").filter((file) => file.source.includes("//exprgen:"))) {
    const plain = await plainGo(source);
    for (const [i, { text, tokens, open }] of (await go(source)).entries()) {
      const where = `${name}: ${text}`;
      if (/^\s*\/\/exprgen:/.test(text) && plain[i].tokens[0].scopes.some((scope) => scope.startsWith("comment."))) {
        directives++;
        assert.equal(count(tokens, "keyword.control.directive"), 1, where);
      }
      assert.deepEqual(open, plain[i].open, where);
      assertStringsClosed(tokens, where);
      if (!tokens.some(isOurs) && !text.includes("`")) assert.deepEqual(tokens, plain[i].tokens, where);
    }
  }
  assert.notEqual(directives, 0);
});
