package comarc

import (
	"sync"

	"github.com/kazalka/kazalka/internal/locale"
)

// phrasebook is one language's generated words, put together once from its
// message file, since every search hit asks for some.
type phrasebook struct {
	see, seeAlso string
	relations    map[Relation]relationWords
	categories   map[string]string
}

// relationWords has no phrases for a code that says only "other".
type relationWords struct{ label, see, seeAlso string }

var phrasebooks = sync.OnceValue(func() map[Lang]*phrasebook {
	books := map[Lang]*phrasebook{}
	for _, l := range locale.All() {
		books[Lang(l.Tag)] = newPhrasebook(l)
	}
	return books
})

// phrasesIn falls back on Slovene, the language of the manual.
func phrasesIn(lang Lang) *phrasebook {
	if book := phrasebooks()[lang]; book != nil {
		return book
	}
	return phrasebooks()[Slovene]
}

func newPhrasebook(l *locale.Language) *phrasebook {
	book := &phrasebook{
		see: l.T("reference.see"), seeAlso: l.T("reference.see-also"),
		relations: map[Relation]relationWords{}, categories: map[string]string{},
	}
	for _, r := range relations {
		key := "relation." + string(r.code)
		words := relationWords{label: l.T(key)}
		if l.Has(key + ".under") {
			under := l.T(key + ".under")
			words.seeAlso = l.T("reference.see-also.under", under)
			if len(r.code) == 1 {
				words.see = l.T("reference.see.under", under)
			}
		}
		book.relations[r.code] = words
	}
	for _, code := range Categories() {
		book.categories[code] = l.T("category." + code)
	}
	return book
}
