// Package rdf answers: what does a record say as linked data?
//
// An authority record is a SKOS concept, and a database a concept scheme. Only
// what is public goes in. The package writes Turtle and JSON-LD.
package rdf
