package present

import "github.com/kazalka/kazalka/comarc"

// Result is a page of hits, best first, one per record.
type Result struct {
	Total int   `json:"total"`
	Hits  []Hit `json:"hits"`
	// DidYouMean is set when nothing matched as typed but something came near.
	DidYouMean string  `json:"didYouMean,omitempty"`
	Facets     *Facets `json:"facets,omitempty"`
	// Withdrawn are the subject terms of this name that nothing replaces.
	Withdrawn []Withdrawn `json:"withdrawn,omitempty"`
}

// Withdrawn is a term that is no longer in use, and so no hit.
type Withdrawn struct {
	DB      string `json:"db"`
	ID      string `json:"id"`
	Heading string `json:"heading"`
}

// Hit is a live record and the reason that it was found.
type Hit struct {
	DB      string            `json:"db"`
	ID      string            `json:"id"`
	Entity  comarc.Entity     `json:"entity"`
	Type    comarc.RecordType `json:"type"`
	Heading string            `json:"heading"`
	// Note is the start of the record's first public note.
	Note string `json:"note,omitempty"`
	// Uses is the number of books that use the heading, or nil unless a catalogue has been counted.
	Uses *int `json:"uses,omitempty"`
	// Confident means that a cataloguer could link to this hit without looking
	// at the others.
	Confident bool `json:"confident"`
	// Score, from 0 to 100, says how well the match fits the query. It never
	// rises down a page.
	Score int        `json:"score"`
	Match Match      `json:"match"`
	See   *Reference `json:"see,omitempty"`
	// Distinction tells a suggestion from another that would look the same.
	Distinction string `json:"distinction,omitempty"`
}

// Match is the part of a record that answered the query.
type Match struct {
	// Role is an access point's role, [Identifier] or [Note].
	Role comarc.Role `json:"role"`
	Tag  string      `json:"tag"`
	Text string      `json:"text"`
	How  How         `json:"how"`
	// Near marks a match that rests on a likeness, not on the words typed.
	Near       bool    `json:"near,omitempty"`
	Highlights []Range `json:"highlights,omitempty"`
}

// The roles of a match that is not an access point.
const (
	Identifier comarc.Role = "identifier"
	Note       comarc.Role = "note"
)

// How says in a word what a match took.
type How string

// The kinds of match, from the closest.
const (
	Exact          How = "exact"          // the words as typed, case aside
	Folded         How = "folded"         // diacritics ignored
	Transliterated How = "transliterated" // letter for letter in the other script
	Prefix         How = "prefix"         // a word was unfinished or truncated
	Inflected      How = "inflected"      // another case or number
	Respaced       How = "respaced"       // words joined or split
	Initials       How = "initials"       // an initial stands for a name
	Typo           How = "typo"           // a slip of the keyboard
	Spelling       How = "spelling"       // another spelling or form of the name
	Partial        How = "partial"        // some of the query's words are missing
)

// Range is a stretch of a text, counted in characters (code points).
type Range struct {
	Start int `json:"start"`
	End   int `json:"end"`
}

// Reference is a "see" or "see also" reference.
type Reference struct {
	From        string `json:"from"`
	Instruction string `json:"instruction"`
	To          string `json:"to"`
}

// Facets count a search's hits by their values, commonest first.
type Facets struct {
	DB       []Count `json:"db"`
	Entity   []Count `json:"entity"`
	Type     []Count `json:"type"`
	Category []Count `json:"category"`
}

// Count is the number of hits that have a value.
type Count struct {
	Value string `json:"value"`
	Count int    `json:"count"`
}
