package rulefile

import (
	"regexp"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
)

// line is a line that is not empty.
type line struct {
	indent string
	Piece
}

// layout reads a file line by line.
type layout struct {
	*File
	comments []line // since the last line of another kind

	commentedOut commentedOut

	block   *Block // nil before the first header
	skipped bool   // the block's header is unreadable, so its lines mean nothing
	header  *openHeader

	member       *Member
	memberIndent string
	strayIndent  string // of the lines under a commented-out rule, while they are being skipped
	takesColon   bool   // the member's expression so far has a bracket or ? that a colon may belong to
}

var (
	headerStart = regexp.MustCompile(`^(rule|ruleset)(?: |\(|$)`)
	headerLike  = regexp.MustCompile(`^([\pL_-]+(?: set)?) +(?:\([^()]*\) *)?[\pL\d_]+ *\([^()]*\)[\pL ,-]*:`)
	memberStart = regexp.MustCompile(`^([\pL_][\pL\p{Nd}_]*) *:`)
	memberLike  = regexp.MustCompile(`^["'“‘]?[\pL\d_][\pL\d_ .-]*["'”’]?:`)

	// colonless matches a rule that lacks its colon: two operands in a row are a name and its
	// expression, unless startsWithOperator finds that one is a word such as "and".
	colonless          = regexp.MustCompile(`^([\pL_][\pL\p{Nd}_]*)(?:$| += | +(?:not +)?(?:[\pL\d_"'(]|![^=]))`)
	startsWithOperator = regexp.MustCompile(`(?i)^(?:and|or|not|(?:\S+ +)?(?:not +)?(?:and|or|in|like|is|between))(?:$|[ (\[])`)
)

func (l *layout) read() {
	offset := 0
	for text := range strings.Lines(l.Text) {
		body := Piece{strings.TrimSuffix(text, "\n"), offset}.from(0)
		l.add(line{text[:body.Offset-offset], body})
		offset += len(text)
	}
	l.markCommentsLoose()
	l.endBlock()
}

func (l *layout) add(ln line) {
	switch {
	case isComment(ln.Text), strings.HasPrefix(ln.Text, "//exprgen:"):
		l.comments = append(l.comments, ln)
		l.commentedOut.note(ln)
		return
	case ln.Text == "":
		l.markCommentsLoose()
		return
	case l.header != nil && (ln.indent != "" || ln.Text[0] == ')'):
		l.continueHeader(ln.Piece)
	case ln.indent == "":
		l.unindented(ln)
	case l.skipped, l.reportCommentedHeader(ln):
	case l.block == nil, isHeader(ln.Text):
		l.skipBlock(ln.Piece, errorf("this line is indented, but is not part of a rule or ruleset above it").
			WithHint("a header starts in column 1, with rule or ruleset"))
	case l.block.IsSet:
		l.inSet(ln)
	default:
		l.block.Expression = append(l.block.Expression, ln.Piece)
	}
	l.commentedOut = commentedOut{}
	l.markCommentsLoose()
}

func isHeader(text string) bool { return headerStart.MatchString(text) && headerLike.MatchString(text) }

func (l *layout) unindented(ln line) {
	if m := headerStart.FindStringSubmatch(ln.Text); m != nil {
		l.startBlock(ln, m[1])
		return
	}
	switch m := headerLike.FindStringSubmatch(ln.Text); {
	case m != nil:
		l.skipBlock(ln.slice(0, len(m[1])), errorf("a header starts with rule or ruleset, not %s", m[1]))
	case isForeignComment(ln.Text):
		l.foreignComment(ln)
	case l.skipped:
	case l.block == nil:
		l.skipBlock(ln.Piece, errorf("expected a header, which starts with rule or ruleset").WithHint(headerExample))
	default:
		l.reportBrokenRule(ln.Piece, errorf("this line is not indented, and is not a header").
			WithHint("indent it to continue what is above, or start it with rule or ruleset"))
	}
}

func isForeignComment(text string) bool {
	return strings.HasPrefix(text, "//") || strings.HasPrefix(text, "--") || strings.HasPrefix(text, "/*")
}

func (l *layout) foreignComment(ln line) {
	l.report(ln.slice(0, 2), errorf("a comment between rules starts with #"))
}

