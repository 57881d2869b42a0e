// Patterns for expressions. Only strings and comments nest: brackets are plain
// tokens, so an unbalanced one has no effect on what follows.

const raw = String.raw;

const identifier = raw`[\p{L}_]\w*`;
const scoped = (scope) => ({ name: `${scope}.exprgen` });
const token = (scope, match) => ({ match, ...scoped(scope) });

// The tokens that can hold no quote, and so are the same wherever the text stands.
function plainTokens(dialect) {
  const keywords = (scope, words, before = "", after = "") => {
    const flags = dialect.caseSensitive ? "" : "(?i)";
    // After a dot, a keyword is a name.
    return words ? [token(scope, raw`${flags}${before}(?<!\.)\b(?:${words.join("|")})\b${after}`)] : [];
  };
  return [
    ...(dialect.ownTokens ?? []),
    ...keywords("keyword.operator.expression", dialect.operators),
    ...keywords("keyword.control", dialect.control),
    ...keywords("constant.language", dialect.constants),
    ...(dialect.unreserved ?? []).flatMap((u) => keywords("keyword.operator.expression", u.words, u.before, `(?=${u.after})`)),
    // As in the scanner, a number takes the letters that touch it, which covers durations.
    token("constant.numeric", raw`0[xX](?:[pP][+-]|\.?\w)*|(?:\d|(?<![\w)\]])\.\d)(?:[eE][+-]|\.\d|\w)*`),
    token("entity.name.function", raw`${identifier}(?=\()`),
    token("variable.other", identifier),
    token("keyword.operator", raw`[-*/%&^!?⇐\p{Sm}]`),
    token("punctuation.accessor", raw`\.`),
    token("punctuation.separator", "[,;:]"),
    token("punctuation.section.brackets", raw`[()\[\]{}]`),
  ];
}

// Strings and comments. In a Go raw string, a backtick ends any of them, closed or not.
function delimitedTokens(dialect, { inGoString }) {
  const character = inGoString ? "[^`\\n]" : ".";
  const orCutOff = inGoString ? "|(?=`)" : "";
  const escape = token("constant.character.escape", raw`\\(?:x\h{2}|u\h{4}|U\h{8}|[0-7]{3}|${character})`);
  const string = (scope, begin, end, patterns) => ({
    ...scoped(scope),
    begin,
    end: end + orCutOff,
    beginCaptures: { 0: scoped("punctuation.definition.string.begin") },
    endCaptures: { 0: scoped("punctuation.definition.string.end") },
    patterns,
  });

  const patterns = dialect.lineComments.map((marker) => token(lineCommentScopes[marker], `${marker}${character}*`));
  if (dialect.blockComments) {
    // A rule file drops its # lines before parsing, so a */ in one closes nothing.
    const inner = inGoString ? [] : [{ include: "#comment-line" }];
    patterns.push({ ...scoped("comment.block"), begin: raw`/\*`, end: raw`\*/${orCutOff}`, patterns: inner });
  }
  if (dialect.rawStrings) {
    patterns.push(string("string.quoted.other.raw", `r(["'])`, inGoString ? raw`\1` : raw`\1|$`, []));
  }
  if (dialect.quotedNames && !inGoString) {
    patterns.push(token("variable.other.quoted", "`[^`\\n]*`?"));
  }
  return [...patterns, string("string.quoted.double", '"', '"|$', [escape]), string("string.quoted.single", "'", "'|$", [escape])];
}

const lineCommentScopes = {
  "//": "comment.line.double-slash",
  "--": "comment.line.double-dash",
  "#": "comment.line.number-sign",
};

module.exports = { delimitedTokens, identifier, plainTokens, scoped, token };
