// The grammar that is injected into Go files. A rule stays inside Go's comment or
// string scope, so that the editor does not pair its brackets with those of the code.

const { dialects, dialectWords } = require("./dialects");
const { delimitedTokens, identifier, scoped, token } = require("./expression");
const { choosing, dialectOrder, optionText } = require("./rule-file");

const raw = String.raw;
const shared = (name) => ({ include: `source.exprgen#${name}` });

const goComment = "comment.line.double-slash.go";
const path = token("string.quoted.double", '"[^"\\n]*"?|`[^`\\n]*`?');

const directives = {
  rule: [shared("rule")],
  filter: [token("storage.modifier", raw`(?<=\s)(?:${dialectWords.join("|")})(?=\s*$)`), shared("type")],
  file: [path],
  import: [path, token("entity.name.namespace", identifier)],
  allow: [shared("warning-code")],
};

// The arguments are a capture, so nothing that opens in them outlives the line.
const directive = (name) => ({
  name: goComment,
  match: raw`^\s*(//)(exprgen:${name})(?!\S)(.*)\n?`,
  captures: {
    1: { name: "punctuation.definition.comment.go" },
    2: scoped("keyword.control.directive"),
    3: { patterns: directives[name] },
  },
});

const noColon = raw`(?:[^:"\x60]|"[^"]*"|\x60[^\x60]*\x60)*$`;
const constantStart = raw`\s*(?:(const)\s+)?(?!(?:const|var)\b)(${identifier})(?:\s+([\w.]+))?\s*(=)\s*(\x60)`;

// A rule with no colon, the rest of its comment group, and a raw string that starts
// on the constant's first line. Any other code ends the region and is left to Go.
const longRule = (dialect) => ({
  begin: raw`^(?=\s*//exprgen:rule\s${noColon})(?=.*\)${choosing(dialect)}${optionText}$).*\n?`,
  beginCaptures: { 0: { name: goComment, patterns: [{ include: "#rule" }] } },
  end: raw`(?<=\x60)|^(?!\s*//|${constantStart})`,
  patterns: [
    { include: "source.go#comments" },
    {
      begin: `^${constantStart}`,
      beginCaptures: {
        1: { name: "keyword.const.go" },
        2: { name: "variable.other.constant.go" },
        3: { name: "entity.name.type.go" },
        4: { name: "keyword.operator.assignment.go" },
        5: { name: "string.quoted.raw.go punctuation.definition.string.begin.go" },
      },
      end: "`",
      endCaptures: { 0: { name: "string.quoted.raw.go punctuation.definition.string.end.go" } },
      contentName: "string.quoted.raw.go",
      patterns: [...delimitedTokens(dialects[dialect], { inGoString: true }), shared(`${dialect}-plain`)],
    },
  ],
});

const names = Object.keys(directives);

const grammar = {
  scopeName: "go.exprgen.injection",
  injectionSelector: "L:source.go -comment -string",
  patterns: [...dialectOrder.map(longRule), ...names.map((name) => ({ include: `#${name}` }))],
  repository: Object.fromEntries(names.map((name) => [name, directive(name)])),
};

module.exports = { grammar };
