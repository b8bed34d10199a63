// Package retrieve answers: which access points may answer a question?
//
// A plain query is retrieved in steps, cheapest first, until the answer is
// certain: the words as typed, identifiers, other inflections, notes, and last
// the words that are only near. An expert query finds what it says and no more.
// Matches are judged here from their sketches only; package rank reads the few
// that are kept.
package retrieve
