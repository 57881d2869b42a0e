package directive

import (
	"go/types"
	"path/filepath"

	"github.com/exprgen/exprgen/internal/diag"
)

// declare adds a rule's function to the package, or its method to its type.
func (p *packageReader) declare(fn *types.Func) {
	name, receiver := fn.Name(), fn.Signature().Recv()
	switch {
	case name == "_", receiver == nil && (name == "init" || name == "main" && p.Types.Name() == "main"):
		p.report(words{name, fn.Pos()}, diag.Errorf(diag.Directive, "a rule cannot be called %s", name))
	case receiver == nil:
		p.declareInPackage(words{name, fn.Pos()}, fn)
	default:
		if owner := p.methodOwner(receiver.Type()); owner != nil {
			p.declareMethod(owner, fn)
		}
	}
}

// reserve claims package-level names that rules cannot use, and reports the first clash at owner.
func (p *packageReader) reserve(owner words, names []string) bool {
	for _, name := range names {
		if !p.declareInPackage(owner, types.NewTypeName(owner.pos, p.Types, name, invalidType)) {
			return false
		}
	}
	return true
}

func (p *packageReader) declareInPackage(at words, object types.Object) bool {
	other := p.importedName(object.Name())
	if other == nil {
		other = p.Types.Scope().Insert(object)
	}
	if other != nil {
		p.reportDuplicate(at, other)
	}
	return other == nil
}

// importedName finds what any file imports under a name, which Go then forbids
// the package to declare.
func (p *packageReader) importedName(name string) types.Object {
	if p.fileNames == nil {
		p.fileNames = map[string]types.Object{}
		for scope := range p.Types.Scope().Children() {
			for _, name := range scope.Names() {
				p.fileNames[name] = scope.Lookup(name)
			}
		}
	}
	return p.fileNames[name]
}

func (p *packageReader) declareMethod(owner *types.Named, fn *types.Func) {
	// A longer path leads to a promoted name, which a method may hide.
	if other, path, _ := types.LookupFieldOrMethod(owner, true, p.Types, fn.Name()); other != nil && len(path) == 1 {
		p.reportDuplicate(words{fn.Name(), fn.Pos()}, other)
		return
	}
	owner.AddMethod(fn)
}

// methodOwner returns the type that a receiver gives its method to, or nil if Go
// allows no such method or it would be generic.
func (p *packageReader) methodOwner(receiver types.Type) *types.Named {
	if pointer, ok := types.Unalias(receiver).(*types.Pointer); ok {
		receiver = pointer.Elem()
	}
	named, ok := types.Unalias(receiver).(*types.Named)
	if !ok || named.Obj().Pkg() != p.Types || named.TypeParams().Len() > 0 {
		return nil
	}
	if _, isPointer := named.Underlying().(*types.Pointer); isPointer || types.IsInterface(named) {
		return nil
	}
	return named
}

func (p *packageReader) reportDuplicate(at words, other types.Object) {
	earlier := p.position(other.Pos())
	p.report(at, diag.Errorf(diag.Duplicate, "%s is already declared at %s:%d", other.Name(), filepath.Base(earlier.Filename), earlier.Line))
}
