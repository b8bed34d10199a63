package linkage

import (
	"math"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/internal/likeness"
)

// Record is a [Comparable] record and what is known of it.
type Record struct {
	*comarc.Authority
	// Sources are what its notes cite, and Titles the books that use its heading.
	Sources, Titles []string
	// Second puts it on the second side. A file with two sides has pairs only between them.
	Second bool
}

// Comparable reports whether a record can be a duplicate at all. Reference and
// explanatory records share their headings with others on purpose.
func Comparable(a *comarc.Authority) bool {
	return a.Status == comarc.Live && a.Type == comarc.AuthorityRecord && len(a.AccessPoints) > 0
}

// IsOwn reports whether an access point is a form of the record's own name.
func IsOwn(a *comarc.Authority, p *comarc.AccessPoint) bool {
	return p.Role == comarc.Preferred || p.Role == comarc.Variant && p.Entity == a.Entity && p.System == ""
}

// Citations count, by hash, the records that have an identifier, a source or a title.
type Citations map[uint32]uint16

// File is the records among which duplicates are sought, numbered from 0 in the
// order that they were added.
type File struct {
	vocabulary
	// Cited is how often things are cited outside the file, where that is known.
	Cited Citations

	census    likeness.File
	packed    []string
	summaries []summary
	cited     Citations
	across    bool

	heading likeness.Heading
	buffer  []byte
}

// NewFile returns a file with room for some records. Where they are a few out of
// many, a census says how common words are; without one the file counts its own.
func NewFile(room int, census likeness.File) *File {
	f := &File{
		vocabulary: vocabulary{numbers: map[string]uint32{}}, cited: Citations{},
		packed: make([]string, 0, room), summaries: make([]summary, 0, room),
	}
	if f.census = (others{census}); census == nil {
		f.census = others{&f.vocabulary}
	}
	return f
}

// others leaves out of a census the record whose duplicate is sought.
type others struct{ likeness.File }

func (o others) Frequency(term string) int { return max(o.File.Frequency(term)-1, 1) }

// Add adds a record and returns its number.
func (f *File) Add(r Record) int {
	f.buffer = f.pack(f.buffer[:0], r)
	f.across = f.across || r.Second
	f.packed, f.summaries = append(f.packed, string(f.buffer)), append(f.summaries, summarize(r))
	f.headings++
	return len(f.packed) - 1
}

// Len is the number of records.
func (f *File) Len() int { return len(f.packed) }

// HasSides reports whether any record was added to the second side.
func (f *File) HasSides() bool { return f.across }

// AddCommon adds the citations that are too many to say much.
func (f *File) AddCommon(common Citations) {
	const few = 4
	for key, count := range f.cited {
		if count > few {
			common[key] = max(common[key], count)
		}
	}
}

// cite counts one more citation, and reports whether it is the first.
func (f *File) cite(key hash) (first bool) {
	count := f.cited[uint32(key)]
	f.cited[uint32(key)] = min(count, math.MaxUint16-1) + 1
	return count == 0
}

// citing is the number of records, beside one, that cite a thing.
func (f *File) citing(key hash) float64 {
	return float64(max(f.cited[uint32(key)], f.Cited[uint32(key)], 2) - 1)
}

func identifierKey(id comarc.Identifier) (key hash, ok bool) {
	value := analyzer.IdentifierKey(id.Value)
	return hashOf(strings.Replace(id.Scheme, "naf", "lc", 1)).with(hashOf(value)), strings.Trim(value, "0") != ""
}

// summary is the little that rules most candidates out. Summaries lie side by
// side in memory, so looking at one is far cheaper than unpacking a record.
type summary struct {
	// born and died are 0 unless they are certain.
	born, died int16
	entity     uint8
	second     bool
	identified bool
}

var entities = comarc.Entities()

func summarize(r Record) summary {
	s := summary{entity: uint8(slices.Index(entities, r.Entity)), second: r.Second, identified: len(r.Identifiers) > 0}
	if birth := likeness.NewDate(r.Birth); birth.Exact() {
		s.born = birth.First
	}
	if death := likeness.NewDate(r.Death); death.Exact() {
		s.died = death.First
	}
	return s
}

func (s summary) admits(other summary, across bool) bool {
	if s.entity != other.entity || across && s.second == other.second {
		return false
	}
	otherBirth := s.born != 0 && other.born != 0 && s.born != other.born
	return !otherBirth || s.died != 0 && s.died == other.died || s.identified && other.identified
}
