package ingest

import (
	"cmp"
	"context"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
)

// chooseDatabase names a database after a file. The same file gets the same
// database again; another file of that name gets a numbered one.
func chooseDatabase(ctx context.Context, ix *index.Index, file File) (db string, err error) {
	stem := nameAfter(cmp.Or(file.archive, file.Name))
	err = ix.Update(ctx, func(tx *index.Tx) error {
		db = stem
		for n := 2; ix.HasDatabase(db); n++ {
			if file.Origin != "" && tx.Origin(db) == file.Origin {
				return nil
			}
			db = stem + "-" + strconv.Itoa(n)
		}
		return tx.SetOrigin(db, file.Origin)
	})
	return db, err
}

// nameAfter makes "splosni-geslovnik" of "exports/Splošni geslovnik.xml.gz".
func nameAfter(file string) string {
	const maxLength = 48
	base := path.Base(strings.ReplaceAll(file, `\`, "/"))
	if ext := path.Ext(base); slices.Contains([]string{".gz", ".bz2", ".zst", ".zip"}, strings.ToLower(ext)) {
		base = strings.TrimSuffix(base, ext)
	}
	words := strings.FieldsFunc(analyzer.Fold(strings.TrimSuffix(base, path.Ext(base))), func(r rune) bool {
		return (r < 'a' || r > 'z') && (r < '0' || r > '9')
	})
	name := strings.Join(words, "-")
	return cmp.Or(strings.TrimRight(name[:min(len(name), maxLength)], "-"), "records")
}

// isVersionOf tells a record's new version, which keeps one of its forms, from
// a stranger that has its id. An export of another authority file may well have
// been saved over the file that a database was named after.
func isVersionOf(stored, incoming *comarc.Record) bool {
	before, err := comarc.Interpret(stored)
	if err != nil {
		return false
	}
	after, err := comarc.Interpret(incoming)
	if err != nil {
		return false
	}
	if len(before.AccessPoints) == 0 || len(after.AccessPoints) == 0 {
		return true // a bare deletion has no form to compare
	}
	forms := ownNames(before)
	return slices.ContainsFunc(ownNames(after), func(name string) bool { return slices.Contains(forms, name) })
}

// ownNames are the entry elements of a record's preferred and variant forms.
func ownNames(a *comarc.Authority) []string {
	var names []string
	for _, p := range a.AccessPoints {
		if p.Role != comarc.Preferred && p.Role != comarc.Variant {
			continue
		}
		name := p.Text
		if i := slices.IndexFunc(p.Parts, func(part comarc.Part) bool { return part.Kind == comarc.EntryElement }); i >= 0 {
			name = p.Text[p.Parts[i].Start:p.Parts[i].End]
		}
		names = append(names, analyzer.Fold(name))
	}
	return names
}
