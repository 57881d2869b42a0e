package main

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheListAndEachTicketAgree(t *testing.T) {
	db, err := openSample()
	require.NoError(t, err)
	defer db.Close()
	handler := newHandler(db, io.Discard)
	for filters, want := range map[string][]int{
		"":                                {2},
		"user=ada&state=open":             {1, 2},
		"user=ada&team=web&q=login":       {1, 2, 4},
		"user=cy&q=élodie":                {4},
		"team=ops&team=web&q=%25":         {5},
		"user=bo&since=2026-03-01":        {2, 3},
		"user=cy&state=closed&state=none": {4},
	} {
		var list, each strings.Builder
		var found []int
		require.NoError(t, answer(&list, handler, "/tickets?"+filters))
		for id := range 7 {
			if answer(&each, handler, fmt.Sprintf("/tickets/%d?%s", id, filters)) == nil {
				found = append(found, id)
			}
		}
		assert.Equal(t, want, found, filters)
		assert.Equal(t, each.String(), list.String(), filters)
	}
	assert.ErrorContains(t, answer(io.Discard, handler, "/tickets?since=today"), "since must be a date")
}
