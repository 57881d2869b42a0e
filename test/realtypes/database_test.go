package realtypes

import (
	"math/big"
	"testing"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5/pgtype"
	"github.com/shopspring/decimal"
	"gorm.io/gorm"

	"github.com/exprgen/exprgen/test/realtypes/domain"
)

// record has the same values whether or not they are valid, as a reused scan target can.
func record(valid bool) *Record {
	text := pgtype.Text{String: "ada", Valid: valid}
	number := pgtype.Int8{Int64: 5, Valid: valid}
	deleted := gorm.DeletedAt{Time: june, Valid: valid}
	return &Record{
		Name:     text,
		Alias:    &text,
		Tags:     []pgtype.Text{{}, text},
		Visits:   number,
		Active:   pgtype.Bool{Bool: true, Valid: valid},
		Ratio:    pgtype.Float4{Float32: 0.1, Valid: valid},
		Key:      pgtype.UUID{Bytes: uuid.NameSpaceDNS, Valid: valid},
		Born:     pgtype.Date{Time: june, Valid: valid},
		Amount:   pgtype.Numeric{Int: big.NewInt(5), Valid: valid},
		Period:   pgtype.Interval{Days: 1, Valid: valid},
		Opens:    pgtype.Time{Microseconds: 1, Valid: valid},
		Parent:   uuid.NullUUID{UUID: uuid.NameSpaceDNS, Valid: valid},
		Price:    decimal.NullDecimal{Decimal: decimal.New(999, -2), Valid: valid},
		Deleted:  deleted,
		Title:    Title(text),
		Note:     domain.Note(text),
		Stock:    domain.Stock{Int8: number},
		Archived: domain.Archived(deleted),
	}
}

func TestNullablesReadAsTheirValues(t *testing.T) {
	assertMatchesWithoutAllocating(t, ValueAll, []example[Record]{
		{"valid", record(true), `Text Pointer Element Argument Int Bool Float UUID TwoUUIDs Date Method
			NullUUID Decimal Deleted Defined Imported Embedded Unknown`},
		{"not valid", record(false), ""},
		{"zero", &Record{}, ""},
		{"nil", nil, ""},
	})
}

func TestNullablesAreNullUnlessValid(t *testing.T) {
	const all = "Text Pointer Unequal Default Parsed Least Numeric Interval Time Deleted"
	assertMatches(t, NullAll, []example[Record]{{"valid", record(true), ""}})
	assertMatchesWithoutAllocating(t, NullAll, []example[Record]{
		{"not valid", record(false), all},
		{"zero", &Record{}, all},
		{"nil", nil, all},
	})
}

func TestFieldsAndGoCodeSeeTheStruct(t *testing.T) {
	assertMatchesWithoutAllocating(t, WholeAll, []example[Record]{
		{"valid", record(true), "Field Promoted Part Argument"},
		{"not valid", record(false), "Field Promoted Part Argument"},
		{"nil", nil, ""},
	})
}

func TestInfiniteTimes(t *testing.T) {
	lease := func(from, until pgtype.InfinityModifier, valid bool) *Lease {
		return &Lease{
			From:  pgtype.Date{Time: june.AddDate(0, -2, 0), InfinityModifier: from, Valid: valid},
			Until: pgtype.Timestamptz{Time: june.AddDate(0, -1, 0), InfinityModifier: until, Valid: valid},
		}
	}
	assertMatchesWithoutAllocating(t, inJune(TermAll), []example[Lease]{
		{"finite", lease(pgtype.Finite, pgtype.Finite, true), "Started Ended"},
		{"open end", lease(pgtype.Finite, pgtype.Infinity, true), "Started Endless Long"},
		{"always", lease(pgtype.NegativeInfinity, pgtype.Infinity, true), "Started Ancient Endless Long"},
		{"never", lease(pgtype.Infinity, pgtype.NegativeInfinity, true), "Ended"},
		{"not valid", lease(pgtype.NegativeInfinity, pgtype.Infinity, false), ""},
	})
}
