// Package aleph answers: how are records read from and written as Aleph sequential?
//
// Each line has the record's system number in nine digits, the tag with its
// indicators, a letter for the script, and the content. A record ends where the
// number changes.
//
//	000000017 FMT   L AU                       Aleph's own summary of the leader; dropped
//	000000017 LDR   L ^^^^^nz^^a22^^^^^n^^4500 ^ is a blank in coded data
//	000000017 1001  L $$aBor, Matej,$$d1913-1993
//	000000017 680   L $$iA long note that^
//	000000017 680   L $$9^^$$igoes on          the same subfield goes on
//	000000017 680   L $$9^$$aPoets             the same field goes on
//	000000017 DEL   L $$aY                     the record is deleted
//
// The system number is the id of a record that has no 001.
package aleph
