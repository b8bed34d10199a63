// Package query answers: what did the user mean, and which records answer best?
//
// A plain query is retrieved in steps, cheapest first, and stops when the
// answer is certain: the words as typed, identifiers, other inflections, notes,
// and last the words that are only near. An expert query ([Expr]) finds what it
// says and no more.
//
// Ranking compares heading with query, never term statistics, in two passes.
// Every match gets a standing from its index sketch alone. Only the page asked
// for is then read from cards, aligned word by word with the query, and put in
// its final order. The order depends on nothing but the records.
//
// Every request is bounded; see the limits in request.go. A [Searcher] may be
// used concurrently.
package query
