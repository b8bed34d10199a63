// Package cql answers: what does this Contextual Query Language query say?
//
// It reads CQL 1.1 and 1.2 into a tree and attaches no meaning to indexes,
// relations or terms. It also accepts the two liberties that YAZ takes, as most
// clients are built on it: a term of several unquoted words, and an index that
// applies to a whole bracket, as in dc.title = (cat or dog).
package cql
