// Package candidate answers: of thousands of matches, which few are worth reading?
//
// It is what retrieval and type-ahead hand to ranking. A match gets a
// [Presort] from its index sketch alone, and a [Collector] counts the records
// and keeps the best in a [Set].
package candidate
