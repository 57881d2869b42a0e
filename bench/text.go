package main

import (
	"math/rand/v2"
	"strings"
)

var textWorkloads = []workload{
	againstHand("text/eight-words", "eight substrings joined by or, on 100 bytes, against a loop of strings.Contains",
		isCrawler, isCrawlerByHand, randomAccessLine).withFloor(handWritten, 2),
	againstHand("text/ignore-case", "one word in any case, on 100 bytes, against ToLower and Contains",
		hasTimeout, hasTimeoutByHand, randomAccessLine).withFloor(handWritten, 3),
}

type accessLine struct{ Text string }

//exprgen:rule isCrawler(l *accessLine): text contains any ["googlebot", "bingbot", "slurp", "duckduckbot", "baiduspider", "yandex", "crawler", "headless"]

var crawlers = []string{"googlebot", "bingbot", "slurp", "duckduckbot", "baiduspider", "yandex", "crawler", "headless"}

func isCrawlerByHand(l *accessLine) bool {
	for _, word := range crawlers {
		if strings.Contains(l.Text, word) {
			return true
		}
	}
	return false
}

//exprgen:rule hasTimeout(l *accessLine): text icontains "timeout"

func hasTimeoutByHand(l *accessLine) bool {
	return strings.Contains(strings.ToLower(l.Text), "timeout")
}

var logWords = strings.Fields(`GET POST /api/v1/orders /static/app.js HTTP/1.1 200 404 Mozilla/5.0 (Windows NT 10.0; Win64) AppleWebKit/537.36
	Chrome/120.0 Safari request completed user session upstream connection bytes sent cache hit miss time=12ms status`)

// randomAccessLine has one of the sought words in about one line of ten.
func randomAccessLine(r *rand.Rand) accessLine {
	const length, longestWord = 100, 16
	var b strings.Builder
	for b.Len() < length {
		word := pick(r, logWords...)
		if b.Len() < length-longestWord && r.IntN(50) == 0 {
			word = pick(r, pick(r, crawlers...), pick(r, "timeout", "Timeout", "TIMEOUT"))
		}
		b.WriteString(word + " ")
	}
	return accessLine{b.String()[:length]}
}
