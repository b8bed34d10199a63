package evidence

import (
	"cmp"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/internal/locale"
)

// Item is one thing that two records have in common, or differ in.
type Item struct {
	Kind Kind `json:"kind"`
	// Weight is what the item adds to the log-odds that the records are one.
	Weight float64 `json:"weight"`
	// Conflict marks what cannot be true of a single entity.
	Conflict bool `json:"conflict,omitempty"`
	// A and B are what the first and the second record say.
	A string `json:"a,omitempty"`
	B string `json:"b,omitempty"`
	// Count is how many other records share the name.
	Count int `json:"count,omitempty"`
	// Text says all this in plain words.
	Text string `json:"text"`
}

// Kind is what an [Item] is about.
type Kind string

// The kinds of evidence from names.
const (
	Surname        Kind = "surname"
	Forename       Kind = "forename"
	Heading        Kind = "heading"
	RareName       Kind = "rare-name"
	CommonName     Kind = "common-name"
	Diacritics     Kind = "diacritics"
	Script         Kind = "script"
	Spelling       Kind = "spelling"
	Spacing        Kind = "spacing"
	Inflection     Kind = "inflection"
	ForenameForm   Kind = "forename-form"
	Initial        Kind = "initial"
	Abbreviation   Kind = "abbreviation"
	Swapped        Kind = "swapped"
	WordOrder      Kind = "word-order"
	Variant        Kind = "variant"
	SharedVariant  Kind = "shared-variant"
	ExtraWord      Kind = "extra-word"
	OtherWord      Kind = "other-word"
	OtherName      Kind = "other-name"
	Subordinate    Kind = "subordinate"
	Qualifier      Kind = "qualifier"
	OtherQualifier Kind = "other-qualifier"
	OtherNumber    Kind = "other-number"
	Numeral        Kind = "numeral"
	Translation    Kind = "translation"
	Root           Kind = "root"
	Feminine       Kind = "feminine"
	OneWord        Kind = "one-word"
	Parent         Kind = "parent"
	ExtraQualifier Kind = "extra-qualifier"
	OwnAcronym     Kind = "own-acronym"
	Negation       Kind = "negation"
)

// The kinds of evidence from the rest of the records, and of the file.
const (
	Birth            Kind = "birth"
	NearBirth        Kind = "near-birth"
	OtherBirth       Kind = "other-birth"
	Death            Kind = "death"
	NearDeath        Kind = "near-death"
	OtherDeath       Kind = "other-death"
	Date             Kind = "date"
	OtherDate        Kind = "other-date"
	Lifespan         Kind = "lifespan"
	OtherEntity      Kind = "other-entity"
	OtherSex         Kind = "other-sex"
	Identifier       Kind = "identifier"
	OtherIdentifier  Kind = "other-identifier"
	Source           Kind = "source"
	Title            Kind = "title"
	Linked           Kind = "linked"
	Undifferentiated Kind = "undifferentiated"
	Rivals           Kind = "rivals"
)

// In returns a copy of the items with their Text in a language, or else in Slovene.
func In(lang comarc.Lang, items []Item) []Item {
	language, worded := cmp.Or(locale.Named(string(lang)), locale.Named(locale.Default)), make([]Item, len(items))
	for i, item := range items {
		item.Text = language.T("evidence."+string(item.Kind), item.A, item.B, item.Count)
		worded[i] = item
	}
	return worded
}
