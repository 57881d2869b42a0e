package main

//go:generate go tool exprgen

// Package is the part of the go command's description of a package that the rules read.
type Package struct {
	ImportPath string
	SFiles     []string
	Imports    []string
	Deps       []string
}

// Public reports whether other modules may import p.
//
//exprgen:rule Public(p *Package)
const _ = `not (import_path startsWith any ["vendor/", "internal/"] or
	import_path endsWith "/internal" or import_path contains "/internal/")`

// Networked reports whether p is public and brings in the network stack.
//
//exprgen:rule Networked(p *Package): Public(p) and "net" in deps

// Assembly reports whether p is public and has assembly for this platform.
//
//exprgen:rule Assembly(p *Package): Public(p) and len(s_files) > 0

// Crypto reports whether p uses cryptography without being a part of it.
//
//exprgen:rule Crypto(p *Package)
const _ = `Public(p) and import_path not startsWith "crypto" and
	exists(dep in imports: dep startsWith "crypto/")`
