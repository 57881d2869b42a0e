package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/exprgen/exprgen/internal/syntax"
	"github.com/exprgen/exprgen/internal/try"
)

const usage = `exprgen compiles the rules in //exprgen:rule comments and rule files to Go predicates.

Usage:

	exprgen [flags] [packages]        generate; the default package is .
	exprgen check [flags] [packages]  write nothing; report problems and stale output
	exprgen try [flags] RULE [FILE]   print the JSON rows that a rule or set matches
	exprgen lsp [flags]               serve an editor on standard input and output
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

Flags of try, which reads standard input if there is no FILE:

	-explain        tell for each row why it matches or not
	-arg name=JSON  the value of a parameter after the first; one flag for each

The exit status is 0 on success, 1 if the input has errors, and 2 on wrong usage.
`

var commands = []string{"check", "try", "lsp", "parse", "version", "help"}

// call is a parsed command line.
type call struct {
	command  string // "" to generate
	operands []string

	tags, goos, goarch string
	dialect, trace     string
	strict, json       bool

	stdio bool

	explain bool
	args    []try.Arg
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
	flags.BoolVar(&c.stdio, "stdio", false, "") // some editors pass it to every language server
	flags.BoolVar(&c.explain, "explain", false, "")
	flags.Func("arg", "", func(arg string) error {
		name, text, hasValue := strings.Cut(arg, "=")
		if name == "" || !hasValue {
			return errors.New("write it as name=JSON")
		}
		c.args = append(c.args, try.Arg{Name: name, Text: text})
		return nil
	})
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
	case c.command == "lsp" && len(c.operands) > 0:
		return errors.New("lsp takes no packages; the editor says which files are open")
	case c.command == "lsp" && (c.strict || c.json):
		return errors.New("lsp takes no -strict or -json; the editor shows the diagnostics")
	case c.stdio && c.command != "lsp":
		return errors.New("-stdio is for lsp")
	case c.trace != "" && c.command != "" && c.command != "help":
		return fmt.Errorf("-trace cannot be used with %s", c.command)
	case c.command == "try" && (len(c.operands) == 0 || len(c.operands) > 2):
		return errors.New("try takes the name of a rule, and at most one file")
	case c.command == "try" && (c.goos != "" || c.goarch != ""):
		return errors.New("try runs the rule on this machine, so it takes no -goos or -goarch")
	case c.command == "try" && c.json:
		return errors.New("-json cannot be used with try, whose standard output is for the rows")
	case (c.explain || len(c.args) > 0) && c.command != "try" && c.command != "help":
		return errors.New("-explain and -arg are for try")
	case c.dialect == "":
		return nil
	case c.command != "parse":
		return errors.New("-dialect is for parse; a rule names its dialect after its signature")
	case !slices.Contains(syntax.Dialects, syntax.Dialect(c.dialect)):
		return fmt.Errorf("unknown dialect %q", c.dialect)
	}
	return nil
}
