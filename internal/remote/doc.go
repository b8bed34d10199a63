// Package remote answers: is a server running on this data directory, and how
// does a command work through it?
//
// A server leaves two files in its directory: "server", which holds its address
// and which it keeps locked while it lives, and "key", the cataloguers' key if
// the server had to make one.
package remote
