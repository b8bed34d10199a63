// Package present answers: how is a match shown?
//
// It turns ranked matches into hits, each with the text that matched, its
// highlights, a word for how, a score, and its "see" reference.
package present
