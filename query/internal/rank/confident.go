package rank

import (
	"slices"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/internal/likeness"
	"github.com/kazalka/kazalka/query/internal/candidate"
)

// Linkable reports whether the record is one to link to, were it the only one.
func (m *Match) Linkable() bool {
	return m.Card.Type == comarc.AuthorityRecord && !m.Card.Undifferentiated
}

// isCertain reports whether the first match is the record meant, beyond doubt:
// the query is its whole name or its identifier, and is no other record's.
func isCertain(page []*Match) bool {
	first := page[0]
	if !first.Linkable() || first.Grade > candidate.Identified {
		return false
	}
	return !slices.ContainsFunc(page[1:], func(rival *Match) bool {
		if rival.Grade > candidate.Identified && (rival.Grade != candidate.PersonalName || rival.Way != likeness.Initial) {
			return false
		}
		// Diacritics tell names apart once the user has shown that they type them.
		byDiacritics := first.Way == likeness.Exact && rival.Way == likeness.Diacritics && slices.ContainsFunc(first.Phrase.Tokens, isMarked)
		// A qualifier tells things apart, but an undated person may be any namesake.
		byQualifier := first.Card.Entity != comarc.Person && first.Point.Role == comarc.Preferred &&
			!first.qualified && rival.Grade == candidate.WholeName && rival.qualified
		return !byDiacritics && !byQualifier
	})
}

func isMarked(t likeness.Token) bool {
	marks, _ := t.Marks()
	return marks != 0
}
