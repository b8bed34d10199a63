// Package staff answers: who works on this authority file, and what may each
// of them do?
//
// People and their sign-ins are kept in a table of the record store, so they are
// in its backups. Keys and sign-ins are kept only as SHA-256 digests. They are
// 130 random bits each, so a slower hash would add nothing.
package staff
