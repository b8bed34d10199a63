// Package syntax answers: what was asked?
//
// It turns a query's text, plain or expert, into a [Question]. It knows no index.
package syntax
