// Package pages answers: what does a reader or a subject indexer see? It serves
// the search, the alphabetical list, records, the thesaurus, help and sign-in as
// HTML. Every view has its own URL, and scripts only add to what works without
// them.
package pages
