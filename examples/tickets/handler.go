package main

import (
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"time"
)

const selectTickets = "SELECT id, title, state, owner, team, is_public, opened FROM tickets WHERE "

func (t *Ticket) fields() []any {
	return []any{&t.ID, &t.Title, &t.State, &t.Owner, &t.Team, &t.IsPublic, &t.Opened}
}

type store struct {
	db      *sql.DB
	queries io.Writer // shows each clause
}

// list has the database apply the rule.
func (s store) list(r *http.Request, search Search) ([]Ticket, error) {
	text, args := ListedSQLite(search).SQL()
	fmt.Fprintf(s.queries, "WHERE %s %q\n", text, args)
	rows, err := s.db.QueryContext(r.Context(), selectTickets+text+" ORDER BY id", args...)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	var tickets []Ticket
	for rows.Next() {
		var t Ticket
		if err := rows.Scan(t.fields()...); err != nil {
			return nil, err
		}
		tickets = append(tickets, t)
	}
	return tickets, rows.Err()
}

// one applies the same rule in Go, to a row that could as well come from a cache or a queue.
func (s store) one(r *http.Request, search Search) ([]Ticket, error) {
	var t Ticket
	if err := s.db.QueryRowContext(r.Context(), selectTickets+"id = ?", r.PathValue("id")).Scan(t.fields()...); err != nil {
		return nil, err
	}
	if !Listed(&t, search) {
		return nil, sql.ErrNoRows
	}
	return []Ticket{t}, nil
}

func newHandler(db *sql.DB, queries io.Writer) http.Handler {
	s, mux := store{db, queries}, http.NewServeMux()
	mux.Handle("GET /tickets", endpoint(s.list))
	mux.Handle("GET /tickets/{id}", endpoint(s.one))
	return mux
}

// endpoint answers with a line of JSON for each ticket that it finds.
type endpoint func(*http.Request, Search) ([]Ticket, error)

func (find endpoint) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	query := r.URL.Query()
	search := Search{User: query.Get("user"), Teams: query["team"], States: query["state"], Word: query.Get("q")}
	if query.Has("since") {
		since, err := time.Parse(time.DateOnly, query.Get("since"))
		if err != nil {
			http.Error(w, "since must be a date such as 2026-03-01", http.StatusBadRequest)
			return
		}
		search.Since = &since
	}
	switch tickets, err := find(r, search); {
	case errors.Is(err, sql.ErrNoRows):
		http.NotFound(w, r)
	case err != nil:
		http.Error(w, err.Error(), http.StatusInternalServerError)
	default:
		for _, t := range tickets {
			_ = json.NewEncoder(w).Encode(t) // it fails only if the client has gone
		}
	}
}
