// Searchd answers: what did the operator ask for? It is the one program of
// Kazalka, a search engine for library authority records, and holds only flags
// and wiring. Run "searchd help" for its commands.
//
// Results go to standard output; progress and warnings to standard error. The
// exit status is 0 when done, 1 when the command failed or refused some records,
// and 2 after wrong usage.
package main
