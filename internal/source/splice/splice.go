// Package splice spells a piece of a rule for its place in a Go file, where it may stand in a comment or in a string literal.
package splice

import (
	"bytes"
	"go/scanner"
	"go/token"
	"strconv"
	"strings"
)

// Container is what holds a rule's text: the characters that open it. It is "" if that is not known.
type Container string

// The containers.
const (
	Comment   Container = "//"
	RawString Container = "`"
	String    Container = `"`
)

// At returns the one comment or literal that holds the bytes from start to end of Go source.
func At(src []byte, start, end int) Container {
	var s scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(src))
	s.Init(file, src, nil, scanner.ScanComments)
	for {
		pos, kind, text := s.Scan()
		offset := file.Offset(pos)
		length := len(text)
		if strings.HasPrefix(text, string(RawString)) { // the scanner drops its carriage returns
			length = bytes.IndexByte(src[offset+1:], '`') + len("``")
		}
		switch {
		case kind == token.EOF || offset >= start && kind != token.SEMICOLON:
			return ""
		case kind == token.COMMENT && end <= offset+length:
			return Container(text[:len(Comment)])
		case kind == token.STRING && end < offset+length:
			return Container(text[:1])
		}
	}
}

// Spell returns the Go source that stands for text in c, if any does.
func (c Container) Spell(text string) (source string, ok bool) {
	switch c {
	case Comment:
		return text, strconv.CanBackquote(strings.ReplaceAll(text, "`", ""))
	case RawString:
		return text, strconv.CanBackquote(text)
	case String:
		quoted := strconv.Quote(text)
		return quoted[1 : len(quoted)-1], true
	}
	return "", false
}
