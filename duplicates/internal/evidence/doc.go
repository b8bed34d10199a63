// Package evidence answers: what speaks for or against two records being one,
// and how is that said to a cataloguer?
package evidence
