package evidence

import (
	"strconv"
	"strings"

	"github.com/kazalka/kazalka/comarc"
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
	Compound       Kind = "compound"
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

// wording has {a}, {b} and {n} for an item's values. The Slovene puts a count
// last, where it governs no grammatical number.
var wording = map[Kind]struct{ sl, en string }{
	Surname:        {"Isti priimek: {a}", "Same surname: {a}"},
	Forename:       {"Isto ime: {a}", "Same forename: {a}"},
	Heading:        {"Iste besede v točki dostopa: {a}", "Same words in the access point: {a}"},
	RareName:       {"Redko ime: {a} (drugih zapisov z njim: {n})", "Rare name: {a} (other records with it: {n})"},
	CommonName:     {"Pogosto ime: {a} (drugih zapisov z njim: {n})", "Common name: {a} (other records with it: {n})"},
	Diacritics:     {"Razlika je le v diakritičnih znakih: {a} / {b}", "Only the diacritics differ: {a} / {b}"},
	Script:         {"Isto ime v drugi pisavi: {a} / {b}", "Same name in another script: {a} / {b}"},
	Spelling:       {"Podoben zapis: {a} / {b}", "Similar spelling: {a} / {b}"},
	Spacing:        {"Pisano skupaj in narazen: {a} / {b}", "Written as one word and as two: {a} / {b}"},
	Inflection:     {"Dve obliki iste besede: {a} / {b}", "Two forms of one word: {a} / {b}"},
	ForenameForm:   {"Dve obliki istega imena: {a} / {b}", "Two forms of one forename: {a} / {b}"},
	Initial:        {"Začetnica se ujema: {a} / {b}", "The initial fits: {a} / {b}"},
	Abbreviation:   {"Okrajšava se ujema: {a} / {b}", "The abbreviation fits: {a} / {b}"},
	Swapped:        {"Priimek in ime sta drugače razdeljena ali zamenjana", "Surname and forename are swapped or divided differently"},
	WordOrder:      {"Vrstni red besed je drugačen", "The words are in another order"},
	Variant:        {"Variantna oblika v enem zapisu je normativna v drugem: {a} / {b}", "One record's variant is the other's heading: {a} / {b}"},
	SharedVariant:  {"Zapisa imata skupno variantno obliko: {a} / {b}", "The records share a variant: {a} / {b}"},
	ExtraWord:      {"Samo v enem zapisu: {a}{b}", "In one record only: {a}{b}"},
	OtherWord:      {"Del imena se razlikuje: {a} / {b}", "Part of the name differs: {a} / {b}"},
	OtherName:      {"Imeni sta različni: {a} / {b}", "The names differ: {a} / {b}"},
	Subordinate:    {"Podrazdelek ali določilo je samo v enem zapisu: {a}{b}", "Only one record has the subordinate part or subdivision: {a}{b}"},
	Qualifier:      {"Isti dodatek k imenu: {a}", "Same qualifier: {a}"},
	OtherQualifier: {"Dodatka k imenu se razlikujeta: {a} / {b}", "The qualifiers differ: {a} / {b}"},
	OtherNumber:    {"Številki ali znaka se razlikujeta: {a} / {b}", "The numbers or signs differ: {a} / {b}"},
	Numeral:        {"Ista številka, drugače zapisana: {a} / {b}", "Same number, written another way: {a} / {b}"},
	Translation:    {"Besedi z istim pomenom: {a} / {b}", "Words with one meaning: {a} / {b}"},
	Root:           {"Besedi z istim korenom: {a} / {b}", "Words with one root: {a} / {b}"},
	Compound:       {"Ena beseda je del druge: {a} / {b}", "One word is part of the other: {a} / {b}"},
	Feminine:       {"Moška in ženska oblika imena: {a} / {b}", "A man's and a woman's form of the name: {a} / {b}"},
	OneWord:        {"Ujema se le ena beseda", "Only one word agrees"},
	Parent:         {"Nadrejena korporacija je navedena samo v enem zapisu: {a}{b}", "Only one record names the parent body: {a}{b}"},
	ExtraQualifier: {"Dodatek k imenu je samo v enem zapisu: {a}{b}", "Only one record has the qualifier: {a}{b}"},
	OwnAcronym:     {"Kratica imena je samo v enem zapisu: {a}{b}", "Only one record adds the name’s acronym: {a}{b}"},
	Negation:       {"Ena točka dostopa zanika drugo: {a} / {b}", "One heading denies what the other says: {a} / {b}"},

	Birth:            {"Isti podatek o rojstvu: {a}", "Same birth date: {a}"},
	NearBirth:        {"Podatka o rojstvu sta si blizu: {a} / {b}", "The birth dates are close: {a} / {b}"},
	OtherBirth:       {"Podatka o rojstvu se razlikujeta: {a} / {b}", "The birth dates differ: {a} / {b}"},
	Death:            {"Isti podatek o smrti: {a}", "Same death date: {a}"},
	NearDeath:        {"Podatka o smrti sta si blizu: {a} / {b}", "The death dates are close: {a} / {b}"},
	OtherDeath:       {"Podatka o smrti se razlikujeta: {a} / {b}", "The death dates differ: {a} / {b}"},
	Date:             {"Datuma se ujemata: {a} / {b}", "The dates agree: {a} / {b}"},
	OtherDate:        {"Datuma se razlikujeta: {a} / {b}", "The dates differ: {a} / {b}"},
	Lifespan:         {"Letnici ne sodita v eno življenje: {a} / {b}", "The dates do not fit one life: {a} / {b}"},
	OtherEntity:      {"Zapisa opisujeta entiteti različnih vrst", "The records describe different kinds of entity"},
	OtherSex:         {"Spol se razlikuje", "The sex differs"},
	Identifier:       {"Isti identifikator: {a}", "Same identifier: {a}"},
	OtherIdentifier:  {"Identifikatorja se razlikujeta: {a} / {b}", "The identifiers differ: {a} / {b}"},
	Source:           {"Oba zapisa navajata isti vir: {a}", "Both records cite the same source: {a}"},
	Title:            {"Obe točki dostopa sta v katalogu pri istem naslovu: {a}", "The catalogue has the same title under both headings: {a}"},
	Linked:           {"Zapisa sta že povezana kot ločeni točki dostopa (polje {a}{b})", "The records are already linked as separate access points (field {a}{b})"},
	Undifferentiated: {"Ime ni identificirano in lahko pripada več osebam", "The name is undifferentiated and may stand for several people"},
	Rivals:           {"Z enim od zapisov se ujemajo tudi drugi", "Other records also fit one of the two"},
}

// In returns a copy of the items with their Text in the language.
func In(lang comarc.Lang, items []Item) []Item {
	worded := make([]Item, len(items))
	for i, item := range items {
		pattern := wording[item.Kind].sl
		if lang == comarc.English {
			pattern = wording[item.Kind].en
		}
		item.Text = item.fill(pattern)
		worded[i] = item
	}
	return worded
}

func (item Item) fill(pattern string) string {
	var text strings.Builder
	for {
		before, after, found := strings.Cut(pattern, "{")
		if text.WriteString(before); !found {
			return text.String()
		}
		switch after[0] {
		case 'a':
			text.WriteString(item.A)
		case 'b':
			text.WriteString(item.B)
		case 'n':
			text.WriteString(strconv.Itoa(item.Count))
		}
		pattern = after[len("a}"):]
	}
}
