// Package web answers: how does the authority file look over HTTP?
//
// A [Server] puts the JSON API, the pages and the library protocols behind one
// set of limits, headers, logs and metrics. Each of those doors is a package
// under internal, and routes.go lists them.
package web
