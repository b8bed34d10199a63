package link

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/link/internal/book"
)

// decision is what becomes of a heading.
type decision struct {
	// target is nil for a heading that is left, for the reason.
	target *authority
	reason reason
	// old is the link that the heading has to these files, or that would have to give way.
	old *book.Link
	// suspects are the records that old leads to, where it is not followed.
	suspects []*authority
	// A cataloguer has chosen the target, or dismissed the heading.
	chosen, dismissed bool
}

// decider decides one heading. After a failure its lookups find nothing.
type decider struct {
	mention
	ctx     context.Context
	lookups *lookups
	options *Options
	err     error
}

func (d *decider) decide() decision {
	result := d.byLink()
	if result.target == nil && !result.stands(d.options.Relink) {
		found, why := d.byHeading()
		if result.reason == splitLink && !slices.ContainsFunc(result.suspects, found.is) {
			found = nil
		}
		result.target, result.reason = found, cmp.Or(result.reason, why)
	}
	if result.target != nil {
		return result
	}
	switch chosen := d.options.Choices.of(d.mention); {
	case chosen == nil:
	case chosen.record == nil:
		result.dismissed = true
	case d.predates(chosen.record):
		result.reason = unborn // a row stands for all the books with its heading
	case d.isOfKind(chosen.record):
		result.target, result.chosen = chosen.record, true
	}
	return result
}

// stands reports whether the heading has a link that only a cataloguer may replace.
func (d decision) stands(relink bool) bool {
	return d.old != nil && d.reason != deletedLink && d.reason != splitLink && !relink
}

// byLink follows the id that the heading has. The decision is empty if it has none.
func (d *decider) byLink() decision {
	for i := range d.Links {
		link := &d.Links[i]
		live, dead := d.follow(link)
		switch {
		case len(live) == 1:
			if why := d.doubt(live[0]); why != "" {
				return decision{reason: why, old: link, suspects: live}
			}
			return decision{target: live[0], old: link}
		case len(live) > 1:
			if own := slices.DeleteFunc(slices.Clone(live), func(a *authority) bool { return !d.IsAuthorized(a.Authority) }); len(own) == 1 && !dead {
				return decision{target: own[0], old: link}
			}
			return decision{reason: splitLink, old: link, suspects: live}
		case dead:
			return decision{reason: deletedLink, old: link}
		case d.HasOneLink():
			return decision{reason: unknownLink, old: link}
		}
	}
	return decision{}
}

// follow returns the live records of the heading's kind that a link leads to in
// any database, and whether it led through one that is not live.
func (d *decider) follow(link *book.Link) (live []*authority, dead bool) {
	for _, db := range d.lookups.databases {
		a := d.record(index.Key{DB: db, ID: link.ID})
		if a == nil || a.Entity != "" && !slices.Contains(d.Entities, a.Entity) || d.isOfOtherSystem(a) {
			continue
		}
		if agency := strings.TrimSpace(controlField(a.record, "003")); link.Agency != "" && !strings.EqualFold(link.Agency, db) &&
			!strings.EqualFold(link.Agency, agency) && (agency != "" || !d.finds(a)) {
			continue
		}
		successors, err := d.lookups.live(d.ctx, a)
		d.err, dead = cmp.Or(d.err, err), dead || a.Status != comarc.Live
		live = append(live, slices.DeleteFunc(successors, func(a *authority) bool { return !d.isOfKind(a) })...)
	}
	return live, dead
}

// doubt says why a link should not bring its heading up to date. A heading may
// change past recognition, but a number from another file leads to a stranger.
func (d *decider) doubt(a *authority) reason {
	_, subdivisions := book.Divide(a.AccessPoints[0])
	switch {
	case d.predates(a):
		return unborn
	case d.IsAuthorized(a.Authority):
		return ""
	case len(d.Subdivisions) > 0 && !d.Continues(subdivisions) && !d.finds(a):
		return strayLink
	}
	if other, _ := d.byName(d.Text, d.Name); other != nil && !other.is(a) && !d.finds(a) {
		return strayLink
	}
	return ""
}

// byHeading returns the record that the heading names, or why there is none.
func (d *decider) byHeading() (*authority, reason) {
	if a := d.byIdentifier(); a != nil {
		return a, ""
	}
	// A heading with its subdivisions may have a record of its own.
	if len(d.Subdivisions) > 0 {
		whole := d.Text + " -- " + strings.Join(d.Subdivisions, " -- ")
		if a, _ := d.byName(whole, whole); a != nil {
			if _, subdivisions := book.Divide(a.AccessPoints[0]); len(subdivisions) == len(d.Subdivisions) && d.Continues(subdivisions) {
				return a, ""
			}
		}
	}
	return d.byName(d.Text, d.Name)
}

func (d *decider) record(k index.Key) *authority {
	a, err := d.lookups.record(d.ctx, k)
	d.err = cmp.Or(d.err, err)
	return a
}
