package main

import "time"

//go:generate go tool exprgen

// Ticket is a row of the table tickets.
type Ticket struct {
	ID       int64     `json:"id"`
	Title    string    `json:"title"`
	State    string    `json:"state"`
	Owner    string    `json:"owner"`
	Team     *string   `json:"team"`
	IsPublic bool      `json:"public"`
	Opened   time.Time `json:"opened" sqlite:"utc"`
}

// Search is who asks, and the filters that they may give.
type Search struct {
	User  string
	Teams []string // the user's

	States []string
	Word   string
	Since  *time.Time
}

//exprgen:rule Visible(t *Ticket, user string, teams []string): isPublic or owner == user or team in teams

// A filter that is not given leaves no trace in the SQL.
//
//exprgen:rule Listed(t *Ticket, s Search) sqlite
const _ = `Visible(t, s.User, s.Teams)
	and (len(s.States) == 0 or state in s.States)
	and (s.Word == "" or title icontains s.Word)
	and (s.Since is null or opened >= s.Since)`
