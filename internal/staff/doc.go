// Package staff answers: who works on this authority file, and what may each
// of them do?
package staff
