// Package thesaurus answers: where do a record's links lead, and which lead to it?
//
// A link is stated by one of its two records, and derived for the other.
package thesaurus
