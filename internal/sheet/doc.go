// Package sheet answers: what does this spreadsheet hold, and how is it
// written so that Excel opens it right?
//
// It reads CSV and TSV in the encodings and with the separators that Excel
// saves, and .xlsx workbooks, and writes them back the same way. Whatever had
// to be guessed is said in [Sheet.Notices]. No cell that it writes can run as a
// formula.
package sheet
