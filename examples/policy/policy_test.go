package policy

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
)

var grants = map[string][]string{"reader": {"read"}, "author": {"write"}, "intern": {"read"}}

func ExamplePermitted() {
	r := &Request{Roles: []string{"reader"}, Required: []string{"read", "write"}, Grants: grants}
	fmt.Println(Permitted(r))
	r.Roles = append(r.Roles, "author")
	fmt.Println(Permitted(r))
	// Output:
	// false
	// true
}

func TestPermitted(t *testing.T) {
	suspended := map[string]bool{"intern": true, "reader": false}
	for name, c := range map[string]struct {
		roles, required []string
		want            bool
	}{
		"granted":          {[]string{"reader"}, []string{"read"}, true},
		"not granted":      {[]string{"author"}, []string{"read"}, false},
		"unknown role":     {[]string{"guest"}, []string{"read"}, false},
		"nothing required": {[]string{"guest"}, nil, true},
		"no role":          {nil, nil, false},
		"suspended role":   {[]string{"reader", "intern"}, []string{"read"}, false},
	} {
		r := &Request{Roles: c.roles, Required: c.required, Grants: grants, Suspended: suspended}
		assert.Equal(t, c.want, Permitted(r), name)
		assert.Zero(t, testing.AllocsPerRun(1, func() { Permitted(r) }), name)
	}
}

func TestNilRequestIsRefused(t *testing.T) {
	assert.False(t, Permitted(nil))
	assert.False(t, WithinQuota(nil))
}

func TestWithinQuota(t *testing.T) {
	limits := map[string]int{"team": 100, "closed": 0}
	for _, c := range []struct {
		plan string
		used int
		want bool
	}{{"team", 99, true}, {"team", 100, false}, {"closed", 0, false}, {"trial", 9, true}, {"trial", 10, false}} {
		assert.Equal(t, c.want, WithinQuota(&Request{Plan: c.plan, Used: c.used, Limits: limits}), c)
	}
}
