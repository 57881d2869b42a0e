// Package doctest has only tests. They follow the links of the README and the
// manual and run their examples, so that the pages stay true. They also run the Go
// examples of the public packages from another module.
//
// Each page is a package in one scratch module, and testdata/assumed.txtar adds
// what the page leaves out. The words after a fence say how its block is checked:
//
//	go             declarations, which are generated under -strict and vetted
//	go statements  the same, inside the function that testdata has for the page
//	go generated   must equal the output's declarations; a function's body may be left out
//	expr           the rule file that the package names
//	text, json     what a command or a program prints; each needs a test of its own
//	sh, yaml, toml not run, since they set up a reader's machine
//	lua            run by package editortest, unless it is "lua not run"
//	ebnf           the grammar, from which texts are derived and parsed
//
// The tutorial and try.md are followed in order, each in a folder of its own, and have other kinds:
//
//	go NAME        a file to save, or the whole of a generated one; likewise expr and json
//	diff           an edit to order.go
//	console        commands after "$ " and what they print; "console fails" if they must
//	               fail, and "console setup" if what they print is left out
//
// Any other block, or one that no test takes, fails.
package doctest
