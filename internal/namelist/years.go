package namelist

import "regexp"

// Spreadsheets turn a year into a date or a decimal number, and save that in
// the way of their locale.
var yearInCell = regexp.MustCompile(`^(?:` +
	`(\d{4})[-./]\d\d?[-./]\d\d?\.?` + // 1962-07-31
	`|\d\d?[-./] ?\d\d?[-./] ?(\d{4})\.?` + // 31. 7. 1962, 7/31/1962
	`|\d\d?\.?[- ]\pL+\.?[- ](\d{4})` + // 31-Jul-1962
	`|\pL+\.? \d\d?, (\d{4})` + // July 31, 1962
	`|([12]\d{3})[.,]0+` + // 1962.0
	`|([12])[.,\x{a0}\x{202f} ](\d{3})(?:[.,]0+)?` + // 1,962
	`)(?:[T ]\d\d?:\d\d.*)?$`)

// yearOrText returns the year of a cell that is a date, as headings have only that.
func yearOrText(cell string) string {
	return yearInCell.ReplaceAllString(cell, "$1$2$3$4$5$6$7")
}
