package field

import (
	"go/token"
	"strings"
)

// LooseName returns name in lower case and without underscores.
func LooseName(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", "")) }

// SnakeCase turns UserID into user_id.
func SnakeCase(name string) string {
	var b strings.Builder
	afterLower := false
	for _, r := range name {
		upper := token.IsExported(string(r))
		if upper && afterLower {
			b.WriteByte('_')
		}
		b.WriteRune(r)
		afterLower = !upper && r != '_'
	}
	return strings.ToLower(b.String())
}

// Spell returns name as it must be written in a rule.
func Spell(name string) string {
	if token.IsIdentifier(name) || token.IsKeyword(name) {
		return name
	}
	return "`" + name + "`"
}
