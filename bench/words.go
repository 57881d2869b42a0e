package main

import (
	"iter"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
)

var wordWorkloads = []workload{
	againstHand("words/contains", "contains, against strings.Contains", hasAdmin, hasAdminByHand, randomVisit),
	againstHand("words/startsWith", "startsWith, against strings.HasPrefix", underAPI, underAPIByHand, randomVisit),
	againstHand("words/endsWith", "endsWith, against strings.HasSuffix", wantsJSON, wantsJSONByHand, randomVisit),
	againstHand("words/istartsWith", "a case-blind prefix, against strings.EqualFold on a slice of the text", underAnyAPI, underAnyAPIByHand, randomVisit),
	againstHand("words/any-literal", "contains any of three listed texts", isProbe, isProbeByHand, randomVisit),
	againstHand("words/any-slice", "contains any text of a slice, against a loop", isBlocked, isBlockedByHand, randomVisit),
	againstHand("words/conditional", "c ? a : b, against an if", overLimit, overLimitByHand, randomUpload),
	againstHand("words/let", "let with a call, against a variable", midSized, midSizedByHand, randomUpload),
	againstHand("words/two-results", "strconv.Atoi(port) > 1024", highPort, highPortByHand, randomListener),
	againstHand("words/assertion", "x.(T), against a type assertion", bigPayload, bigPayloadByHand, randomEnvelope),
	againstHand("words/iterator", "exists over an iter.Seq, against range", hasSpike, hasSpikeByHand, randomSeries).allocating(),
}

type pageVisit struct {
	Path    string
	Blocked []string
}

var blockedParts = []string{"admin", "backup", ".env"}

func randomVisit(r *rand.Rand) pageVisit {
	path := pick(r, "/api/", "/api/", "/API/", "/static/", "/app/") + lowercase(r, 4+r.IntN(12)) +
		pick(r, "/admin/", "/admin/", "/backup/", "/users/", "/orders/") + lowercase(r, 4+r.IntN(12)) +
		pick(r, ".json", ".json", ".html", ".js")
	return pageVisit{path, blockedParts}
}

//exprgen:rule hasAdmin(v *pageVisit): path contains "admin"

func hasAdminByHand(v *pageVisit) bool { return strings.Contains(v.Path, "admin") }

//exprgen:rule underAPI(v *pageVisit): path startsWith "/api/"

func underAPIByHand(v *pageVisit) bool { return strings.HasPrefix(v.Path, "/api/") }

//exprgen:rule wantsJSON(v *pageVisit): path endsWith ".json"

func wantsJSONByHand(v *pageVisit) bool { return strings.HasSuffix(v.Path, ".json") }

//exprgen:rule underAnyAPI(v *pageVisit): path istartsWith "/api/"

func underAnyAPIByHand(v *pageVisit) bool {
	const prefix = "/api/"
	return len(v.Path) >= len(prefix) && strings.EqualFold(v.Path[:len(prefix)], prefix)
}

//exprgen:rule isProbe(v *pageVisit): path contains any ["admin", "backup", ".env"]

func isProbeByHand(v *pageVisit) bool {
	return strings.Contains(v.Path, "admin") || strings.Contains(v.Path, "backup") || strings.Contains(v.Path, ".env")
}

//exprgen:rule isBlocked(v *pageVisit): path contains any blocked

func isBlockedByHand(v *pageVisit) bool {
	for _, part := range v.Blocked {
		if strings.Contains(v.Path, part) {
			return true
		}
	}
	return false
}

type upload struct {
	Name                  string
	Premium               bool
	Size, Quota, Standard int
}

func randomUpload(r *rand.Rand) upload {
	return upload{pick(r, "", " ") + lowercase(r, r.IntN(24)), r.IntN(2) == 0, r.IntN(1000), r.IntN(1500), r.IntN(500)}
}

//exprgen:rule overLimit(u *upload): size > (premium ? quota : standard)

func overLimitByHand(u *upload) bool {
	limit := u.Standard
	if u.Premium {
		limit = u.Quota
	}
	return u.Size > limit
}

//exprgen:rule midSized(u *upload): let n = len(strings.TrimSpace(name)); n >= 4 and n <= 16

func midSizedByHand(u *upload) bool {
	n := len(strings.TrimSpace(u.Name))
	return n >= 4 && n <= 16
}

type listener struct{ Port string }

// randomListener always has a number, since Atoi allocates its error.
func randomListener(r *rand.Rand) listener { return listener{strconv.Itoa(r.IntN(2048))} }

//exprgen:rule highPort(l *listener): strconv.Atoi(port) > 1024

func highPortByHand(l *listener) bool {
	port, err := strconv.Atoi(l.Port)
	return err == nil && port > 1024
}

type envelope struct{ Payload any }

func randomEnvelope(r *rand.Rand) envelope {
	return envelope{pick[any](r, r.IntN(1000), r.IntN(1000), "text", nil)}
}

//exprgen:rule bigPayload(e *envelope): payload.(int) > 500

func bigPayloadByHand(e *envelope) bool {
	n, ok := e.Payload.(int)
	return ok && n > 500
}

type series struct{ Samples iter.Seq[int] }

func randomSeries(r *rand.Rand) series {
	samples := make([]int, r.IntN(9))
	for i := range samples {
		samples[i] = r.IntN(120)
	}
	return series{slices.Values(samples)}
}

//exprgen:rule hasSpike(s *series): exists(x in samples: x > 100)

func hasSpikeByHand(s *series) bool {
	for x := range s.Samples {
		if x > 100 {
			return true
		}
	}
	return false
}
