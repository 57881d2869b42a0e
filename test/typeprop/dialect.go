package typeprop

import "fmt"

// dialect is the word that selects a language.
type dialect string

const (
	defaultDialect dialect = ""
	milvusDialect  dialect = "milvus"
	genjiDialect   dialect = "genji"
	relDialect     dialect = "rel"
)

// isDialectScalar wishes for numbers and strings, which every dialect compares.
func isDialectScalar(t *goType) bool { return isNumber(t.read()) || t.read().class == stringClass }

// flatten opens a loop over a list, since Rel reads a list as the union of its elements.
func (d *drawer) flatten(list term) term {
	t := term{piece: list.piece, typ: list.typ.elem, openLoops: list.openLoops + 2}
	t.result = d.variable()
	t.code += fmt.Sprintf("if %s != nil {\nfor i := range *%[1]s {\n%s := &(*%[1]s)[i]\n", list.result, t.result)
	return t
}

// dialectOperand reads a path that is known to exist. In Rel the result is a slice of all its values.
func (d *drawer) dialectOperand(want wish) operand {
	t, _ := d.path(want)
	o := d.load(t)
	if d.dialect != relDialect {
		return o
	}
	values := d.variable()
	o.code = fmt.Sprintf("var %s []any\n%sif %s != nil { %[1]s = append(%[1]s, %[3]s) }\n", values, o.code, o.result)
	for range t.openLoops {
		o.code += "}\n"
	}
	o.result = values
	return o
}

func (d *drawer) dialectCompare(p piece, left operand, op string, right operand) clause {
	args := fmt.Sprintf("(%s, %q, %s)", left.result, op, right.result)
	switch d.dialect {
	case milvusDialect:
		known := fmt.Sprintf("%s != nil && %s != nil && ", left.result, right.result)
		p.result = known + "oracle.Holds" + args
		return d.threeValued(p, known+"!oracle.Holds"+args)
	case genjiDialect:
		p.result = "oracle.HoldsInGenji" + args
	default:
		if op == "==" {
			p.text = left.text + " = " + right.text
		}
		p.result = "oracle.HoldsInRel" + args
	}
	return d.clause(p)
}

func (d *drawer) dialectTest() clause {
	isBool := func(t *goType) bool { return t.read().class == boolClass }
	choice := d.IntN(6)
	if choice == 0 && d.leadsOn(d.row.typ, isBool) {
		return d.dialectTruth(d.dialectOperand(isBool))
	}
	if choice == 1 && d.dialect != relDialect {
		t, _ := d.path(isDialectScalar)
		return d.isNullClause(t, pick(d.dice, "is null", "is not null"))
	}
	left := d.dialectOperand(isDialectScalar)
	switch choice {
	case 1:
		p := left.piece
		p.text, p.result = "exists "+left.text, "len("+left.result+") > 0"
		return d.clause(p)
	case 2, 3:
		right := d.dialectOperand(func(t *goType) bool { return isDialectScalar(t) && comparesWith(left.typ)(t) })
		return d.compare(left, d.operator(left, right), right)
	}
	return d.compareWithLiteral(left)
}

func (d *drawer) dialectTruth(flag operand) clause {
	if d.dialect != relDialect {
		return d.compareWithLiteral(flag)
	}
	p := flag.piece
	p.result = fmt.Sprintf("oracle.Among(true, %s)", flag.result)
	return d.clause(p)
}
