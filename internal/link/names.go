package link

import (
	"cmp"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/query"
)

// byIdentifier returns the one record that has an identifier of the heading.
func (d *decider) byIdentifier() *authority {
	var found *authority
	for _, id := range d.Identifiers {
		for _, hit := range d.search(id.Value, d.options.DB, maxCandidates).Hits {
			a := d.recordOf(hit)
			if a == nil || !hasIdentifier(a, id) || d.objection(a) != "" {
				continue
			}
			if found != nil && !found.is(a) {
				return nil
			}
			found = a
		}
	}
	return found
}

// byName takes the hit that the searcher is confident of, unless the evidence
// is against it. Name is text without a person's dates, which the record may lack.
func (d *decider) byName(text, name string) (*authority, reason) {
	why, hits := reason(""), d.search(text, d.options.DB, maxCandidates).Hits
	a := d.certain(hits)
	if (a == nil || d.objection(a) != "") && name != text {
		hits = d.search(name, d.options.DB, maxCandidates).Hits
		a = d.certain(hits)
	}
	if a != nil {
		if why = d.objection(a); why == "" {
			return a, ""
		}
	}
	if len(hits) == 0 {
		return nil, notFound
	}
	if len(hits) > 1 && isAsWritten(hits[1]) {
		if a := d.amongNamesakes(name); a != nil {
			return a, ""
		}
	}
	return nil, cmp.Or(why, uncertain)
}

// certain returns the first hit's record if the searcher is confident of its name.
func (d *decider) certain(hits []query.Hit) *authority {
	if len(hits) == 0 || !hits[0].Confident || !isOwnName(hits[0]) {
		return nil
	}
	return d.recordOf(hits[0])
}

func isOwnName(hit query.Hit) bool {
	return slices.Contains([]comarc.Role{comarc.Preferred, comarc.Variant, comarc.OtherLanguage}, hit.Match.Role)
}

// isAsWritten is true of a hit that has the heading's words, and not just some like them.
func isAsWritten(hit query.Hit) bool { return !hit.Match.Near && isOwnName(hit) }

// amongNamesakes returns the one record of several that the evidence leaves.
func (d *decider) amongNamesakes(name string) *authority {
	hits := d.search(name, d.options.DB, maxCandidates).Hits
	if len(hits) == maxCandidates && !hits[len(hits)-1].Match.Near {
		if hits = d.search(name, d.options.DB, query.MaxLimit).Hits; len(hits) == query.MaxLimit && !hits[len(hits)-1].Match.Near {
			return nil // some were not seen
		}
	}
	var best *authority
	var bestHit query.Hit
	most, tied := -1, false
	for _, hit := range hits {
		if !isAsWritten(hit) {
			continue
		}
		a := d.recordOf(hit)
		// An undifferentiated name cannot be linked to, but may be the one meant.
		if a == nil || d.objection(a) != "" && !a.Undifferentiated {
			continue
		}
		if points := d.support(a); points > most {
			best, bestHit, most, tied = a, hit, points, false
		} else if points == most && (d.Entities[0] == comarc.Person || hit.Score == bestHit.Score) {
			tied = true
		}
	}
	if best == nil || tied || d.objection(best) != "" || !d.wouldBeCertain(name, best, bestHit) {
		return nil
	}
	return best
}

// wouldBeCertain asks the searcher again with what sets the record apart from
// its namesakes: its database and, for a person, its dates. Those must not make
// up for a name that is only a part of the record's.
func (d *decider) wouldBeCertain(name string, a *authority, hit query.Hit) bool {
	if d.certain(d.search(name, a.key.DB, 1).Hits).is(a) {
		return true
	}
	if a.Entity != comarc.Person {
		return hit.Match.Text == name // two subject systems in one database
	}
	i := slices.IndexFunc(a.AccessPoints, func(p comarc.AccessPoint) bool { return p.Text == hit.Match.Text })
	if i < 0 || !slices.Contains([]query.How{query.Exact, query.Folded, query.Transliterated}, hit.Match.How) ||
		countWords(name) < countWords(nameOf(a.AccessPoints[i])) {
		return false
	}
	dates := a.Birth.Year
	for _, part := range a.AccessPoints[0].Parts {
		if part.Kind == comarc.Dates {
			dates = a.Heading()[part.Start:part.End]
		}
	}
	return d.certain(d.search(name+", "+dates, a.key.DB, 1).Hits).is(a)
}

// nameOf leaves out what a cataloguer added to a name.
func nameOf(p comarc.AccessPoint) string {
	var name []string
	for _, part := range p.Parts {
		if index.IsName(part.Kind) {
			name = append(name, p.Text[part.Start:part.End])
		}
	}
	return strings.Join(name, " ")
}

func countWords(text string) int { return len(strings.Fields(analyzer.Fold(text))) }

// finds reports whether a search for the heading leads to the record at all.
func (d *decider) finds(a *authority) bool {
	live, err := d.lookups.live(d.ctx, a)
	d.err = cmp.Or(d.err, err)
	return slices.ContainsFunc(d.search(d.Name, a.key.DB, query.MaxLimit).Hits, func(hit query.Hit) bool {
		return slices.ContainsFunc(live, func(a *authority) bool { return a.key.ID == hit.ID })
	})
}

func (d *decider) search(text, db string, limit int) query.Result {
	s := search{text: text, db: db, limit: limit}
	if len(d.lookups.databases) == 1 {
		s.db = d.lookups.databases[0]
	}
	copy(s.entities[:], d.Entities)
	result, err := d.lookups.search(d.ctx, s)
	d.err = cmp.Or(d.err, err)
	return result
}

// recordOf is nil for a record that has gone since the search.
func (d *decider) recordOf(hit query.Hit) *authority {
	if a := d.record(index.Key{DB: hit.DB, ID: hit.ID}); a != nil && a.Status == comarc.Live {
		return a
	}
	return nil
}
