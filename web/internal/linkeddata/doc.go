// Package linkeddata answers: what does a program get at a record's address?
//
// A record has one address. The Accept header, or ?format= in a link, picks
// JSON, JSON-LD or Turtle; otherwise the record's page answers.
package linkeddata
