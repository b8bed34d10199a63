// Package browse answers: what stands at this place in the alphabetical list?
package browse
