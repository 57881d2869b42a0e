package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/source/load"
	"github.com/exprgen/exprgen/internal/syntax"
)

const usage = `exprgen compiles the rules in //exprgen:rule comments and rule files to Go predicates.

Usage:

	exprgen [flags] [packages]        generate; the default package is .
	exprgen check [flags] [packages]  write nothing; report problems and stale output
	exprgen parse [-dialect D] EXPR   show how an expression is read
	exprgen version
	exprgen help

Flags:

	-tags a,b     build tags
	-goos OS      the operating system whose files are read
	-goarch ARCH  the architecture whose files are read
	-strict       warnings fail too
	-json         print diagnostics to standard output, one object a line

The exit status is 0 on success, 1 if the input has errors, and 2 on wrong usage.
`

var commands = []string{"check", "parse", "version", "help"}

// call is a parsed command line.
type call struct {
	command  string // "" to generate
	operands []string

	build        load.Config
	dialect      string
	strict, json bool
}

func (c *call) flags() *flag.FlagSet {
	flags := flag.NewFlagSet("exprgen", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.StringVar(&c.build.Tags, "tags", "", "")
	flags.StringVar(&c.build.GOOS, "goos", "", "")
	flags.StringVar(&c.build.GOARCH, "goarch", "", "")
	flags.StringVar(&c.dialect, "dialect", "", "")
	flags.BoolVar(&c.strict, "strict", false, "")
	flags.BoolVar(&c.json, "json", false, "")
	return flags
}

// parseArgs takes flags anywhere before a "--".
func parseArgs(args []string) (*call, error) {
	c := &call{}
	flags := c.flags()
	for len(args) > 0 && args[0] != "--" {
		width := c.flagWidth(flags, args[0])
		if width == 0 {
			c.addWord(args[0])
			args = args[1:]
			continue
		}
		width = min(width, len(args))
		if err := flags.Parse(args[:width]); err != nil {
			return c, err
		}
		args = args[width:]
	}
	if len(args) > 0 {
		c.operands = append(c.operands, args[1:]...)
	}
	return c, c.validate()
}

// flagWidth returns how many arguments the flag at arg takes up, or 0 if it is
// not a flag. An expression may start with a minus sign.
func (c *call) flagWidth(flags *flag.FlagSet, arg string) int {
	name, _, hasValue := strings.Cut(strings.TrimLeft(arg, "-"), "=")
	known := flags.Lookup(name)
	switch {
	case !strings.HasPrefix(arg, "-") || arg == "-":
		return 0
	case known == nil && c.command == "parse" && name != "h" && name != "help":
		return 0
	case known == nil || hasValue:
		return 1
	}
	if _, isBool := known.Value.(interface{ IsBoolFlag() bool }); isBool {
		return 1
	}
	return 2
}

func (c *call) addWord(word string) {
	if c.command == "" && len(c.operands) == 0 && slices.Contains(commands, word) {
		c.command = word
	} else {
		c.operands = append(c.operands, word)
	}
}

func (c *call) validate() error {
	switch {
	case c.command == "parse" && len(c.operands) != 1:
		return errors.New("parse takes one expression; put it in quotes")
	case c.command == "version" && len(c.operands) > 0:
		return errors.New("version takes no arguments")
	case c.dialect == "":
		return nil
	case c.command != "parse":
		return errors.New("-dialect is for parse; a rule names its dialect after its signature")
	case !slices.Contains(syntax.Dialects, syntax.Dialect(c.dialect)):
		return fmt.Errorf("unknown dialect %q", c.dialect)
	}
	return nil
}
