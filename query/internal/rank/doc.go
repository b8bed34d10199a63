// Package rank answers: in which order do the candidates come, and is the first certain?
//
// It reads the cards of the page that was asked for, and compares each access
// point with the query through package likeness. True matches keep their grade.
// Near ones follow by their odds, if those are good enough to show at all.
package rank
