// What sets the dialects apart. The lexicons in parser/ are the authority, and
// tests/drift.test.js holds these tables to them.

const raw = String.raw;
const words = (text) => text.split(" ");

// An unreserved word is a keyword only between two patterns, and elsewhere a name.
const unreserved = (text, { before = "", after }) => ({ words: words(text), before, after });

const textTests = "contains startsWith endsWith icontains istartsWith iendsWith iequals";
const afterTextTest = `(?<=${words(`${textTests} like ilike matches`).join(" |")} )`;

const dialects = {
  default: {
    lineComments: ["//", "#"],
    blockComments: true,
    rawStrings: true,
    quotedNames: true,
    operators: words("and between iff ilike implies in is like matches not or xor"),
    constants: words("true false null nil"),
    unreserved: [
      unreserved(textTests, { after: raw`\s*(?:["'\x60(\[]|$)|\s+(?!(?:and|or|in|is|not)\b)\w` }),
      unreserved("any all", { before: afterTextTest, after: raw`\s*(?:["'\x60(\[\w]|$)` }),
      unreserved("exists forall count sum min max", { after: raw`\s*\(\s*\w+(?:\s*,\s*\w+)?\s*(?:in\b|∈)` }),
      unreserved("let", { after: raw`\s+\w+\s*=(?!=)` }),
    ],
  },
  milvus: {
    lineComments: [],
    operators: words("and exists in is like not or"),
    constants: words("true false null"),
    unreserved: [unreserved("iso interval", { after: raw`\s*["']` })],
    ownTokens: [
      { match: raw`\$meta\b`, name: "variable.language.exprgen" },
      { match: raw`\{\s*\w+\s*\}`, name: "variable.parameter.exprgen" },
    ],
  },
  genji: {
    lineComments: ["--", "#"],
    blockComments: true,
    quotedNames: true,
    operators: words("and between in is like not or"),
    constants: words("true false null"),
  },
  rel: {
    lineComments: ["//"],
    blockComments: true,
    caseSensitive: true,
    operators: words("and exists forall iff implies in not or xor"),
    control: words("def else end for if then where"),
    constants: words("true false"),
    ownTokens: [
      { match: raw`(?<![\w)\]}"']):[\p{L}_]\w*`, name: "constant.other.symbol.exprgen" },
      { match: raw`\b_\b`, name: "variable.language.exprgen" },
      { match: raw`\.|<:|:>`, name: "keyword.operator.exprgen" },
    ],
  },
};

const dialectWords = Object.keys(dialects).filter((name) => name !== "default");
const options = [...dialectWords, ...words("batch batch-pointers branchless columns explain json messages postgres sqlite")];

module.exports = { dialects, dialectWords, options };
