// Package book answers: which headings does this bibliographic record have, and
// how is one written with a link and its authorized form?
//
// It knows COMARC/B, UNIMARC and MARC 21, and nothing of search. A heading is
// read by laying it out as an authority record, so that package comarc gives it
// the same text, dates and identifiers as the records that it is compared with.
package book
