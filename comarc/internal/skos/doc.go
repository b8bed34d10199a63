// Package skos answers: which authority records does a SKOS thesaurus make?
//
// Each concept becomes a UNIMARC/A record for a topical term:
//
//	001      the concept's URI
//	017      skos:exactMatch
//	100      the language of the heading
//	250      skos:prefLabel in the preferred language
//	330      skos:scopeNote and skos:definition
//	300      skos:note, skos:example and skos:historyNote
//	450      skos:altLabel
//	550      skos:broader ($5 g) and skos:related ($5 z); skos:narrower is turned round
//	686      skos:notation
//	750      the labels in other languages, the preferred one of each first
//	830      editors' notes, and notes in other languages
//	835      dct:isReplacedBy, in a record that owl:deprecated marks deleted
//	945      skos:hiddenLabel; see [comarc.HiddenLabel]
//
// Labels may also be SKOS-XL's. What is said of a concept can stand anywhere in
// the file, so the whole file is read before the first record is made.
package skos
