package main

import (
	"math/rand/v2"
	"regexp"
	"strings"
)

const standardRegexp side = "regexp"

// slowRegexpRounds is for the patterns on which one pass of regexp takes about half a second.
const slowRegexpRounds = 10

var patternWorkloads = []workload{{
	name:   "patterns/email",
	about:  "an anchored e-mail pattern",
	floors: map[side]float64{standardRegexp: 10},
	setup:  againstRegexp(emailPattern, isEmail, emailAddress),
}, {
	name:      "patterns/words",
	about:     "any of eight words, in 100-byte strings",
	floors:    map[side]float64{standardRegexp: 25},
	maxRounds: slowRegexpRounds,
	setup:     againstRegexp(alarmPattern, isAlarm, logLine),
}, {
	name:      "patterns/boundaries",
	about:     "the same words between word boundaries",
	maxRounds: slowRegexpRounds,
	setup:     againstRegexp(`\b(?:`+alarmPattern+`)\b`, isWholeAlarm, logLine),
}, {
	name:  "patterns/prefix",
	about: "a pattern that starts with a literal, which regexp searches for too",
	setup: againstRegexp(`timeout +[a-m]`, isTimeout, logLine),
}, {
	name:  "patterns/suffix",
	about: `ilike "%.php" on 100-byte strings`,
	setup: againstRegexp(`(?i)\.php$`, isScript, func(r *rand.Rand) string {
		return lowercase(r, 96) + pick(r, ".php", ".PHP", ".png", ".css")
	}),
}}

const (
	emailPattern = `^[a-z0-9._%+-]+@[a-z0-9.-]+\.[a-z]{2,}$`
	alarmPattern = `error|fatal|panic|timeout|refused|denied|corrupt|overflow`
)

//exprgen:rule isEmail(s string): s matches emailPattern

//exprgen:rule isAlarm(s string): s matches alarmPattern

//exprgen:rule isWholeAlarm(s string): s matches "\\b(?:error|fatal|panic|timeout|refused|denied|corrupt|overflow)\\b"

//exprgen:rule isTimeout(s string): s matches "timeout +[a-m]"

//exprgen:rule isScript(s string): s ilike "%.php"

func againstRegexp(pattern string, ours func(string) bool, row func(*rand.Rand) string) func(string) ([]contender, error) {
	return func(string) ([]contender, error) {
		rows := randomRows(row)
		return []contender{perRow(generated, rows, ours), perRow(standardRegexp, rows, regexp.MustCompile(pattern).MatchString)}, nil
	}
}

func lowercase(r *rand.Rand, n int) string {
	text := make([]byte, n)
	for i := range text {
		text[i] = byte('a' + r.IntN(26))
	}
	return string(text)
}

func emailAddress(r *rand.Rand) string {
	return lowercase(r, 5+r.IntN(10)) + pick(r, "@", "@", "@", ".") + lowercase(r, 4+r.IntN(8)) + pick(r, ".com", ".org", ".de", ".x")
}

// logLine returns 100 bytes of words, of which one in a hundred is an alarm.
func logLine(r *rand.Rand) string {
	const size = 100
	var line strings.Builder
	for line.Len() < size {
		word := lowercase(r, 2+r.IntN(7))
		if r.IntN(100) == 0 {
			word = pick(r, strings.Split(alarmPattern, "|")...)
		}
		line.WriteString(word + " ")
	}
	return line.String()[:size]
}
