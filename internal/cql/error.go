package cql

import (
	"errors"
	"fmt"
	"unicode/utf8"
)

// The limits on a query.
const (
	MaxDepth    = 32 // brackets and prefix assignments inside one another
	MaxBooleans = 31
)

// The causes of an error from [Parse].
var (
	ErrSyntax   = errors.New("syntax error")
	ErrBrackets = errors.New("faulty brackets")
	ErrQuotes   = errors.New("faulty quotes")
	ErrBooleans = errors.New("too many Boolean operators")
)

func fault(cause error, query string, offset int, format string, args ...any) error {
	return fmt.Errorf("%w at character %d: %s", cause, utf8.RuneCountInString(query[:offset])+1, fmt.Sprintf(format, args...))
}
