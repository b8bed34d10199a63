// Package check answers: which rules of the format does a record or a file break?
//
// [Record] looks at one record, and is cheap enough to run on every import.
// A [File] collects records and finds what only the whole shows: broken links,
// cycles and clashing headings. A finding is a warning. What makes a record
// unusable is an error of [comarc.Interpret].
package check
