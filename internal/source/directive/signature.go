package directive

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
)

// signaturePreamble makes a Go file of a signature.
const signaturePreamble = "package p;func "

var (
	invalidType = types.Typ[types.Invalid]
	boolResult  = types.NewTuple(types.NewParam(token.NoPos, nil, "", types.Typ[types.Bool]))

	// signatureStart matches as much as tells a rule's receiver type and name.
	signatureStart = regexp.MustCompile(`^(?:func\b\s*)?(?:\((?:[^)]*[\s*])?([\pL\d_]+)\s*\)\s*)?([\pL_][\pL\d_]*)`)
)

// signatureReader reads one signature, which is parsed in a file set of its own.
type signatureReader struct {
	*fileReader
	source words
	fset   *token.FileSet
	names  map[string]bool // of the parameters so far
	local  *types.Scope    // where names are looked up, if not in the file
}

// readSignature returns the function that a signature declares. What is wrong
// in it has been reported and has an invalid type. If the text is not readable
// as Go, the function is a guess, or nil.
func (f *fileReader) readSignature(source words) (fn *types.Func, readable bool) {
	s := &signatureReader{fileReader: f, source: source, fset: token.NewFileSet(), names: map[string]bool{}}
	decl := s.parse()
	if decl == nil {
		return s.guess(), false
	}
	var receiver *types.Var
	if decl.Recv != nil {
		receiver = s.receiver(decl.Recv)
	}
	params := types.NewTuple(s.parameters(decl.Type.Params)...)
	signature := types.NewSignatureType(receiver, nil, nil, params, boolResult, false)
	return types.NewFunc(s.at(decl.Name).pos, f.Types, decl.Name.Name, signature), true
}

func (s *signatureReader) parse() *ast.FuncDecl {
	if first, _ := s.source.next(); first.text == "func" || first.text == "" {
		s.report(first, diag.Errorf(diag.Directive, "a rule starts with its name or its receiver").WithHint("%s", s.ruleExample()))
		return nil
	}
	file, err := parser.ParseFile(s.fset, "", signaturePreamble+s.source.text, parser.SkipObjectResolution)
	if list, ok := errors.AsType[scanner.ErrorList](err); ok {
		message := strings.NewReplacer("'EOF'", "its end", "newline", "its end").Replace(list[0].Msg)
		s.report(s.between(list[0].Pos.Offset, 0), diag.Errorf(diag.Directive, "malformed signature: %s", message).WithHint("%s", s.ruleExample()))
		return nil
	}
	decl := file.Decls[0].(*ast.FuncDecl) // as the preamble starts one
	if problem, at := s.unsupported(decl, file); at != nil {
		s.report(s.at(at), problem)
		return nil
	}
	return decl
}

// ruleExample shows a rule as it is written where the signature stands.
func (s *signatureReader) ruleExample() string {
	const example = "rule IsAdult(u *User): age >= 18"
	if s.inRuleFile {
		return "write a header as " + example + ", or as ruleset Route(e *Event):"
	}
	return "write a rule as " + prefix + example
}

// unsupported finds what Go allows in a signature and rules do not.
func (s *signatureReader) unsupported(decl *ast.FuncDecl, file *ast.File) (diag.Problem, ast.Node) {
	params := decl.Type.Params.List
	switch {
	case decl.Type.TypeParams != nil:
		return diag.Errorf(diag.Directive, "a rule cannot have type parameters").
			WithHint("use an instantiated type, such as Box[int]"), decl.Type.TypeParams
	case decl.Recv != nil && decl.Recv.NumFields() != 1:
		return diag.Errorf(diag.Directive, "a method has exactly one receiver"), decl.Recv
	case len(file.Decls) > 1 || decl.Body != nil || decl.Type.Results != nil:
		return diag.Errorf(diag.Directive, "malformed signature").WithHint("%s", s.ruleExample()), decl.Name
	case len(params) > 0:
		if dots, ok := params[len(params)-1].Type.(*ast.Ellipsis); ok {
			return diag.Errorf(diag.Directive, "a rule cannot be variadic").WithHint("take a slice"), dots
		}
	}
	return diag.Problem{}, nil
}

