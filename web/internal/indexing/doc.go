// Package indexing answers: what does a subject indexer see?
//
// The desk at /terms suggests terms for a pasted text, and keeps the list that
// the indexer ticks them into. The server remembers nothing: the list travels in
// the form, and every button posts it. A script only spares the reloading.
//
// The page at /quality shows cataloguers what is unsound in a stored database.
package indexing
