package directive

import (
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/source/rulefile"
)

// allowInFile is the only directive of a rule file.
const allowInFile = "#exprgen:allow"

// notes are what the comments above a header or a member say.
type notes struct {
	doc   []string
	allow []diag.Code
}

func (r ruleFileReader) readNotes(comments []rulefile.Piece) notes {
	var n notes
	var prose strings.Builder
	for _, piece := range comments {
		comment := r.words(piece)
		if codes, isAllow := cutAllow(comment); isAllow {
			n.allow = append(n.allow, r.allowedCodes(codes, allowInFile)...)
		} else if !r.reportNearMiss(comment) {
			prose.WriteString(strings.TrimPrefix(strings.TrimLeft(comment.text, "#"), " ") + "\n")
		}
	}
	if text := strings.Trim(prose.String(), "\n"); text != "" {
		n.doc = strings.Split(text, "\n")
	}
	return n
}

// checkLoose reports directives among the comments that belong to no rule.
func (r ruleFileReader) checkLoose(comments []rulefile.Piece) {
	for _, piece := range comments {
		comment := r.words(piece)
		if _, isAllow := cutAllow(comment); isAllow {
			r.report(comment, diag.Errorf(diag.Directive, "%s is not directly above a rule or ruleset", allowInFile).
				WithHint("put it above the name, indented no deeper, with no empty line between them"))
		} else {
			r.reportNearMiss(comment)
		}
	}
}

func cutAllow(comment words) (codes words, ok bool) {
	first, rest := comment.next()
	return rest, first.text == allowInFile
}

// reportNearMiss reports whether a comment was meant as a directive.
func (r ruleFileReader) reportNearMiss(comment words) bool {
	asInGo := "//" + strings.TrimLeft(comment.text, "#/")
	switch written, meant := directiveLikeStart(asInGo); {
	case meant == "allow":
		r.report(comment, diag.Errorf(diag.Directive, "this is not a directive; did you mean %s?", allowInFile).
			WithHint("a directive is a # comment in lower case, with no space before its name"))
	case meant != "" && strings.HasSuffix(strings.ToLower(written), ":"+meant): // prose has a space after its colon
		r.report(comment, diag.Errorf(diag.Directive, "the only directive in a rule file is %s", allowInFile).
			WithHint("other directives go in the Go file"))
	default:
		return false
	}
	return true
}
