// Package webtest answers: how does a test get a real server?
//
// It serves an index on disk over loopback until the test ends. As it imports
// package web, a door uses it from its external test package.
package webtest
