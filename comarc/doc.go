// Package comarc answers: what does this authority record say?
//
// A [Record] is kept exactly as it was received, in COMARC/A, UNIMARC/A or
// MARC 21. [Interpret] turns any of the three into an [Authority]: headings with
// generated punctuation, references, public notes, dates and identifiers, in
// COMARC's terms. Nothing from the cataloguers' notes reaches an Authority or
// survives [Record.Public].
//
// Functions never change the record that they are given. The subpackages read
// and write files (codec) and apply the manual's rules (check).
package comarc
