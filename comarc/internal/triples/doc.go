// Package triples answers: which statements does this RDF document make?
//
// It reads Turtle, of which N-Triples is a part, and RDF/XML, from text that is
// already UTF-8. It fetches nothing and knows no vocabulary. Datatypes are
// dropped, and so are reified statements, since a thesaurus needs neither.
package triples
