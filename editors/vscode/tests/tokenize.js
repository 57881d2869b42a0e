// Tokenises text as VS Code does, with the grammars that package.json contributes.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");
const { grammars } = require("../package.json").contributes;

const paths = Object.fromEntries(grammars.map((g) => [g.scopeName, path.join(__dirname, "..", g.path)]));
paths["source.go"] = require.resolve("tm-grammars/grammars/go.json");

const onigLib = oniguruma.loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).then(() => oniguruma);

// A tokeniser gives the lines of a text, each as { text, tokens, open }. open lists the scopes that go on below.
function tokenizer(scopeName, injections) {
  const registry = new textmate.Registry({
    onigLib,
    loadGrammar: async (scope) => JSON.parse(fs.readFileSync(paths[scope], "utf8")),
    getInjections: (scope) => injections.filter((g) => g.injectTo?.includes(scope)).map((g) => g.scopeName),
  });
  const loading = registry.loadGrammar(scopeName);
  return async (source) => {
    const grammar = await loading;
    let stack = textmate.INITIAL;
    return source.split(/\r?\n/).map((text) => {
      const { tokens, ruleStack } = grammar.tokenizeLine(text, stack);
      stack = ruleStack;
      return {
        text,
        tokens: tokens.map((t) => ({ text: text.slice(t.startIndex, t.endIndex).trim(), scopes: t.scopes })).filter((t) => t.text),
        open: stack.contentNameScopesList.getScopeNames(),
      };
    });
  };
}

// Asserts that tokens come in the order given. Each is written "text → start of its innermost scope".
function assertTokens(lines, ...expected) {
  let rest = lines.flatMap((line) => line.tokens);
  for (const want of expected) {
    const [text, scope] = want.split(" → ");
    const at = rest.findIndex((token) => token.text === text);
    assert.ok(at >= 0, `no token ${text} in ${rest.map((token) => token.text).join(" · ")}`);
    assert.ok(rest[at].scopes.at(-1).startsWith(scope), `want ${want}, got ${rest[at].scopes.join(" ")}`);
    rest = rest.slice(at + 1);
  }
}

module.exports = {
  assertTokens,
  ruleFile: tokenizer("source.exprgen", grammars),
  go: tokenizer("source.go", grammars),
  plainGo: tokenizer("source.go", []),
};
