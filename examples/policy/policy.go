// Package policy shows an access policy in Rel, where slices and maps are relations.
package policy

//go:generate go tool exprgen

// A Request is a user's attempt at an action, with the tables that decide it.
type Request struct {
	Roles    []string
	Required []string // the permissions that the action needs
	Plan     string
	Used     int // requests made so far

	Grants    map[string][]string // permissions by role
	Suspended map[string]bool     // by role
	Limits    map[string]int      // requests by plan
}

// Permitted reports whether the user's roles together grant all that is required, and none is suspended.
// It asks for a role first, since the other two clauses hold for a nil or empty request.
//
//exprgen:rule Permitted(r *Request) rel: exists roles and roles . grants ⊇ required and not suspended(roles)

// WithinQuota reports whether the plan allows one more request. An unlisted plan allows 10.
//
//exprgen:rule WithinQuota(r *Request) rel: (limits[plan] <++ 10) > used
