// Package inverted answers: which documents hold these terms?
//
// It is the one place that opens bleve. It writes documents that are already
// analyzed, and reads postings through the segment API below bleve's Search,
// whose scoring and collecting an authority search has no use for. Each
// document has a fixed-size payload, which is all that a reader gets back.
package inverted
