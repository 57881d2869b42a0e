package jsonshape

import (
	"cmp"
	"go/types"
	"reflect"
	"slices"
	"strings"
	"unicode"

	"github.com/exprgen/exprgen/internal/ir"
)

// jsonField is a field that encoding/json fills.
type jsonField struct {
	name     string
	isTagged bool // the name is from its tag
	isQuoted bool
	path     []*types.Var
	order    []int // the index of each field of the path
}

func (f jsonField) object() *types.Var { return f.path[len(f.path)-1] }

// jsonFields lists the fields of a struct by encoding/json's rules, in the struct's order.
// Of several with one name, the least deeply embedded wins, and then the one with a tag. A tie has no winner.
func jsonFields(t types.Type) []jsonField {
	var winners []jsonField
	decided := map[string]bool{}
	for _, level := range fieldsByDepth(t) {
		byName := map[string][]jsonField{}
		for _, f := range level {
			byName[f.name] = append(byName[f.name], f)
		}
		for name, rivals := range byName {
			if tagged := slices.DeleteFunc(slices.Clone(rivals), func(f jsonField) bool { return !f.isTagged }); len(tagged) > 0 {
				rivals = tagged
			}
			if !decided[name] && len(rivals) == 1 {
				winners = append(winners, rivals[0])
			}
			decided[name] = true
		}
	}
	slices.SortFunc(winners, func(a, b jsonField) int { return slices.Compare(a.order, b.order) })
	return winners
}

// embedding is a struct whose fields are promoted.
type embedding struct {
	jsonField
	t          types.Type
	isRepeated bool // its level has it more than once, so its own fields tie with themselves
}

// fieldsByDepth returns the struct's own fields, then those of the structs that it embeds, and so on.
func fieldsByDepth(t types.Type) (levels [][]jsonField) {
	var visited []types.Type
	for current := []embedding{{t: t}}; len(current) > 0; {
		var level []jsonField
		var next []embedding
		for _, e := range current {
			if slices.ContainsFunc(visited, func(seen types.Type) bool { return types.Identical(seen, e.t) }) {
				continue
			}
			visited = append(visited, e.t)
			fields := e.t.Underlying().(*types.Struct)
			for i := range fields.NumFields() {
				f, isFlattened, isIgnored := readTag(fields.Field(i), fields.Tag(i))
				f.path, f.order = append(slices.Clip(e.path), fields.Field(i)), append(slices.Clip(e.order), i)
				switch {
				case isIgnored:
				case isFlattened:
					next = addEmbedding(next, f)
				case e.isRepeated:
					level = append(level, f, f)
				default:
					level = append(level, f)
				}
			}
		}
		levels, current = append(levels, level), next
	}
	return levels
}

func addEmbedding(level []embedding, f jsonField) []embedding {
	t := behindPointer(f.object().Type())
	if i := slices.IndexFunc(level, func(e embedding) bool { return types.Identical(e.t, t) }); i >= 0 {
		level[i].isRepeated = true
		return level
	}
	return append(level, embedding{jsonField: f, t: t})
}

// readTag says what encoding/json makes of one field. isFlattened means that it takes the fields of this one in its place.
func readTag(v *types.Var, tag string) (f jsonField, isFlattened, isIgnored bool) {
	setting, t := reflect.StructTag(tag).Get("json"), behindPointer(v.Type())
	embedsStruct := v.Embedded() && isStruct(t)
	if setting == "-" || !v.Exported() && !embedsStruct {
		return f, false, true
	}
	name, options, _ := strings.Cut(setting, ",")
	if strings.ContainsFunc(name, isBannedInName) {
		name = ""
	}
	canBeQuoted := ir.IsBool(t) || ir.IsString(t) || ir.IsInteger(t) || ir.IsFloat(t)
	f = jsonField{name: cmp.Or(name, v.Name()), isTagged: name != "", isQuoted: canBeQuoted && slices.Contains(strings.Split(options, ","), "string")}
	return f, embedsStruct && !f.isTagged, false
}

func isBannedInName(r rune) bool {
	return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("!#$%&()*+-./:;<=>?@[]^_{|}~ ", r)
}
