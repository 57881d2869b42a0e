// There is no Go here. This file keeps the extension out of exprgen's module zip,
// and node_modules out of ./... at the root.
module github.com/exprgen/exprgen/editors/vscode

go 1.26.0
