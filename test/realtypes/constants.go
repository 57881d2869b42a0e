package realtypes

import (
	"encoding/json"
	"log/slog"
	"math/big"
	"net"

	"github.com/google/uuid"
	"github.com/shopspring/decimal"
)

//exprgen:file "constants.expr"

// Entry has types that compare with constants without allocating.
type Entry struct {
	ID     uuid.UUID
	Quotas map[uuid.UUID]int
	Level  slog.Level
	Serial *big.Int
	Count  json.Number
	IP     net.IP
	MAC    net.HardwareAddr
}

// Invoice has decimals, whose Cmp allocates when exponents differ.
type Invoice struct {
	Total decimal.Decimal
	Lines []decimal.Decimal
}
