package check

import (
	"cmp"
	"fmt"
	"hash/maphash"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/comarc"
)

// File finds the breaches that only a whole authority file shows. It keeps a
// summary of each record, not the record. The zero value is ready to use.
type File struct {
	records []summary
	// numbers has the place in records of each id's latest record.
	numbers map[string]int32
	seed    maphash.Seed
	// parallel has the authorized forms beyond each record's first.
	parallel []tracing
	tracings []tracing
}

type summary struct {
	id, heading string
	key         uint64
	tag         [3]byte
	state       state
	// term marks a topic or a form, as against a name.
	term bool
}

// state is what a record is good for, as the target of a link or a clash.
type state uint8

const (
	authorized state = iota
	// unauthorized is a live record whose heading is not an authorized form.
	unauthorized
	// undifferentiated is a name that is known to stand for several people.
	undifferentiated
	replaced
	deleted
	// superseded is a record whose id came again later.
	superseded
)

// A tracing is a form or an id in one record that may concern another.
type tracing struct {
	// text is the linked id if there is one, and otherwise the form.
	text   string
	key    uint64
	from   int32
	tag    [3]byte
	kind   tracingKind
	linked bool
}

type tracingKind uint8

const (
	variantForm tracingKind = iota
	link
	seeAlso
	broader
	narrower
	successor
)

// Add takes note of a record. One that cannot be used is ignored, since [Record] reports it.
func (f *File) Add(r *comarc.Record) {
	a, err := comarc.Interpret(r)
	if err != nil {
		return
	}
	if f.numbers == nil {
		f.numbers, f.seed = map[string]int32{}, maphash.MakeSeed()
	}
	// Ids are cloned, or each would keep its whole record in memory.
	number, s := int32(len(f.records)), summary{id: strings.Clone(a.ID), heading: a.Heading(), state: stateOf(a)}
	s.term = a.Entity == comarc.Topic || a.Entity == comarc.Form
	if earlier, ok := f.numbers[s.id]; ok {
		f.records[earlier].state = superseded
	}
	f.numbers[s.id] = number
	for _, id := range a.Successors {
		f.tracings = append(f.tracings, tracing{text: strings.Clone(id), from: number, kind: successor, linked: true})
	}
	for i, p := range a.AccessPoints {
		t := tracing{text: p.Text, key: f.key(p), from: number, tag: [3]byte([]byte(p.Tag))}
		switch {
		case i == 0:
			s.key, s.tag = t.key, t.tag
		case p.Role == comarc.Preferred:
			f.parallel = append(f.parallel, t)
		case a.Status == comarc.Live:
			f.addTracing(t, p)
		}
	}
	f.records = append(f.records, s)
}

func stateOf(a *comarc.Authority) state {
	switch {
	case a.Status == comarc.Deleted:
		return deleted
	case a.Status != comarc.Live:
		return replaced
	case a.Type != comarc.AuthorityRecord:
		return unauthorized
	case a.Undifferentiated:
		return undifferentiated
	}
	return authorized
}

// key is the same for forms of one kind that differ only in case.
func (f *File) key(p comarc.AccessPoint) uint64 {
	return maphash.Comparable(f.seed, [2]string{string(p.Entity), strings.ToLower(p.Text)})
}

func (f *File) addTracing(t tracing, p comarc.AccessPoint) {
	switch {
	case p.Link == "" && p.System != "":
		return // a form from another vocabulary
	case p.Role == comarc.Related && p.Relation == comarc.Broader:
		t.kind = broader
	case p.Role == comarc.Related && p.Relation == comarc.Narrower:
		t.kind = narrower
	case p.Role == comarc.Related:
		t.kind = seeAlso
	case p.Link != "":
		t.kind = link
	case p.Role != comarc.Variant:
		return
	}
	if p.Link != "" {
		t.text, t.linked = strings.Clone(p.Link), true
	}
	f.tracings = append(f.tracings, t)
}

