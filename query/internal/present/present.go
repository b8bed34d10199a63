package present

import (
	"cmp"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/likeness"
	"github.com/kazalka/kazalka/query/internal/candidate"
	"github.com/kazalka/kazalka/query/internal/rank"
)

// Page shows a ranking, with references in a language.
func Page(ix *index.Index, reader *index.Reader, ranking rank.Ranking, lang comarc.Lang) (result Result, err error) {
	result = Result{Total: ranking.Total, Hits: make([]Hit, len(ranking.Matches))}
	words := 0
	for _, m := range ranking.Matches {
		words += len(m.Words)
	}
	ranges := make([]Range, 0, words)
	for n, m := range ranking.Matches {
		card, hit := &m.Card, &result.Hits[n]
		*hit = Hit{DB: card.DB, ID: card.ID, Entity: card.Entity, Type: card.Type, Heading: card.Heading(), Note: card.Note, Confident: m.Confident, Score: score(m)}
		if card.Counted {
			hit.Uses = new(card.Uses)
		}
		if n > 0 {
			hit.Score = min(hit.Score, result.Hits[n-1].Score)
		}
		switch m.Grade {
		case candidate.Identified:
			hit.Match, err = identifierMatch(ix, m)
		case candidate.InNote:
			hit.Match, err = noteMatch(ix, m)
		default:
			start := len(ranges)
			ranges = appendHighlights(ranges, m)
			hit.Match = Match{Role: m.Point.Role, Tag: m.Point.Tag, Text: m.Point.Text, How: howOf(m.Way), Near: m.Grade == candidate.NearName}
			if hit.See = See(&m.Point, hit.Heading, lang); m.Partial {
				hit.Match.How = Partial
			}
			if len(ranges) > start {
				hit.Match.Highlights = ranges[start:len(ranges):len(ranges)]
			}
		}
		if err != nil {
			return Result{}, err
		}
	}
	if ranking.Nearest != nil {
		result.DidYouMean = respelled(ranking.Nearest)
	}
	for _, card := range ranking.Withdrawn {
		result.Withdrawn = append(result.Withdrawn, Withdrawn{card.DB, card.ID, card.Heading()})
	}
	if ranking.Facets != nil {
		dbs, entities, types, categories := ranking.Facets.Counts(reader)
		result.Facets = &Facets{commonestFirst(dbs), commonestFirst(entities), commonestFirst(types), commonestFirst(categories)}
	}
	return result, nil
}

// See is the reference that an access point generates, or nil.
func See(point *index.Point, heading string, lang comarc.Lang) *Reference {
	if point.Role == comarc.Preferred || point.Suppressed {
		return nil
	}
	return &Reference{From: point.Text, Instruction: point.Phrase(lang), To: heading}
}

func howOf(way likeness.Kind) How {
	switch way {
	case likeness.Exact:
		return Exact
	case likeness.Diacritics, likeness.Elision:
		return Folded
	case likeness.Script:
		return Transliterated
	case likeness.Prefix:
		return Prefix
	case likeness.Inflection, likeness.Adjective:
		return Inflected
	case likeness.Spacing:
		return Respaced
	case likeness.Initial, likeness.HeldInitial, likeness.Abbreviation, likeness.Acronym:
		return Initials
	case likeness.Typo:
		return Typo
	}
	return Spelling
}

// bands are the scores of each grade, which a match's cost is taken from.
var bands = [...]struct{ top, width float32 }{
	candidate.WholeName: {100, 8}, candidate.Identified: {92, 0}, candidate.PersonalName: {88, 8}, candidate.WholeInflected: {80, 5},
	candidate.LongerName: {75, 8}, candidate.LongerInflected: {67, 5}, candidate.RelatedName: {62, 4}, candidate.InNote: {57, 0},
	candidate.InCode: {56, 0}, candidate.NearName: {55, 50},
}

// halfBand is the cost that takes half of a band.
const halfBand = 5

func score(m *rank.Match) int {
	if m.Grade == candidate.Identified && m.Linkable() {
		return 100
	}
	cost := max(m.Cost, 0)
	return int(bands[m.Grade].top - bands[m.Grade].width*cost/(halfBand+cost))
}

// respelled is the query with its words as a near match has them.
func respelled(m *rank.Match) string {
	if m.Partial {
		return m.Point.Text
	}
	var text strings.Builder
	for n, t := range m.Phrase.Tokens {
		start, end := len(m.Point.Text), 0
		for _, w := range m.Words {
			if w.Asked == n {
				start, end = min(start, w.From), max(end, w.To)
			}
		}
		if start >= end {
			continue
		}
		if text.Len() > 0 && t.Is(likeness.AfterComma) {
			text.WriteString(", ")
		} else if text.Len() > 0 {
			text.WriteString(" ")
		}
		text.WriteString(m.Point.Text[start:end])
	}
	return text.String()
}

func commonestFirst(counts map[string]int) []Count {
	list := make([]Count, 0, len(counts))
	for value, count := range counts {
		list = append(list, Count{value, count})
	}
	slices.SortFunc(list, func(a, b Count) int { return cmp.Or(b.Count-a.Count, cmp.Compare(a.Value, b.Value)) })
	return list
}
