// Writes the grammars in syntaxes/.

const fs = require("node:fs");
const path = require("node:path");

const file = (name, { grammar }) => ({
  path: path.join(__dirname, "..", "syntaxes", `${name}.tmLanguage.json`),
  text: JSON.stringify({ $comment: "Generated from grammar/ by npm run generate. DO NOT EDIT.", ...grammar }, null, 2) + "\n",
});

const files = [file("exprgen", require("./rule-file")), file("go-injection", require("./go-injection"))];

if (require.main === module) {
  for (const { path, text } of files) fs.writeFileSync(path, text);
}

module.exports = { files };
