// Package harvest answers: what has changed in an OAI-PMH repository since we
// last asked, and how does it get into our databases?
//
// Each page of a list is stored in one transaction with the position after it,
// so a harvest that is cut off loses nothing and goes on where it stopped.
// Requests go only to the scheme, host and port that were given.
//
// Another Kazalka is harvested in the format [ExactPrefix], which makes a copy
// whose public export is the same as the source's.
package harvest
