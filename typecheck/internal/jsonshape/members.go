package jsonshape

import (
	"go/types"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/ir"
)

// members returns the fields of the struct t that are read. It reports those that JSON cannot fill.
func (s *shaper) members(t types.Type, u *use) (members []ir.Member) {
	all := jsonFields(t)
	var unread []jsonField
	for _, f := range all {
		fieldUse := u.along(f.path)
		if fieldUse == nil {
			unread = append(unread, f)
			continue
		}
		if i := slices.IndexFunc(f.path, isUnexportedPointer); i >= 0 {
			s.report(fieldUse.first, diag.Errorf(diag.Type, "JSON cannot fill the field %s, because it cannot set the unexported pointer %s",
				f.object().Name(), f.path[i].Name()))
		}
		pos := fieldUse.first.Rule.Source.Text.Position(fieldUse.first.Start)
		members = append(members, ir.Member{Name: f.name, Path: f.path, IsQuoted: f.isQuoted, Pos: pos, Shape: s.shape(f.object().Type(), fieldUse, 0)})
	}
	for _, m := range members {
		if i := slices.IndexFunc(unread, func(f jsonField) bool { return strings.EqualFold(f.name, m.Name) }); i >= 0 {
			s.report(u.along(m.Path).first, diag.Warningf(diag.HiddenName, "on raw JSON this also reads the key %q, which a full decoding gives to the field %s",
				unread[i].name, unread[i].object().Name()).WithHint("give the two fields keys that differ in more than case"))
		}
	}
	s.reportUnfilled(t, u, nil, all)
	return members
}

func isUnexportedPointer(f *types.Var) bool { return !f.Exported() && ir.Pointee(f.Type()) != nil }

// along returns the use of the field at the end of a path, or nil if that is not read.
func (u *use) along(path []*types.Var) *use {
	for i, f := range path {
		// An embedded pointer that is only tested for nil depends on all that it promotes.
		if u.wholeAt != nil || i > 0 && u.fields == nil {
			return &use{first: u.first, wholeAt: &u.first}
		}
		if u = u.fields[f]; u == nil {
			return nil
		}
	}
	return u
}

// reportUnfilled looks at the fields of the struct t, which the embedded fields of prefix lead to.
func (s *shaper) reportUnfilled(t types.Type, u *use, prefix []*types.Var, all []jsonField) {
	fields := behindPointer(t).Underlying().(*types.Struct)
	for i := range fields.NumFields() {
		f := fields.Field(i)
		path, fieldUse := append(slices.Clip(prefix), f), u.fields[f]
		if fieldUse == nil || slices.ContainsFunc(all, func(filled jsonField) bool { return slices.Equal(filled.path, path) }) {
			continue
		}
		_, isFlattened, isIgnored := readTag(f, fields.Tag(i))
		reason := "another field has the same key"
		switch {
		case isFlattened:
			s.reportUnfilled(f.Type(), fieldUse, path, all)
			continue
		case isIgnored && f.Exported():
			reason = `its tag is json:"-"`
		case isIgnored:
			reason = "it is not exported"
		}
		s.report(fieldUse.first, diag.Errorf(diag.Type, "JSON cannot fill the field %s, because %s", f.Name(), reason))
	}
}
