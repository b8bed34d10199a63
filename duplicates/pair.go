package duplicates

import (
	"time"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/duplicates/internal/evidence"
	"github.com/kazalka/kazalka/duplicates/internal/linkage"
	"github.com/kazalka/kazalka/index"
)

// Ref names a record.
type Ref struct {
	DB      string `json:"db"`
	ID      string `json:"id"`
	Heading string `json:"heading"`
}

// Key is the record's key in the index.
func (r Ref) Key() index.Key { return index.Key{DB: r.DB, ID: r.ID} }

// Pair is two records that may be one.
type Pair struct {
	A      Ref           `json:"a"`
	B      Ref           `json:"b"`
	Entity comarc.Entity `json:"entity"`
	// Group is shared by the pairs whose records are probably all one. It is 0
	// for a pair that is unlikely, or that would join records which conflict.
	Group int `json:"group,omitempty"`
	// Since is when a pair of the [Backlog] was first found.
	Since time.Time `json:"since,omitzero"`
	Assessment
}

// Assessment says how likely two records are to be one, and why.
type Assessment struct {
	// Score is a probability.
	Score    float64    `json:"score"`
	Verdict  Verdict    `json:"verdict"`
	Evidence []Evidence `json:"evidence"`
}

// Evidence is one thing that two records have in common, or differ in. It has a
// Kind, a Weight in log-odds, the values A and B of the two records, and a Text.
type Evidence = evidence.Item

// Verdict is what a cataloguer should make of a pair.
type Verdict string

// The verdicts. A scan does not list namesakes.
const (
	Same     Verdict = "same"     // safe to merge on sight
	Review   Verdict = "review"   // needs a look
	Namesake Verdict = "namesake" // alike, but in conflict
)

// In returns the assessment with the Text of its evidence in a language. Until
// then the texts are empty.
func (a Assessment) In(lang comarc.Lang) Assessment {
	a.Evidence = evidence.In(lang, a.Evidence)
	return a
}

func assess(l linkage.Link, items []Evidence) Assessment {
	a := Assessment{Score: l.Score(), Verdict: Review, Evidence: items}
	if l.Same {
		a.Verdict = Same
	}
	return a
}

// assessAlone weighs a pair that no scan has sifted.
func assessAlone(w *linkage.Weigher, a, b int, rivals float32) (assessment Assessment, alike bool) {
	l, items, alike := w.Explain(a, b, rivals)
	if assessment = assess(l, items); l.Conflict {
		assessment.Verdict = Namesake
	}
	return assessment, alike
}

// Compare weighs any two live records. It does not look for others that may fit
// either of them as well, and so never calls them [Same].
func Compare(ix *index.Index, a, b index.Key) (Pair, error) {
	var pair Pair
	err := ix.View(func(tx *index.Tx) error {
		first, second, err := readPair(tx, a, b)
		if err == nil {
			pair = compare(ix, tx, first, second, nil, 0)
		}
		return err
	})
	return pair, err
}

func compare(ix *index.Index, tx *index.Tx, a, b record, cited linkage.Citations, rivals float32) Pair {
	l := openLookup(ix)
	defer l.close()
	file := linkage.NewFile(2, l.census())
	file.Cited = cited
	first, second := file.Add(a.forLinkage(tx, false)), file.Add(b.forLinkage(tx, a.DB != b.DB))
	assessment, _ := assessAlone(file.Weigher(), first, second, rivals)
	if assessment.Verdict == Same {
		assessment.Verdict = Review
	}
	return Pair{A: a.ref(), B: b.ref(), Entity: a.Entity, Assessment: assessment}
}