func (l *layout) inSet(ln line) {
	if l.strayIndent != "" && strings.HasPrefix(ln.indent, l.strayIndent) {
		return
	}
	l.strayIndent = ""
	switch {
	case isForeignComment(ln.Text) && (l.member == nil || !isDeeper(ln.indent, l.memberIndent)):
		l.foreignComment(ln)
	case l.reportCommentedName(ln):
	case l.memberIndent == "", ln.indent == l.memberIndent:
		l.memberIndent = ln.indent
		l.startMember(ln)
	case strings.HasPrefix(ln.indent, l.memberIndent):
		l.continueMember(ln.Piece)
	case strings.HasPrefix(l.memberIndent, ln.indent):
		l.reportBrokenRule(ln.Piece, errorf("ambiguous indentation: this line is indented less than the rules of its set").
			WithHint("line it up with their names, or indent it deeper to continue a rule"))
	default:
		l.reportBrokenRule(ln.Piece, errorf("ambiguous indentation: this line and the first rule of its set differ in tabs and spaces").
			WithHint("indent the whole set with tabs, or with spaces"))
	}
}

func (l *layout) startMember(ln line) {
	m := memberStart.FindStringSubmatch(ln.Text)
	if m == nil {
		l.notAMember(ln.Piece)
		return
	}
	l.endMember()
	l.member = &Member{Comments: l.takeComments(ln), Name: ln.slice(0, len(m[1]))}
	l.takesColon = false
	l.block.Members = append(l.block.Members, l.member)
	if rest := ln.from(len(m[0])); rest.Text != "" && !isComment(rest.Text) {
		l.extendMember(rest)
	}
}

func (l *layout) notAMember(text Piece) {
	if name := memberLike.FindString(text.Text); name != "" {
		l.reportBrokenRule(text.slice(0, len(name)-1), errorf("a rule's name is one word of letters, digits and _, with no quotes and no digit first"))
		return
	}
	if m := colonless.FindStringSubmatch(text.Text); m != nil && !startsWithOperator.MatchString(text.Text) {
		l.reportBrokenRule(text.slice(0, len(m[1])), errorf("expected a colon after the rule's name").WithHint("write %s: expression", m[1]))
		return
	}
	hint := "write Name: expression"
	if l.member != nil {
		hint += ", or, to continue the rule above, indent the line deeper than its name"
	}
	l.reportBrokenRule(text, errorf("expected a rule's name and a colon at this indentation").WithHint("%s", hint))
}

func (l *layout) continueMember(text Piece) {
	switch {
	case l.member == nil: // its first line has been reported
	case !l.takesColon && memberStart.MatchString(text.Text):
		l.reportBrokenRule(text, errorf("ambiguous indentation: this line looks like a rule, but is indented deeper than the one above").
			WithHint("line up the names of a set's rules"))
	default:
		l.extendMember(text)
	}
}

func (l *layout) extendMember(text Piece) {
	l.member.Expression = append(l.member.Expression, text)
	l.takesColon = l.takesColon || strings.ContainsAny(text.Text, "?[{") || strings.Contains(text.Text, "/*")
}

func (l *layout) endMember() {
	if m := l.member; m != nil && !m.Broken && len(m.Expression) == 0 {
		m.Broken = true
		l.report(m.Name, errorf("rule %s has no expression", m.Name.Text))
	}
	l.member = nil
}

// takeComments returns the comments directly above a line. One that is indented
// deeper belongs to the rule before.
func (l *layout) takeComments(below line) []Piece {
	first := len(l.comments)
	for first > 0 && len(l.comments[first-1].indent) <= len(below.indent) {
		first--
	}
	var taken []Piece
	for _, comment := range l.comments[first:] {
		taken = append(taken, comment.Piece)
	}
	l.comments = l.comments[:first]
	return taken
}

// markCommentsLoose moves the pending comments to Loose, since no header or member has taken them.
func (l *layout) markCommentsLoose() {
	for _, comment := range l.comments {
		l.Loose = append(l.Loose, comment.Piece)
	}
	l.comments = l.comments[:0]
}

// reportBrokenRule reports a line that may be part of the current rule. It marks the rule as
// broken, so that its other lines give no follow-on errors.
func (l *layout) reportBrokenRule(at Piece, problem diag.Problem) {
	l.report(at, problem)
	l.comments = nil // they may be meant for this line
	if l.member != nil {
		l.member.Broken = true
	} else {
		l.block.Broken = true
	}
}

func (l *layout) report(at Piece, problem diag.Problem) {
	l.Problems = append(l.Problems, diag.Finding{Span: at.span(), Problem: problem})
}

func errorf(format string, args ...any) diag.Problem {
	return diag.Errorf(diag.Syntax, format, args...)
}
