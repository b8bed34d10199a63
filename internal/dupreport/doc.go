// Package dupreport answers: how do pairs, merges and decisions look in a file?
//
// The command and the server both write them, in the same columns.
package dupreport
