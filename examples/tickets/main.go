// Command tickets is a list endpoint with optional filters, on SQLite. One rule selects the rows
// of a list in the database, and tests a single row in memory.
//
//	go run -C examples/tickets . '/tickets?user=ada&state=open&q=login'  # answer one request
//	go run -C examples/tickets . '/tickets/4?user=ada&team=web'
//	go run -C examples/tickets . -listen localhost:8080                  # or serve them
//
// A real service would take the user and their teams from a session, and not from the URL.
package main

import (
	"bytes"
	"context"
	"database/sql"
	_ "embed"
	"flag"
	"fmt"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"os"

	_ "modernc.org/sqlite"
)

//go:embed tickets.sql
var sample string

func main() {
	log.SetFlags(0)
	address := flag.String("listen", "", "serve on this `address`, in place of answering one request")
	flag.Parse()
	db, err := openSample()
	switch {
	case err != nil:
	case *address != "":
		err = http.ListenAndServe(*address, newHandler(db, os.Stderr))
	case flag.NArg() == 0:
		err = answer(os.Stdout, newHandler(db, os.Stderr), "/tickets?user=ada&state=open")
	default:
		err = answer(os.Stdout, newHandler(db, os.Stderr), flag.Arg(0))
	}
	if err != nil {
		log.Fatal("tickets: ", err)
	}
}

func openSample() (*sql.DB, error) {
	db, err := sql.Open("sqlite", ":memory:")
	if err != nil {
		return nil, err
	}
	db.SetMaxOpenConns(1) // each connection would have a database of its own
	_, err = db.ExecContext(context.Background(), sample)
	return db, err
}

// answer writes the response to one request.
func answer(w io.Writer, handler http.Handler, target string) error {
	request, err := http.NewRequestWithContext(context.Background(), http.MethodGet, target, nil)
	if err != nil {
		return err
	}
	response := httptest.NewRecorder()
	if handler.ServeHTTP(response, request); response.Code != http.StatusOK {
		return fmt.Errorf("%s: status %d: %s", target, response.Code, bytes.TrimSpace(response.Body.Bytes()))
	}
	_, err = response.Body.WriteTo(w)
	return err
}
