package query

import "github.com/kazalka/kazalka/comarc"

// Expansion is a query turned into all that a catalogue should search for.
type Expansion struct {
	Records []Expanded `json:"records"`
	// Forms are those of all the records, each once.
	Forms []string `json:"forms"`
	// Query is Forms, quoted and joined by OR.
	Query string `json:"query"`
}

// Expanded is a record that answers the query, with its public forms.
type Expanded struct {
	DB        string        `json:"db"`
	ID        string        `json:"id"`
	Entity    comarc.Entity `json:"entity"`
	Heading   string        `json:"heading"`
	Confident bool          `json:"confident"`
	// Near marks a record that was found by a likeness only.
	Near bool `json:"near,omitempty"`
	// Forms are the authorized, variant and other-language forms.
	Forms []string `json:"forms"`
}
