// Package linetext answers: how are records read from and written as text with
// one field to a line?
//
// This is what is written. A blank line follows each record.
//
//	LDR 00000nx##a2200000###450#     the leader, if there is one; # is a blank
//	005 20240131                     a control field
//	200 #1 $aBor $bMatej             a data field; # is a blank indicator
//
// Spaces around a value do not belong to it. Whatever would be misread is
// written as {dollar}, {lcub}, {space} or, for any character, {U+000A}.
//
// These are read as well:
//
//	200 ⊔1 ‡aBor‡bMatej              any sign for a blank; ‡ or ǂ for $
//	200 #1 [a]Bor [b]Matej           as COBISS prints it
//	200  1 $a Bor $b Matej           as yaz-marcdump prints it, under a bare leader
//	=200  \1$aBor$bMatej             MarcEdit's .mrk, in which spaces count
//
// An indented line that is no field continues the one above, and a line that
// opens with # is a comment.
package linetext
