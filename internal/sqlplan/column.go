package sqlplan

import (
	"cmp"
	"go/types"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/exprgen/exprgen/internal/ir"
)

// group is the row, or a struct in it whose fields are columns of the same table.
type group struct {
	root   types.Type // the row, or the nearest struct on the way that is not embedded
	depth  int        // of embedding below root
	prefix string     // of its columns' names
	path   string     // of Go fields
}

// column is a field of the row, as its tags describe it.
type column struct {
	name string
	path string

	sqlType    string // in lower case, without a size; "" if no tag gives one
	isStated   bool   // by the engine's own tag. That also vouches for a type's Scan method.
	statedType string // as that tag has it
}

// field returns a field of a group.
func (t *translator) field(g *group, e *ir.Expr) value {
	f, tag := e.Object.(*types.Var), e.Tag()
	gorm, path := gormSettings(tag), strings.TrimPrefix(g.path+"."+f.Name(), ".")
	dbName, _, _ := strings.Cut(tag.Get("db"), ",")
	if ignored := strings.ToLower(gorm["-"]); dbName == "-" || dbName == "" && (ignored == "-" || ignored == "all" || strings.EqualFold(gorm["->"], "false")) {
		panic(t.refuseAnywhere(inGoInstead, "the tag of %s says that it is not read from a column", path))
	}
	if inner := t.subgroup(g, f, gorm, dbName); inner != nil {
		inner.path = path
		return value{group: inner}
	}
	if !f.Exported() && dbName == "" {
		panic(t.refuseAnywhere("if you scan it yourself, name its column with a db tag", "%s is not exported, so no library reads it from a column", path))
	}
	c := &column{name: cmp.Or(dbName, g.prefix+cmp.Or(gorm["COLUMN"], snakeCase(f.Name()))), path: path}
	if found, index, _ := types.LookupFieldOrMethod(g.root, true, f.Pkg(), f.Name()); dbName+gorm["COLUMN"]+g.prefix == "" && (found != f || len(index) != g.depth+1) {
		panic(t.refuseAnywhere(`name its column, as in db:"base_id"`, "%s is hidden by another field, which the column %s would fill", path, c.name))
	}
	c.statedType = strings.TrimSpace(tag.Get(strings.ToLower(string(t.engine))))
	c.isStated, c.sqlType = c.statedType != "", typeName(cmp.Or(c.statedType, gorm["TYPE"]))
	switch serializer := strings.ToLower(cmp.Or(gorm["SERIALIZER"], gorm["JSON"])); {
	case c.isStated || serializer == "":
	case serializer == "json" && isCollection(ir.BehindPointers(f.Type())):
		c.sqlType = "json"
	default:
		panic(t.refuseAnywhere(inGoInstead, "GORM's serializer decides what the column of %s holds", path))
	}
	if isRelation(f.Type()) && c.sqlType != "json" && c.sqlType != "jsonb" {
		panic(t.refuseAnywhere("test its foreign key; or write a rule for that table's struct, and join the two clauses by their method Table",
			"%s is not stored in this table", path))
	}
	t.noteColumn(c)
	return value{column: c, sql: fragment{text: "{" + strings.ReplaceAll(c.name, "}", "}}") + "}"}}
}

// subgroup returns nil unless the fields of f are columns themselves.
func (t *translator) subgroup(g *group, f *types.Var, gorm map[string]string, dbName string) *group {
	inner := ir.BehindPointers(f.Type())
	if !ir.IsAggregate(inner) || ir.IsArray(inner) || scanMethod(inner) != nil || !f.Embedded() && gorm["EMBEDDED"] == "" {
		return nil
	}
	if ir.Pointee(f.Type()) != nil {
		panic(t.refuseAnywhere("embed the struct itself, and not a pointer to it", "libraries differ in when they leave %s nil", f.Name()))
	}
	if dbName != "" {
		panic(t.refuseAnywhere("tag its fields instead", "libraries differ in what a db tag on the embedded %s means", f.Name()))
	}
	if f.Embedded() {
		return &group{root: g.root, depth: g.depth + 1, prefix: g.prefix + gorm["EMBEDDEDPREFIX"]}
	}
	return &group{root: f.Type(), prefix: g.prefix + gorm["EMBEDDEDPREFIX"]}
}

func (t *translator) noteColumn(c *column) {
	if strings.Contains(c.name, "\x00") || !utf8.ValidString(c.name) {
		panic(t.refuseAnywhere("mend the tag", "the name of the column of %s has a NUL, or is not UTF-8", c.path))
	}
	switch i := slices.IndexFunc(t.columns, func(other *column) bool { return other.name == c.name }); {
	case i < 0:
		t.columns = append(t.columns, c)
	case t.columns[i].path != c.path:
		panic(t.refuseAnywhere("give one of them a db tag", "%s and %s are both the column %s", t.columns[i].path, c.path, c.name))
	}
}

func (t *translator) columnNames() []string {
	names := make([]string, len(t.columns))
	for i, c := range t.columns {
		names[i] = c.name
	}
	return names
}

// typeName reduces a type as SQL declares it: "VARCHAR(20)[] not null" is "varchar[]".
func typeName(declared string) string {
	declared = strings.ToLower(strings.TrimSpace(declared))
	name := declared[:strings.IndexAny(declared+" ", "([ ")]
	switch {
	case strings.Contains(declared, "with time zone"):
		name += "tz"
	case strings.HasPrefix(declared, "character varying"):
		name = "varchar"
	}
	if strings.Contains(declared, "[]") {
		name += "[]"
	}
	return name
}

// isRelation reports whether a field of type t holds one or more rows of another table.
func isRelation(t types.Type) bool {
	t = ir.BehindPointers(t)
	if list, isSlice := t.Underlying().(*types.Slice); isSlice && scanMethod(t) == nil {
		t = ir.BehindPointers(list.Elem())
	}
	return ir.IsAggregate(t) && !ir.IsArray(t) && scanMethod(t) == nil && typeNameIn("net/netip", t) == ""
}

// isCollection reports whether a column of type t is an array or a document.
func isCollection(t types.Type) bool {
	switch u := t.Underlying().(type) {
	case *types.Slice:
		return ir.BasicKind(u.Elem()) != types.Uint8
	case *types.Map:
		return ir.IsString(u.Key())
	case *types.Interface:
		return u.Empty()
	}
	return false
}
