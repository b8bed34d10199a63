package pages

import (
	"strings"

	"github.com/kazalka/kazalka/query"
	"github.com/kazalka/kazalka/web/internal/ui"
)

// fault says what is wrong with a query, and where.
type fault struct {
	Message  text
	Position int
	// Query has the character at Position marked.
	Query []span
}

// syntaxFaults pick a translation by a phrase of the parser's English message.
var syntaxFaults = [...]struct{ phrase, key string }{
	{"quotation mark is never closed", "fault.quote"},
	{"bracket is never closed", "fault.open-bracket"},
	{"bracket closes nothing", "fault.close-bracket"},
	{"is not a search prefix", "fault.prefix"},
	{"a prefix or a suffix, not both", "fault.two-codes"},
	{"needs a term after it", "fault.term-after"},
	{"needs a term before it", "fault.term-before"},
	{"no letter or digit", "fault.empty-term"},
	{"truncates the end of a word", "fault.truncation"},
}

// explainFault returns nil for an error that is not about what was typed.
func explainFault(l *ui.Language, typed string, err *query.Error) *fault {
	f := &fault{Position: err.Position}
	switch err.Cause {
	case query.BadSyntax:
		f.Message = plainText(err.Message, "en")
		for _, known := range syntaxFaults {
			if strings.Contains(err.Message, known.phrase) {
				f.Message = plainText(l.T(known.key), "")
			}
		}
	case query.EmptyQuery, query.QueryTooLong, query.QueryTooBroad, query.NeedsKey:
		f.Message = plainText(l.T("fault."+string(err.Cause)), "")
	default:
		return nil
	}
	if f.Position > 0 {
		// The space gives a fault at the very end something to mark.
		f.Query = highlighted(typed+" ", []query.Range{{Start: f.Position - 1, End: f.Position}})
	}
	return f
}
