package milvus

import (
	"regexp"
	"strings"
)

// wktBodies holds the pattern of the coordinates of each kind of geometry in well-known text.
var wktBodies = func() map[string]string {
	const (
		number   = `[-+]?(?:\d+\.?\d*|\.\d+)(?:E[-+]?\d+)?`
		position = number + `(?:\s+` + number + `){1,3}`
		point    = `\(\s*` + position + `\s*\)`
	)
	list := func(member string) string { return `\(\s*(?:` + member + `)(?:\s*,\s*(?:` + member + `))*\s*\)` }
	line := list(position)
	polygon := list(line)
	return map[string]string{
		"POINT": point, "MULTIPOINT": list(position + `|` + point + `|EMPTY`),
		"LINESTRING": line, "MULTILINESTRING": list(line + `|EMPTY`),
		"POLYGON": polygon, "MULTIPOLYGON": list(polygon + `|EMPTY`),
		"GEOMETRYCOLLECTION": `\(.*\)`, // whose members are left to the server
	}
}()

var wktHead = regexp.MustCompile(`^\s*(?:MULTI)?(?:POINT|LINESTRING|POLYGON|GEOMETRYCOLLECTION)`)

// wktKind returns the kind of a geometry in well-known text, such as POINT. It returns "" for any other text.
func wktKind(text string) string {
	text = strings.ToUpper(text)
	head := wktHead.FindString(text)
	kind := strings.TrimSpace(head)
	body, ok := wktBodies[kind]
	if !ok || !regexp.MustCompile(`(?s)^\s*(?:ZM?|M)?\s*(?:EMPTY|`+body+`)\s*$`).MatchString(text[len(head):]) {
		return ""
	}
	return kind
}
