package browse

import (
	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/query/internal/present"
)

// Request asks for a page of the alphabetical list.
type Request struct {
	// From is the text that the page starts at.
	From string
	// Cursor, the Prev or Next of another page, is used instead of From.
	Cursor   string
	DB       string
	Entities []comarc.Entity
	// Before is how many of the page's entries may precede From.
	Before int
	Limit  int
	Lang   comarc.Lang
}

// Page is a stretch of the alphabetical list.
type Page struct {
	Entries []Entry `json:"entries"`
	// Prev and Next are cursors, empty at the ends of the list.
	Prev string `json:"prev"`
	Next string `json:"next"`
	// At is how many entries file before the request's From.
	At int `json:"at"`
	// Found reports whether the entry at At begins with From.
	Found bool `json:"found"`
}

// Entry is an authorized form or a reference to one.
type Entry struct {
	Text    string             `json:"text"`
	Role    comarc.Role        `json:"role"`
	DB      string             `json:"db"`
	ID      string             `json:"id"`
	Entity  comarc.Entity      `json:"entity"`
	Type    comarc.RecordType  `json:"type"`
	Heading string             `json:"heading"`
	See     *present.Reference `json:"see,omitempty"`
}
