package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/syntax"
)

const usage = `exprgen compiles the rules in //exprgen:rule comments and rule files to Go predicates.

Usage:

	exprgen [flags] [packages]        generate; the default package is .
	exprgen check [flags] [packages]  write nothing; report problems and stale output
	exprgen parse [-dialect D] EXPR   show how an expression is read
	exprgen -trace NAME [packages]    write nothing; show a rule at each stage
	exprgen version
	exprgen help

Flags:

	-tags a,b     build tags
	-goos OS      the operating system whose files are read
	-goarch ARCH  the architecture whose files are read
	-strict       warnings fail too
	-json         print diagnostics to standard output, one object on each line

The exit status is 0 on success, 1 if the input has errors, and 2 on wrong usage.
`

var commands = []string{"check", "parse", "version", "help"}

// call is a parsed command line.
type call struct {
	command  string // "" to generate
	operands []string

	tags, goos, goarch string
	dialect, trace     string
	strict, json       bool
}

func (c *call) flags() *flag.FlagSet {
	flags := flag.NewFlagSet("exprgen", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.StringVar(&c.tags, "tags", "", "")
	flags.StringVar(&c.goos, "goos", "", "")
	flags.StringVar(&c.goarch, "goarch", "", "")
	flags.StringVar(&c.dialect, "dialect", "", "")
	flags.Func("trace", "", func(name string) error {
		if name == "" {
			return errors.New("it needs the name of a rule")
		}
		c.trace = name
		return nil
	})
	flags.BoolVar(&c.strict, "strict", false, "")
	flags.BoolVar(&c.json, "json", false, "")
	return flags
}

// parseArgs accepts flags anywhere before a "--", even after the subcommand or an operand.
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
// not a flag. After parse, an argument such as -a is an expression.
func (c *call) flagWidth(flags *flag.FlagSet, arg string) int {
	name, _, hasValue := strings.Cut(strings.TrimLeft(arg, "-"), "=")
	known := flags.Lookup(name)
	switch {
	case !strings.HasPrefix(arg, "-") || arg == "-":
		return 0
	case (known == nil || name == "trace") && c.command == "parse" && name != "h" && name != "help":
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
	case c.trace != "" && c.command != "" && c.command != "help":
		return fmt.Errorf("-trace cannot be used with %s", c.command)
	case c.dialect == "":
		return nil
	case c.command != "parse":
		return errors.New("-dialect is for parse; a rule names its dialect after its signature")
	case !slices.Contains(syntax.Dialects, syntax.Dialect(c.dialect)):
		return fmt.Errorf("unknown dialect %q", c.dialect)
	}
	return nil
}
