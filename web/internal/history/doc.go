// Package history answers: what did each version of a record change, and how
// is an earlier one brought back? The API and the record's page share it.
package history
