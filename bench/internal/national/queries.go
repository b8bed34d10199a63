package national

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
)

// Query is something that a reader types.
type Query struct {
	Text string
	// Hard marks a body or a subject in other words than the file's.
	Hard bool
	// sought is empty when no one record is the answer.
	sought name
}

// Judged reports whether the query has a right answer.
func (q Query) Judged() bool { return q.sought != name{} }

// Answers reports whether a record has the name that was sought. A namesake
// counts, since the query cannot tell them apart.
func (f *File) Answers(q Query, id string) bool {
	number, err := strconv.Atoi(id)
	if err != nil {
		return false
	}
	return f.entity(number).isSought(q)
}

// Searches returns n searches, each for a record drawn at random: 55% a heading,
// 10% a variant, 15% a first word alone, 8% in the other script, 8% with a typo,
// and 4% for a name that is most likely absent. A hard body or subject is always
// reworded, abbreviated, inflected or translated.
func (f *File) Searches(n int) []Query {
	r := rand.New(rand.NewPCG(^f.seed, 1))
	queries := make([]Query, n)
	for i := range queries {
		queries[i] = f.search(r)
	}
	return queries
}

func (f *File) search(r *rand.Rand) Query {
	switch share := r.IntN(100); {
	case share < 55:
		e := f.draw(r, nil)
		return f.asked(r, e, e.heading)
	case share < 65:
		e := f.draw(r, func(e entity) bool { return len(e.variants) > 0 })
		variant := e.heading
		if len(e.variants) > 0 {
			variant = pick(r, e.variants)
		}
		return f.asked(r, e, variant)
	case share < 80:
		e := f.draw(r, nil)
		if len(e.wordings) > 0 {
			return f.asked(r, e, e.heading)
		}
		word, _, _ := strings.Cut(e.heading.entry, " ")
		return Query{Text: f.typed(r, name{entry: word}, e.kind, e.cyrillic)}
	case share < 88:
		e := f.draw(r, func(e entity) bool { return e.kind == person && !e.foreign })
		return Query{Text: f.typed(r, e.heading, e.kind, !e.cyrillic), sought: e.heading}
	case share < 96:
		e := f.draw(r, func(e entity) bool { return e.kind == person && len(e.heading.entry) > 5 })
		return Query{Text: f.typed(r, name{slip(r, e.heading.entry), e.heading.rest}, e.kind, e.cyrillic), sought: e.heading}
	}
	return Query{Text: f.typed(r, name{f.surnames.word(1<<40 + r.Uint64N(1<<30)), pick(r, f.commonForenames)}, person, false)}
}

// Prefixes returns n states of a search box: a heading, or a hard one's other
// wording, cut after 1 to 14 letters.
func (f *File) Prefixes(n int) []string {
	r := rand.New(rand.NewPCG(^f.seed, 2))
	prefixes := make([]string, n)
	for i := range prefixes {
		e := f.draw(r, nil)
		letters := []rune(f.asked(r, e, e.heading).Text)
		prefixes[i] = strings.TrimSpace(string(letters[:1+r.IntN(min(14, len(letters)))]))
	}
	return prefixes
}

// draw returns an entity that fits, unless the file is too small to have one.
func (f *File) draw(r *rand.Rand, fits func(entity) bool) (e entity) {
	for range 100 {
		if e = f.entity(1 + r.IntN(f.size)); fits == nil || fits(e) {
			break
		}
	}
	return e
}

// typed is a name in lower case, a person's in either order, half the time
// without diacritics.
func (f *File) typed(r *rand.Rand, n name, k kind, cyrillic bool) string {
	if k == person && chance(r, 40) {
		n.entry, n.rest = n.rest, n.entry
	}
	text := strings.ToLower(strings.TrimSpace(n.entry + " " + n.rest))
	switch {
	case cyrillic:
		return f.toCyrillic.Replace(text)
	case chance(r, 50):
		return f.toPlain.Replace(text)
	}
	return text
}

// slip drops, doubles, swaps or replaces a letter other than the first.
func slip(r *rand.Rand, word string) string {
	letters := []rune(word)
	i := 1 + r.IntN(len(letters)-2)
	switch r.IntN(4) {
	case 0:
		letters = slices.Delete(letters, i, i+1)
	case 1:
		letters = slices.Insert(letters, i, letters[i])
	case 2:
		letters[i], letters[i+1] = letters[i+1], letters[i]
	default:
		letters[i] = pick(r, []rune("aeiklmnorstuv"))
	}
	return string(letters)
}
