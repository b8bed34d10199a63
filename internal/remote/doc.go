// Package remote answers: is a server running on this data directory, and how
// does a command work through it?
//
// A server leaves up to three files in its directory: "server", which holds its
// address and which it keeps locked while it lives; "operator-key", which lets
// commands in for as long; and "key", the shared key if it had to make one.
package remote
