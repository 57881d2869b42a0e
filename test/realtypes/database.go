package realtypes

import (
	"github.com/google/uuid"
	"github.com/jackc/pgx/v5/pgtype"
	"github.com/shopspring/decimal"
	"gorm.io/gorm"

	"github.com/exprgen/exprgen/test/realtypes/domain"
)

//exprgen:file "database.expr"

// Record has a column of each shape of nullable type.
type Record struct {
	Name     pgtype.Text
	Alias    *pgtype.Text
	Tags     []pgtype.Text
	Visits   pgtype.Int8
	Active   pgtype.Bool
	Ratio    pgtype.Float4
	Key      pgtype.UUID
	Born     pgtype.Date
	Amount   pgtype.Numeric
	Period   pgtype.Interval
	Opens    pgtype.Time
	Parent   uuid.NullUUID
	Price    decimal.NullDecimal
	Deleted  gorm.DeletedAt
	Title    Title
	Note     domain.Note
	Stock    domain.Stock
	Archived domain.Archived
}

// Title is defined from a nullable type, in the package of its rules.
type Title pgtype.Text

// Lease has times that can be infinite.
type Lease struct {
	From  pgtype.Date
	Until pgtype.Timestamptz
}

const knownID = "6ba7b810-9dad-11d1-80b4-00c04fd430c8"

func rawText(t pgtype.Text) string { return t.String }
