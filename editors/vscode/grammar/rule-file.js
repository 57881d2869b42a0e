// The grammar of .expr files. Rules are begin/while regions, because a failed
// while closes all that is open inside, such as an unterminated comment.

const { dialects, options } = require("./dialects");
const { delimitedTokens, identifier, plainTokens, scoped, token } = require("./expression");

const raw = String.raw;
const include = (name) => ({ include: `#${name}` });

const optionText = raw`[\w\s-]*`;
const never = "(?!)";

// A lookahead for option words that choose a dialect.
const choosing = (dialect) => (dialect === "default" ? "" : raw`(?=${optionText}\b${dialect}\b)`);

// The default needs no word, so it is tried last.
const dialectOrder = [...Object.keys(dialects).filter((name) => name !== "default"), "default"];

// The dialect is known only at the colon, which may be lines below the start of the header.
const bodies = (content) =>
  dialectOrder.map((dialect) => ({
    begin: `${choosing(dialect)}(${optionText})(:)`,
    beginCaptures: { 1: { patterns: [include("option")] }, 2: scoped("punctuation.separator") },
    end: never,
    patterns: [include("comment-line"), ...content(dialect)],
  }));

const member = (dialect) => ({
  ...scoped("meta.member"),
  begin: raw`^(\s+)(${identifier})\s*(:)`,
  beginCaptures: { 2: scoped("entity.name.function.member"), 3: scoped("punctuation.separator") },
  while: raw`^(?=\1\s|\s*(?:#|$))`,
  patterns: [include("comment-line"), include(dialect)],
});

// A concatenated file has a byte-order mark where each part began.
const header = (keyword) => raw`\x{FEFF}?(${keyword})\b`;

const block = (keyword) => ({
  ...scoped(`meta.${keyword}`),
  begin: `^${header(keyword)}`,
  beginCaptures: { 1: scoped("storage.type") },
  while: `^(?!${header("rule|ruleset")})`,
  patterns: [include("comment"), include(keyword)],
});

// A signature has no colon outside a struct tag, so one ends any bracket that is still open.
const brackets = (begin, end, patterns) => ({
  begin,
  end: `${end}|(?=:)`,
  captures: { 0: scoped("punctuation.section.brackets") },
  patterns,
});

const comment = (before) => ({
  patterns: [
    {
      ...token("comment.line.number-sign", raw`${before}(#exprgen:allow)\b(.*)`),
      captures: { 1: scoped("keyword.control.directive"), 2: { patterns: [include("warning-code")] } },
    },
    token("comment.line.number-sign", `${before}#.*`),
  ],
});

const repository = {
  rule: { patterns: [...bodies((dialect) => [include(dialect)]), include("signature")] },
  ruleset: { patterns: [...bodies((dialect) => [member(dialect), include("comment")]), include("signature")] },
  signature: {
    patterns: [
      token("entity.name.function", raw`${identifier}(?=\s*\()`),
      brackets(raw`\(`, raw`\)`, [
        { match: raw`(?<=^|[(,])\s*(${identifier})`, captures: { 1: scoped("variable.parameter") } },
        include("type"),
      ]),
      include("option"),
    ],
  },
  type: {
    patterns: [
      include("comment"),
      brackets(raw`[(\[{]`, raw`[)\]}]`, [include("type")]),
      token("string.quoted.other", '"[^"\\n]*"|`[^`\\n]*`'),
      token("storage.type", raw`\b(?:chan|func|interface|map|struct)\b`),
      token("entity.name.namespace", raw`${identifier}(?=\.)`),
      token("entity.name.type", identifier),
      token("constant.numeric", raw`\d\w*`),
      token("keyword.operator", raw`\*|<-`),
      token("punctuation.separator", "[,;.]"),
    ],
  },
  option: token("storage.modifier", raw`(?<![\w-])(?:${options.join("|")})(?![\w-])`),
  comment: comment(""),
  // A whole line is a comment even in a dialect that has no # comments.
  "comment-line": comment(raw`^\s*`),
  "warning-code": token("support.constant", raw`[\w-]+`),
};
for (const [name, dialect] of Object.entries(dialects)) {
  repository[name] = { patterns: [...delimitedTokens(dialect, { inGoString: false }), include(`${name}-plain`)] };
  repository[`${name}-plain`] = { patterns: plainTokens(dialect) };
}

const grammar = {
  name: "exprgen",
  scopeName: "source.exprgen",
  patterns: [include("comment"), block("rule"), block("ruleset")],
  repository,
};

module.exports = { choosing, dialectOrder, grammar, optionText };
