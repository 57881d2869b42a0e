package directive

import (
	"go/token"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/exprgen/exprgen/internal/diag"
	"github.com/exprgen/exprgen/internal/source/rule"
	"github.com/exprgen/exprgen/internal/source/rulefile"
)

// ruleFileReader declares what one rule file holds, in the scope of the Go file that names it.
type ruleFileReader struct {
	*fileReader
	file *token.File
}

// readRuleFiles reads `//exprgen:file "path"`.
func (f *fileReader) readRuleFiles(_ *group, args words) {
	pattern, ok := parsePath(args)
	if !ok {
		f.report(args, malformedFile(args.text))
		return
	}
	if f.SkipRuleFiles {
		f.SkippedRuleFiles = true
		return
	}
	dir := filepath.Dir(f.position(args.pos).Filename)
	paths, err := rulefile.Find(dir, pattern)
	if err != nil {
		f.report(args, diag.Errorf(diag.Load, "cannot read %s: %v", pattern, err))
	}
	for _, path := range paths {
		f.readRuleFile(dir, path, args)
	}
}

func malformedFile(args string) diag.Problem {
	switch {
	case strings.ContainsAny(args, curlyQuotes):
		return diag.Errorf(diag.Directive, "curly quotes cannot enclose a path").WithHint(`use straight quotes: "`)
	case strings.Contains(args, `\`):
		return diag.Errorf(diag.Directive, "malformed file directive").WithHint("write / between the parts of a path")
	}
	return diag.Errorf(diag.Directive, "malformed file directive").WithHint(`write %sfile "rules.expr", with one path or glob`, prefix)
}

// parsePath reads a quoted path, which only a comment may follow.
func parsePath(args words) (path string, ok bool) {
	quoted, err := strconv.QuotedPrefix(args.text)
	if rest := args.from(len(quoted)).trim(); err != nil || rest.text != "" && !strings.HasPrefix(rest.text, "//") {
		return "", false
	}
	path, err = strconv.Unquote(quoted)
	return path, err == nil && path != ""
}

func (f *fileReader) readRuleFile(dir, path string, directive words) {
	name, _ := filepath.Rel(dir, path) // both are absolute
	name = filepath.ToSlash(name)
	if pos, repeated := f.namedAt[path]; repeated {
		earlier := f.position(pos)
		f.report(directive, diag.Errorf(diag.Duplicate, "%s is already read at %s:%d", name, filepath.Base(earlier.Filename), earlier.Line))
		return
	}
	f.namedAt[path] = directive.pos
	parsed, err := f.parseRuleFile(dir, path)
	if err != nil {
		f.report(directive, diag.Errorf(diag.Load, "cannot read %s: %v", name, err))
		return
	}
	text := []byte(parsed.Text)
	if f.RuleFiles != nil {
		f.RuleFiles[path] = text
	}
	r := ruleFileReader{f, f.Fset.AddFile(path, -1, len(text))}
	r.file.SetLinesForContent(text)
	f.inRuleFile = true
	r.read(parsed)
	f.inRuleFile = false
}

func (r ruleFileReader) read(parsed *rulefile.File) {
	whole := r.text(r.words(rulefile.Piece{Text: parsed.Text}))
	r.problems = append(r.problems, whole.Locate(parsed.Problems)...)
	r.checkLoose(parsed.Loose)
	for _, block := range parsed.Blocks {
		if block.IsSet {
			r.readSet(block)
		} else {
			r.readBlock(block)
		}
	}
}

// readBlock reads a rule that is not in a set.
func (r ruleFileReader) readBlock(block *rulefile.Block) {
	notes := r.readNotes(block.Comments)
	reported := len(r.problems)
	declared := r.declareRule(splitRule(r.words(block.Head)))
	if declared == nil || block.Broken {
		return
	}
	declared.Doc, declared.Allow, declared.Text = notes.doc, notes.allow, r.expression(block.Expression)
	if r.isSoundRule(declared, reported) {
		r.rules = append(r.rules, declared)
	}
}

func (r ruleFileReader) words(p rulefile.Piece) words { return words{p.Text, r.file.Pos(p.Offset)} }

func (r ruleFileReader) expression(e rulefile.Expression) rule.Text {
	source, fileOffset := e.Join()
	return rule.Text{Source: source, Position: func(offset int) token.Position {
		return r.file.Position(r.file.Pos(fileOffset(offset)))
	}}
}

// parseRuleFile takes an editor's text in place of what is on disk.
func (f *fileReader) parseRuleFile(dir, path string) (*rulefile.File, error) {
	if text, isOpen := f.Unsaved[path]; isOpen {
		return rulefile.Parse(text), nil
	}
	return rulefile.Read(dir, path)
}
