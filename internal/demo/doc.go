// Package demo answers: what can a new user search before loading a file?
//
// It embeds two small authority files in COMARC/A, and a catalogue that uses them.
// They are sample data: every record id is invented, and none comes from CONOR.SI
// or SGC. The names, dates and outside identifiers are real, and many headings are
// the manual's examples.
package demo
