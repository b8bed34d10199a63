package syntax

import "fmt"

// Error is a request that cannot be answered as it stands.
type Error struct {
	Cause Cause
	// Message says in English what is wrong.
	Message string
	// Position is the 1-based place of the fault in the query, counted in
	// characters, or 0.
	Position int
}

func (e *Error) Error() string { return e.Message }

// Cause is the kind of an [Error].
type Cause string

// The causes.
const (
	EmptyQuery      Cause = "empty-query"
	QueryTooLong    Cause = "query-too-long"
	QueryTooBroad   Cause = "query-too-broad"
	TooManyToSort   Cause = "too-many-to-sort"
	BadSyntax       Cause = "bad-syntax"
	BadParameter    Cause = "bad-parameter"
	UnknownDatabase Cause = "unknown-database"
	NeedsKey        Cause = "needs-key"
)

// Refuse makes an [Error].
func Refuse(cause Cause, format string, args ...any) *Error {
	return &Error{Cause: cause, Message: fmt.Sprintf(format, args...)}
}
