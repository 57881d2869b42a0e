package directive

import (
	"go/token"
	"go/types"
	"path/filepath"

	"github.com/exprgen/exprgen/internal/diag"
)

// declare adds a rule's function to the package, or its method to its type.
func (f *fileReader) declare(fn *types.Func) {
	name, receiver := fn.Name(), fn.Signature().Recv()
	switch {
	case name == "_", receiver == nil && (name == "init" || name == "main" && f.Types.Name() == "main"):
		f.report(words{name, fn.Pos()}, diag.Errorf(diag.Directive, "a rule cannot be called %s", name))
	case receiver == nil:
		f.declareInPackage(words{name, fn.Pos()}, fn)
	default:
		if owner := f.methodOwner(receiver.Type()); owner != nil {
			f.declareMethod(owner, fn)
		}
	}
}

// reserve claims package-level names that generated code will declare, and reports the first
// clash at owner. The names get an invalid type, so rules cannot use them.
func (f *fileReader) reserve(owner words, names []string) bool {
	for _, name := range names {
		if !f.declareInPackage(owner, types.NewTypeName(owner.pos, f.Types, name, invalidType)) {
			return false
		}
	}
	return true
}

func (f *fileReader) declareInPackage(at words, object types.Object) bool {
	other := f.importedName(object.Name())
	if other == nil {
		other = f.Types.Scope().Insert(object)
	}
	if other != nil {
		f.reportDuplicate(at, other.Name(), f.position(other.Pos()))
		return false
	}
	return f.isFreeElsewhere(at, object.Name())
}

// isFreeElsewhere returns false, and reports the clash, if a test or a file of another build
// declares name too.
func (f *fileReader) isFreeElsewhere(at words, name string) bool {
	other, clashes := f.neighbors.clash(name, f.constraint)
	if clashes {
		f.reportDuplicate(at, name, other)
	}
	return !clashes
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

func (f *fileReader) declareMethod(owner *types.Named, fn *types.Func) {
	// A longer path leads to a promoted name, which a method may hide.
	if other, path, _ := types.LookupFieldOrMethod(owner, true, f.Types, fn.Name()); other != nil && len(path) == 1 {
		f.reportDuplicate(words{fn.Name(), fn.Pos()}, other.Name(), f.position(other.Pos()))
		return
	}
	owner.AddMethod(fn)
	f.isFreeElsewhere(words{fn.Name(), fn.Pos()}, memberName(owner.Obj().Name(), fn.Name()))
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

func (p *packageReader) reportDuplicate(at words, name string, earlier token.Position) {
	p.report(at, diag.Errorf(diag.Duplicate, "%s is already declared at %s:%d", name, filepath.Base(earlier.Filename), earlier.Line))
}
