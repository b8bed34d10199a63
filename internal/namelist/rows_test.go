package namelist_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/namelist"
	"github.com/kazalka/kazalka/internal/testenv"
	"github.com/kazalka/kazalka/query"
)

func searcher(t *testing.T) *query.Searcher {
	t.Helper()
	ix, err := index.Open(t.TempDir(), index.Options{Create: true})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { ix.Close() })
	err = ix.Update(t.Context(), func(tx *index.Tx) (err error) {
		for id, heading := range map[string]string{
			"bor": "$aBor$bMatej", "kovic": "$aKovič$bKajetan", "elder": "$aBartol$bTomaž$f1962-", "younger": "$aBartol$bTomaž$f1968-",
		} {
			err = errors.Join(err, tx.Put("conor", testenv.Records(t, "000 ## $x"+id+"\n001 ## $an$bx$ca\n200 #1 "+heading+"\n")[0]))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return query.New(ix)
}

// table reads rows that are parted by "/" and cells by "|".
func table(text string) (rows [][]string) {
	for row := range strings.SplitSeq(text, "/") {
		rows = append(rows, strings.Split(row, "|"))
	}
	return rows
}

func TestTheNamesAreFound(t *testing.T) {
	s := searcher(t)
	for name, c := range map[string]struct {
		sheet   string
		options namelist.Options
		// ids has, for each row, the id that it gets; "-" if it is left alone.
		ids string
	}{
		"a bare list":            {sheet: "Matej Bor/Kovic Kajetan", ids: "bor kovic"},
		"a titled list":          {sheet: "Avtor/Matej Bor//Kovic Kajetan", ids: "authority_id bor - kovic"},
		"a Cyrillic title":       {sheet: "Бр.|Аутор/1|Матеј Бор", ids: "authority_id bor"},
		"a caption above":        {sheet: "Avtorji//Kraj izida|Oseba/Koper|Matej Bor", ids: "- - authority_id bor"},
		"surname and forename":   {sheet: "Ime|Priimek/Matej|Bor/Kajetan|Kovič", ids: "authority_id bor kovic"},
		"unknown titles":         {sheet: "Leto|Knjiga|Kdo/1942|Viharji|Matej Bor/1976|Labrador|Kajetan Kovič", ids: "authority_id bor kovic"},
		"two likely titles":      {sheet: "Subject|Author/Poezija|Matej Bor", ids: "authority_id bor"},
		"no titles, and ragged":  {sheet: "1|Matej Bor|pesnik/2|Kajetan Kovič", ids: "bor kovic"},
		"a year tells namesakes": {"Kdo|Rojen/Tomaž Bartol|1968", namelist.Options{Columns: []string{"kdo", "B"}}, "authority_id younger"},
		"a date for a year": {"Kdo|Rojen/Tomaž Bartol|31. 7. 1968/Tomaž Bartol|1962-01-01 00:00:00/Tomaž Bartol|1968.0/Tomaž Bartol|1,968",
			namelist.Options{Columns: []string{"kdo", "B"}}, "authority_id younger elder younger younger"},
		"a column by number": {"Matej Bor|Kajetan Kovič", namelist.Options{Columns: []string{"2"}}, "kovic"},
		"a header by number": {"Matej Bor/Kajetan Kovič", namelist.Options{Header: 1}, "authority_id kovic"},
	} {
		t.Run(name, func(t *testing.T) {
			given, rows := table(c.sheet), table(c.sheet)
			c.options.Search = s.Search
			if _, err := namelist.Rows(t.Context(), rows, c.options); err != nil {
				t.Fatal(err)
			}
			width := len(slices.MaxFunc(given, func(a, b []string) int { return len(a) - len(b) }))
			var ids []string
			for i, row := range rows {
				if !slices.Equal(row[:len(given[i])], given[i]) {
					t.Errorf("%q became %q", given[i], row)
				}
				if len(row) > width {
					ids = append(ids, row[width+1])
				} else {
					ids = append(ids, "-")
				}
			}
			if got := strings.Join(ids, " "); got != c.ids {
				t.Errorf("got %s, want %s", got, c.ids)
			}
		})
	}
}

func TestOneBadRowCostsOnlyItself(t *testing.T) {
	rows := table("Name/Matej Bor/" + strings.Repeat("long ", query.MaxLength) + "/Tomaž Bartol/Xyzzy")
	got, err := namelist.Rows(t.Context(), rows, namelist.Options{Search: searcher(t).Search})
	if err != nil || got.Confident != 1 || got.Uncertain != 1 || got.NotFound != 1 || len(got.Faults) != 1 || !strings.HasPrefix(got.Faults[0], "row 3:") {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestADoubtfulColumnIsNotGuessed(t *testing.T) {
	_, err := namelist.Rows(t.Context(), table("Xyzzy|Plugh/Qwrt|Zork"), namelist.Options{Search: searcher(t).Search})
	if !errors.Is(err, namelist.ErrColumn) {
		t.Errorf("got %v", err)
	}
}
