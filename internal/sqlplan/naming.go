package sqlplan

import (
	"reflect"
	"strings"
)

// gormSettings reads a tag such as gorm:"column:user_id;not null". Its keys are in upper case.
func gormSettings(tag reflect.StructTag) map[string]string {
	const placeholder = "\x00" // for a semicolon that a backslash makes plain
	settings := map[string]string{}
	for setting := range strings.SplitSeq(strings.ReplaceAll(tag.Get("gorm"), `\;`, placeholder), ";") {
		key, value, hasValue := strings.Cut(strings.ReplaceAll(setting, placeholder, ";"), ":")
		if key = strings.ToUpper(strings.TrimSpace(key)); !hasValue {
			value = key
		}
		settings[key] = strings.ReplaceAll(value, `\"`, `"`)
	}
	return settings
}

// initialisms writes each of those that GORM knows as one word. They are in its order, since the first that fits wins.
var initialisms = func() *strings.Replacer {
	var pairs []string
	for word := range strings.FieldsSeq("API ASCII CPU CSS DNS EOF GUID HTML HTTP HTTPS ID IP JSON LHS QPS RAM RHS RPC " +
		"SLA SMTP SSH TLS TTL UID UI UUID URI URL UTF8 VM XML XSRF XSS") {
		pairs = append(pairs, word, word[:1]+strings.ToLower(word[1:]))
	}
	return strings.NewReplacer(pairs...)
}()

// snakeCase names a column after its field as GORM does: UserID is user_id, and ABCTest is abc_test.
func snakeCase(field string) string {
	name := initialisms.Replace(field)
	isUpper := func(i int) bool { return 'A' <= name[i] && name[i] <= 'Z' }
	startsWord := func(i int) bool {
		if i == len(name)-1 {
			return !isUpper(i - 1)
		}
		continuesRun := isUpper(i-1) && (isUpper(i+1) || '0' <= name[i+1] && name[i+1] <= '9')
		return !continuesRun && name[i-1] != '_' && name[i+1] != '_'
	}
	var column []byte
	for i, c := range []byte(name) {
		if isUpper(i) {
			if c += 'a' - 'A'; i > 0 && startsWord(i) {
				column = append(column, '_')
			}
		}
		column = append(column, c)
	}
	return string(column)
}
