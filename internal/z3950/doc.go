// Package z3950 answers: how does a library system search the file by Z39.50?
//
// It is a target of versions 2 and 3 with Init, Search, Present, Scan, Sort,
// Delete and Close. It turns Bib-1 queries into CQL trees and leaves the rest to
// package retrieval. Nobody signs in, so no cataloguers' note leaves this way.
//
// The numbers in brackets above each function are the tags of ANSI/NISO Z39.50.
package z3950
