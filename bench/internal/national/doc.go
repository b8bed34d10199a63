// Package national answers: what would a national authority file look like, and
// what would its readers type?
//
// Everything in it is invented. A record depends only on the seed, the file's
// size and its own number, so no file is ever held in memory.
package national
