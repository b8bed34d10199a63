package match

import (
	"math"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
)

// maxNames bounds the work on a record with hundreds of variants.
const maxNames = 24

// File is the records among which duplicates are sought, numbered from 0 in the
// order that they were added.
type File struct {
	vocabulary
	profiles []*profile
	sketches []sketch
	persons  int
	// uses counts the records with an identifier, a source or a bare heading.
	uses map[hash]int32
	// across is set once there are two sides, and only pairs between them count.
	across bool
	// sample is set if these are a few records of many, whose counts are not worth telling.
	sample bool

	scratch []analyzer.Word
	tokens  []token
}

// profile is what can be weighed of a record.
type profile struct {
	id     string
	entity comarc.Entity
	// names starts with the authorized forms.
	names            []name
	birth, death     date
	sources          []source
	more             *particulars
	second           bool
	undifferentiated bool
}

// particulars are what few records have.
type particulars struct {
	sex         comarc.Sex
	identifiers []identifier
	links       []link
}

type source struct {
	key  hash
	text string
}

type identifier struct {
	comarc.Identifier
	key hash
}

// link is a 5XX or 7XX, which names a record by its id or else by its heading.
type link struct{ tag, id, heading string }

// NewFile returns an empty file.
func NewFile() *File {
	return &File{vocabulary: vocabulary{words: map[string]*word{}, terms: map[hash]*term{}}, uses: map[hash]int32{}}
}

// NewSample returns an empty file for a few records out of a larger one.
func NewSample() *File {
	f := NewFile()
	f.sample = true
	return f
}

// Comparable reports whether a record can be a duplicate at all. Reference and
// explanatory records share their headings with others on purpose.
func Comparable(a *comarc.Authority) bool {
	return a.Status == comarc.Live && a.Type == comarc.AuthorityRecord && len(a.AccessPoints) > 0
}

// Add adds a [Comparable] record, with the sources that it cites, and returns
// its number. If any record is added to the second side, only pairs between
// the sides are sought.
func (f *File) Add(a *comarc.Authority, sources []string, second bool) int {
	p := &profile{
		id: strings.Clone(a.ID), entity: a.Entity, second: second, undifferentiated: a.Undifferentiated,
		birth: newDate(a.Birth), death: newDate(a.Death), more: newParticulars(a),
		names: make([]name, 0, min(len(a.AccessPoints), maxNames)),
	}
	for _, point := range a.AccessPoints {
		own := point.Role == comarc.Preferred || point.Role == comarc.Variant && point.Entity == a.Entity && point.System == ""
		if own && len(p.names) < maxNames {
			p.names = append(p.names, f.newName(point, a.Entity))
		}
	}
	for _, text := range sources[:min(len(sources), maxNames)] {
		p.sources = append(p.sources, source{hashOf(analyzer.Fold(text)), strings.Clone(text)})
	}
	f.count(p)
	f.across = f.across || second
	f.profiles, f.sketches = append(f.profiles, p), append(f.sketches, newSketch(p))
	return len(f.profiles) - 1
}

// HasSides reports whether any record was added to the second side.
func (f *File) HasSides() bool { return f.across }

// Record returns the id, heading and entity of the record with the number.
func (f *File) Record(n int) (id, heading string, entity comarc.Entity) {
	p := f.profiles[n]
	return p.id, p.names[0].text, p.entity
}

func newParticulars(a *comarc.Authority) *particulars {
	more := particulars{sex: a.Sex}
	for _, id := range a.Identifiers[:min(len(a.Identifiers), maxNames)] {
		if key := analyzer.IdentifierKey(id.Value); strings.Trim(key, "0") != "" {
			id.Value = strings.Clone(id.Value)
			more.identifiers = append(more.identifiers, identifier{id, hashOf(strings.Replace(id.Scheme, "naf", "lc", 1)).with(hashOf(key))})
		}
	}
	for _, p := range a.AccessPoints {
		if (p.Role == comarc.Related || p.Role == comarc.OtherLanguage) && p.System == "" && p.Entity == a.Entity {
			more.links = append(more.links, link{p.Tag, strings.Clone(p.Link), p.Text})
		}
	}
	if more.sex == "" && more.identifiers == nil && more.links == nil {
		return nil
	}
	return &more
}

func (f *File) count(p *profile) {
	heading := &p.names[0]
	for i, t := range heading.tokens {
		switch {
		case slices.ContainsFunc(heading.tokens[:i], func(earlier token) bool { return earlier.term == t.term }):
		case p.entity != comarc.Person:
			t.term.inOthers++
		case t.role <= forename:
			t.term.inPersons++
		}
	}
	if p.entity == comarc.Person {
		f.persons++
	} else {
		f.uses[bareKey(p.entity, heading)]++
	}
	for _, s := range p.sources {
		f.uses[s.key]++
	}
	for _, id := range p.identifiers() {
		f.uses[id.key]++
	}
}

func (p *profile) identifiers() []identifier {
	if p.more == nil {
		return nil
	}
	return p.more.identifiers
}

// bareKey is shared by the headings that differ at most in their qualifiers.
func bareKey(entity comarc.Entity, n *name) hash {
	return hashOf(string(entity)).with(n.bag(n.having(entry, subordinate)))
}

// population is the number of people that word counts are shares of.
func (f *File) population() float64 { return float64(f.persons + unseenNames) }

// prior is the log-odds that two records picked at random are duplicates.
func (f *File) prior() float64 { return math.Log(duplicateShare / f.population()) }
