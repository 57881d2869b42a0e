package rulefile

import (
	"regexp"
	"strings"
)

var (
	// A header reaches its colon, or leaves a parenthesis open for the next line.
	commentedHeader = regexp.MustCompile(`^#[# ]*(?:rule|ruleset)(?: +| *\([^()]*\) *)[\pL\d_]+ *\((?:.*\)[\pL ,-]*:|[^)]*$|.*,$)`)
	commentedMember = regexp.MustCompile(`^#[# ]*[\pL_][\pL\p{Nd}_]* *:(?:$|[^/])`)
)

// commentedOut holds the comments that look like a header or a set's rule, since the last line
// that was no comment.
type commentedOut struct{ headers, members []line }

func (c *commentedOut) note(comment line) {
	switch {
	case commentedHeader.MatchString(comment.Text):
		c.headers = append(c.headers, comment)
	case commentedMember.MatchString(comment.Text) && !strings.HasPrefix(comment.Text, "#exprgen:"):
		c.members = append(c.members, comment)
	}
}

// reportCommentedHeader reports an indented line whose header is commented out, as the line
// would join the block above. It returns whether it did.
func (l *layout) reportCommentedHeader(ln line) bool {
	for _, comment := range l.commentedOut.headers {
		if len(comment.indent) < len(ln.indent) {
			l.skipBlock(comment.Piece, errorf("this header is commented out, but the lines under it are not").
				WithHint("comment them out too, so that they cannot join what is above; if this is prose, indent it as deep as they are"))
			return true
		}
	}
	return false
}

// reportCommentedName reports a line whose rule's name is commented out, as the line would
// continue the rule above. It returns whether it did. Commenting out puts the # at or before
// the name, so a comment that is indented deeper than the names is prose.
func (l *layout) reportCommentedName(ln line) bool {
	for _, comment := range l.commentedOut.members {
		if !isDeeper(ln.indent, l.memberIndent) || isDeeper(comment.indent, l.memberIndent) && l.memberIndent != "" {
			continue
		}
		if l.memberIndent == "" && (memberLike.MatchString(ln.Text) || len(comment.indent) >= len(ln.indent)) {
			continue // the line is meant as the set's first rule
		}
		l.endMember()
		l.reportBrokenRule(comment.Piece, errorf("this rule is commented out, but the lines that continue it are not").
			WithHint("comment them out too, so that they cannot join the rule above; if this is prose, indent it as deep as they are"))
		l.strayIndent = ln.indent
		return true
	}
	return false
}

func isDeeper(indent, than string) bool { return indent != than && strings.HasPrefix(indent, than) }
