// Package reconcile answers: which record does each name in this column mean?
//
// It is the Reconciliation Service API 0.2, which OpenRefine speaks. An entity's
// id is the end of its record's address, such as conor/17. Nothing here shows
// cataloguers' notes, with the key or without.
package reconcile
