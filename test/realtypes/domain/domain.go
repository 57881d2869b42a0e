// Package domain builds types on nullable ones, in another package than the rules that read them.
package domain

import (
	"github.com/jackc/pgx/v5/pgtype"
	"gorm.io/gorm"
)

// Note has the fields of pgtype.Text, and none of its methods.
type Note pgtype.Text

// Archived is defined from a type whose package the generator does not know.
type Archived gorm.DeletedAt

// Stock only embeds a nullable type.
type Stock struct{ pgtype.Int8 }
