// Package retrieval answers: what does a library system's query find, and in
// which form does it get the records?
//
// SRU and Z39.50 are two wire formats for it. Queries are CQL trees, and what
// cannot be done exactly as asked is refused with a numbered [Diagnostic].
package retrieval