// guess returns a function that takes any arguments, so that the callers of a
// malformed rule are not reported too.
func (s *signatureReader) guess() *types.Func {
	m := signatureStart.FindStringSubmatch(s.source.text)
	if m == nil {
		return nil
	}
	var receiver *types.Var
	if m[1] != "" {
		owner, ok := s.Types.Scope().Lookup(m[1]).(*types.TypeName)
		if !ok {
			return nil
		}
		receiver = types.NewParam(token.NoPos, s.Types, "_", owner.Type())
	}
	rest := types.NewTuple(types.NewParam(token.NoPos, s.Types, "_", types.NewSlice(invalidType)))
	namePos := s.source.from(len(m[0]) - len(m[2])).pos
	return types.NewFunc(namePos, s.Types, m[2], types.NewSignatureType(receiver, nil, nil, rest, boolResult, true))
}

func (s *signatureReader) receiver(list *ast.FieldList) *types.Var {
	v := s.parameters(list)[0]
	if !isInvalid(v.Type()) && s.methodOwner(v.Type()) == nil {
		s.report(s.at(list.List[0].Type), diag.Errorf(diag.Type, "cannot declare a method on %s", s.at(list.List[0].Type).text).
			WithHint("a receiver's type is defined in this package, and is not generic, a pointer or an interface; make it a parameter instead"))
	}
	return v
}

func (s *signatureReader) parameters(list *ast.FieldList) []*types.Var {
	var vars []*types.Var
	for _, field := range list.List {
		if len(field.Names) == 0 {
			s.report(s.at(field), diag.Errorf(diag.Directive, "parameter %s needs both a name and a type", s.at(field).text).WithHint("%s", s.ruleExample()))
			vars = append(vars, types.NewParam(s.at(field).pos, s.Types, "_", s.guessType(field.Type)))
			continue
		}
		typ := s.resolve(field.Type)
		for _, name := range field.Names {
			s.checkName(s.at(name))
			vars = append(vars, types.NewParam(s.at(name).pos, s.Types, name.Name, typ))
		}
	}
	return vars
}

// guessType resolves what may be a name instead of a type, and reports nothing.
func (s *signatureReader) guessType(expr ast.Expr) types.Type {
	reported := len(s.problems)
	typ := s.resolve(expr)
	s.problems = s.problems[:reported]
	return typ
}

func (s *signatureReader) checkName(name words) {
	if name.text == "_" {
		s.report(name, diag.Errorf(diag.Directive, "a rule's parameter needs a name other than _"))
	} else if s.names[name.text] {
		s.report(name, diag.Errorf(diag.Duplicate, "parameter %s is declared twice", name.text))
	}
	s.names[name.text] = true
}

// at returns the part of the directive that a node was parsed from.
func (s *signatureReader) at(n ast.Node) words { return s.span(n.Pos(), n.End()) }

func (s *signatureReader) span(from, to token.Pos) words {
	return s.between(s.fset.Position(from).Offset, s.fset.Position(to).Offset)
}

// between returns the part of the directive between two offsets of the parsed text, which
// starts with signaturePreamble.
func (s *signatureReader) between(from, to int) words {
	from = min(max(from-len(signaturePreamble), 0), len(s.source.text))
	to = min(max(to-len(signaturePreamble), from), len(s.source.text))
	return s.source.slice(from, to)
}

// isBroken reports whether fn's receiver or a parameter has an invalid type.
func isBroken(fn *types.Func) bool {
	vars := slices.Collect(fn.Signature().Params().Variables())
	if receiver := fn.Signature().Recv(); receiver != nil {
		vars = append(vars, receiver)
	}
	return slices.ContainsFunc(vars, func(v *types.Var) bool { return isInvalid(v.Type()) })
}

func isInvalid(t types.Type) bool { return t.Underlying() == invalidType }
