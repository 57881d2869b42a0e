package directive

import (
	"go/ast"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
)

const prefix = "//exprgen:"

// directiveNames are the keys of handlers, in order.
var directiveNames = slices.Sorted(maps.Keys(handlers))

// directive is a comment line that starts with the prefix and a known name.
type directive struct {
	name string
	args words
}

// groups returns the comment groups that hold directives, and reports the
// comments that only look like one.
func (f *fileReader) groups(file *ast.File) []*group {
	var groups []*group
	for _, comments := range file.Comments {
		g := &group{comments: comments}
		for _, c := range comments.List {
			f.classify(g, words{c.Text, c.Slash})
		}
		if len(g.directives) > 0 {
			groups = append(groups, g)
		}
	}
	return groups
}

func (f *fileReader) classify(g *group, comment words) {
	if name, args, ok := cutDirective(comment); ok && slices.Contains(directiveNames, name.text) {
		g.directives = append(g.directives, directive{name.text, args})
	} else if written, meant := nearMiss(comment.text); meant != "" {
		problem := diag.Errorf(diag.Directive, "%q is not a directive", written).WithSuggestion(prefix + meant)
		f.report(comment.slice(0, len(written)), problem.WithHint("a directive is a // comment in lower case, with no space before its name"))
		g.hasMistake = true
	} else if ok {
		problem := diag.Errorf(diag.Directive, "unknown directive %s", prefix+name.text)
		f.report(name, suggesting(problem, name.text, directiveNames).WithHint("the directives are %s", strings.Join(directiveNames, ", ")))
		g.hasMistake = true
	} else if strings.HasPrefix(comment.text, "//") && !foreignDirective.MatchString(comment.text) {
		g.prose = append(g.prose, comment.from(len("//")).trim())
	}
}

// cutDirective splits a comment that starts with the prefix.
func cutDirective(comment words) (name, args words, ok bool) {
	if !strings.HasPrefix(comment.text, prefix) {
		return name, args, false
	}
	rest := comment.from(len(prefix))
	name = rest.slice(0, len(directiveName.FindString(rest.text)))
	return name, rest.from(len(name.text)).trim(), true
}

var (
	directiveName    = regexp.MustCompile(`^[\pL\d_-]*`)
	foreignDirective = regexp.MustCompile(`^//(line |[a-z0-9]+:[a-z0-9])`)

	// directiveLike matches a comment marker, a tool's name and a word. Without a
	// colon between them, only a comment that does not start like prose counts.
	directiveLike = regexp.MustCompile(`^(?://+|/\*+)[\s\pZ]*(\w+)[\s\pZ]*:[\s\pZ]*(\w+)|^//(\w+)[ .-](\w+)`)
)

// nearMiss recognises a directive with the wrong spaces, case, comment marker or
// tool name. It returns that part of the comment and the name that was meant.
func nearMiss(comment string) (written, meant string) {
	if written, name := directiveLikeStart(comment); slices.Contains(directiveNames, name) {
		return written, name
	}
	return "", ""
}

// directiveLikeStart is nearMiss, but also returns a name that is no directive's.
func directiveLikeStart(comment string) (written, name string) {
	m := directiveLike.FindStringSubmatch(comment)
	if m == nil {
		return "", ""
	}
	if tool := m[1] + m[3]; tool != "exprgen" && diag.Nearest(tool, []string{"exprgen"}) == "" {
		return "", ""
	}
	return m[0], strings.ToLower(m[2] + m[4])
}
