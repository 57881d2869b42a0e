package realtypes

import (
	"github.com/google/uuid"
	"github.com/jackc/pgx/v5/pgtype"
	"google.golang.org/protobuf/types/known/wrapperspb"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
)

// Account is the row of one condition, in every form and dialect.
type Account struct {
	Visits pgtype.Int8
	Nick   *wrapperspb.StringValue
	Owner  uuid.NullUUID
	Closed *metav1.Time
}

//exprgen:rule Regular(a *Account) batch columns explain: visits > 1 and owner == knownID and not (closed < "2025-01-01")
//exprgen:rule Frequent(a *Account) batch-pointers: visits > 1 and nick == "ada"
//exprgen:rule FrequentMilvus(a *Account) milvus: Visits > 1 && Nick == "ada"
//exprgen:rule FrequentGenji(a *Account) genji: Visits > 1 AND Nick = 'ada'
//exprgen:rule FrequentRel(a *Account) rel: visits > 1 and nick = "ada"
