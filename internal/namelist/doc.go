// Package namelist answers: which record does each row of this spreadsheet name?
//
// [Rows] finds the column of names, searches for each, and appends the best hit
// to its row. No row is dropped or moved, and no cell is changed.
package namelist
