// Package query answers: which records answer this query?
//
// It is a front over four stages, each a package under internal/ that takes a
// value and returns one:
//
//	text → syntax → question → retrieve → candidates → rank → matches → present → hits
//
// Type-ahead has a retrieval of its own, and shares the other stages. The order
// of hits depends on nothing but the records.
//
// Every request is bounded; see the limits in request.go. A [Searcher] may be
// used concurrently.
package query
