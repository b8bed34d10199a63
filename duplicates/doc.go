// Package duplicates answers: which records describe the same entity?
//
// [Scan] finds likely pairs in a whole file, and [Check] the records that a new
// one would repeat. Both show their evidence. A [Ledger] keeps what cataloguers
// decide about a pair, and merges records.
//
// # Guarantees
//
//   - A scan of the same records and decisions gives the same report.
//   - A merge changes both records and the log, or nothing, and only if both
//     records are as they were in the preview.
//   - Decisions are kept with the records, through imports, reindexing and backups.
//   - A merge outlasts imports of the records as they were before it. Newer data
//     is never hidden: it replaces the merged version, and the merge is then
//     reported as in [Conflict] until a cataloguer undoes or repeats it.
package duplicates
