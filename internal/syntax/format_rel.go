package syntax

// relSpellings holds the operators that Rel writes in its own way.
var relSpellings = map[Op]string{Eq: "=", Pow: "^"}

// Spell returns op as dialect d prints it.
func (d Dialect) Spell(op Op) string {
	if spelling, ok := relSpellings[op]; ok && d == Rel {
		return spelling
	}
	return string(op)
}

// flatJunction adds no parentheses, so that a tuple looks like one.
func (f *formatter) flatJunction(n *Junction) {
	separator := string(n.Op) + " "
	if n.Op != Product && n.Op != Union {
		separator = " " + separator
	}
	f.node(n.Terms[0])
	for _, term := range n.Terms[1:] {
		f.text(separator)
		f.node(term)
	}
}

func (f *formatter) application(n *Application) {
	f.node(n.X)
	if n.Partial {
		f.list("[", n.Args, "]")
	} else {
		f.list("(", n.Args, ")")
	}
}

func (f *formatter) abstraction(n *Abstraction) {
	for i, b := range n.Bindings {
		if i > 0 {
			f.text(", ")
		}
		f.node(b.Name)
		f.optional(" in ", b.Domain)
	}
	f.optional(" where ", n.Where)
	f.optional(": ", n.Body)
}

func (f *formatter) relConditional(n *Conditional) {
	f.optional("if ", n.Cond)
	f.optional(" then ", n.Then)
	f.optional(" else ", n.Else)
	f.text(" end")
}

func (f *formatter) definitions(n *Definitions) {
	for i, def := range n.Defs {
		if i > 0 {
			f.text("\n")
		}
		f.optional("def ", def.Name)
		f.optional(" = ", def.Body)
	}
}

// optional writes n after the text that introduces it, or nothing if n is absent.
func (f *formatter) optional(intro string, n Node) {
	if n != nil {
		f.text(intro)
		f.node(n)
	}
}
