// Package testenv answers: what does a test need from outside itself?
//
// It finds optional sample files and independent programs, and makes records
// from line text.
package testenv
