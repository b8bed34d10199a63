// Package site answers: what does every door of the server have in common?
//
// The JSON API, the pages and the protocols share one index, one idea of a
// record's address, one way to tell a cataloguer from the public, and one set
// of limits and errors.
package site
