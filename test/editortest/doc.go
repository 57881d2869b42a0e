// Package editortest drives the language server from Neovim, set up as the manual says.
package editortest