// Findings returns the breaches among the records added so far, in their order.
// It does not repeat what [Record] finds.
func (f *File) Findings() []Finding {
	a := f.audit()
	a.reportCycles(a.broader, ruleBroaderCycle, "broader terms")
	a.reportCycles(a.successors, ruleSuccessorCycle, "replacements")
	return a.findings()
}

// audit compares the headings, and follows every link.
func (f *File) audit() *audit {
	a := &audit{File: f, headings: make(map[uint64]int32, len(f.records))}
	for i, s := range f.records {
		if s.state == superseded {
			a.report(int32(i), [3]byte{}, ruleRepeatedID, "a later record has the same id, and replaces this one")
		}
		a.noteHeading(tracing{text: s.heading, key: s.key, from: int32(i), tag: s.tag})
	}
	for _, t := range f.parallel {
		a.noteHeading(t)
	}
	for _, t := range f.tracings {
		if f.records[t.from].state != superseded {
			a.follow(t)
		}
	}
	return a
}

func (a *audit) findings() []Finding {
	slices.SortStableFunc(a.found, func(x, y numbered) int { return cmp.Compare(x.number, y.number) })
	var findings []Finding
	for _, n := range a.found {
		findings = append(findings, n.Finding)
	}
	return findings
}

// An audit is one run over the summaries.
type audit struct {
	*File
	// headings has the first live record with each authorized form.
	headings                     map[uint64]int32
	broader, related, successors []edge
	found                        []numbered
}

type numbered struct {
	Finding
	number int32
}

func (a *audit) report(number int32, tag [3]byte, rule, message string) {
	finding := Finding{ID: a.records[number].id, Tag: strings.TrimRight(string(tag[:]), "\x00"), Rule: rule, Message: message}
	a.found = append(a.found, numbered{finding, number})
}

func (a *audit) reportPair(number, other int32, tag [3]byte, rule, message string) {
	a.report(number, tag, rule, message)
	a.found[len(a.found)-1].OtherID = a.records[other].id
}

func (a *audit) noteHeading(t tracing) {
	own := a.records[t.from].state
	if own != authorized && own != undifferentiated {
		return
	}
	first, taken := a.headings[t.key]
	switch {
	case !taken:
		a.headings[t.key] = t.from
	case first != t.from && own == authorized && a.records[first].state == authorized:
		a.reportPair(t.from, first, t.tag, ruleRepeatedHeading, fmt.Sprintf("%q is also the authorized form of record %s", t.text, a.records[first].id))
	}
}

func (a *audit) follow(t tracing) {
	to, found := a.headings[t.key]
	if t.linked {
		to, found = a.numbers[t.text]
	}
	switch {
	case !found && t.linked:
		a.report(t.from, t.tag, ruleMissingLink, fmt.Sprintf("links to record %s, which is not in the file", t.text))
	case !found:
	case a.records[to].state == deleted:
		a.reportPair(t.from, to, t.tag, ruleDeadLink, fmt.Sprintf("links to record %s, which is deleted", t.text))
	case t.kind == successor:
		a.successors = append(a.successors, edge{t.from, to, t.tag})
	case a.records[to].state == replaced:
		a.reportPair(t.from, to, t.tag, ruleDeadLink, fmt.Sprintf("links to record %s, which has been merged or split", t.text))
	case t.kind == broader:
		a.broader = append(a.broader, edge{t.from, to, t.tag})
	case t.kind == seeAlso:
		a.related = append(a.related, edge{t.from, to, t.tag})
	case t.kind == narrower:
		a.broader = append(a.broader, edge{to, t.from, t.tag})
	case t.kind == variantForm && to != t.from:
		a.reportPair(t.from, to, t.tag, ruleVariantIsHeading, fmt.Sprintf("the variant %q is the authorized form of record %s", t.text, a.records[to].id))
	}
}
