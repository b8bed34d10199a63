package harvest

import (
	"cmp"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/index"
)

// A deletion names its record only by the OAI identifier, which mostly ends with
// the id. For the others, a table for each database has:
//
//	"i" SHA-256 of the identifier  > id
//	"r" id                         > "1"
const identifiersTable = "harvest-identifiers/"

type identifiers struct {
	tx *index.Tx
	db string
}

// endings are the ids that an identifier may end with, longest first.
func endings(identifier string) (ids []string) {
	for rest := identifier; rest != ""; {
		ids = append(ids, rest)
		separator := strings.IndexAny(rest, ":/")
		if separator < 0 {
			break
		}
		rest = rest[separator+1:]
	}
	return ids
}

// note remembers whose identifier this is, unless it says so itself.
func (ids identifiers) note(identifier, id string) error {
	const longestID = 512
	if id == "" || len(id) > longestID || slices.Contains(endings(identifier), id) {
		return nil
	}
	table := ids.tx.Table(identifiersTable + ids.db)
	return cmp.Or(table.Set("i"+digest(identifier), []byte(id)), table.Set("r"+id, []byte("1")))
}

// find gives a key without an id if no stored record has the identifier.
func (ids identifiers) find(identifier string) index.Key {
	table := ids.tx.Table(identifiersTable + ids.db)
	if id := table.Get("i" + digest(identifier)); id != nil {
		return index.Key{DB: ids.db, ID: string(id)}
	}
	for _, id := range endings(identifier) {
		k := index.Key{DB: ids.db, ID: id}
		if _, err := ids.tx.Record(k); err == nil && table.Get("r"+id) == nil {
			return k
		}
	}
	return index.Key{DB: ids.db}
}
