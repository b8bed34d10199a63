// Package ingest answers: what became of each record in these files?
//
// [Import] is the one routine behind the import command and the bulk route. It
// reads, refuses, warns, loads and reports. A broken record costs only itself,
// and a broken file only its remainder.
package ingest
