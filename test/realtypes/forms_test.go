package realtypes

import (
	"testing"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5/pgtype"
	"github.com/stretchr/testify/assert"
	"google.golang.org/protobuf/types/known/wrapperspb"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
)

func accounts() []Account {
	visits := pgtype.Int8{Int64: 2, Valid: true}
	owner := uuid.NullUUID{UUID: uuid.NameSpaceDNS, Valid: true}
	nick := wrapperspb.String("ada")
	return []Account{
		{Visits: visits, Owner: owner, Nick: nick},
		{Visits: pgtype.Int8{Int64: 2}, Owner: owner, Nick: nick},
		{Visits: visits, Owner: uuid.NullUUID{UUID: owner.UUID}, Nick: nick},
		{Visits: visits, Owner: owner, Closed: new(metav1.NewTime(june))},
		{Visits: visits, Owner: owner, Closed: new(metav1.NewTime(june.AddDate(-1, 0, 0)))},
	}
}

func TestBatchColumnsAndExplainAgree(t *testing.T) {
	rows := accounts()
	columns := RegularColumns{Closed: make([]metav1.Time, len(rows)), ClosedValid: []uint64{0}}
	for i, want := range []bool{true, false, false, true, false} {
		row := &rows[i]
		assert.Equal(t, want, Regular(row), "row %d", i)
		assert.Equal(t, want, RegularExplain(row).Holds, "row %d", i)
		columns.Visits = append(columns.Visits, row.Visits)
		columns.Owner = append(columns.Owner, row.Owner)
		if row.Closed != nil {
			columns.Closed[i] = *row.Closed
			columns.ClosedValid[0] |= 1 << i
		}
	}
	selected, mask := RegularSelect(nil, rows), RegularMask(nil, &columns)
	assert.Equal(t, []int{0, 3}, selected)
	assert.Equal(t, []uint64{0b01001}, mask)
	assert.Zero(t, testing.AllocsPerRun(10, func() {
		RegularSelect(selected[:0], rows)
		RegularMask(mask, &columns)
	}))
}

func TestExplainShowsValues(t *testing.T) {
	rows := accounts()
	assert.Contains(t, RegularExplain(&rows[0]).String(), "where visits = 2")
	assert.Contains(t, RegularExplain(&rows[0]).String(), knownID)
	assert.Contains(t, RegularExplain(&rows[1]).String(), "where visits = null")
}

func TestDialectsAndBatchPointersAgree(t *testing.T) {
	var rows []*Account
	for _, row := range accounts() {
		rows = append(rows, &row)
	}
	rows = append(rows, nil)
	for i, want := range []bool{true, false, true, false, false, false} {
		assert.Equal(t, want, Frequent(rows[i]), "row %d", i)
		assert.Equal(t, want, FrequentMilvus(rows[i]), "row %d", i)
		assert.Equal(t, want, FrequentGenji(rows[i]), "row %d", i)
		assert.Equal(t, want, FrequentRel(rows[i]), "row %d", i)
	}
	assert.Equal(t, []int{0, 2}, FrequentSelect(nil, rows))
}
