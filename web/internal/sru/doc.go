// Package sru answers: how does a library system search the file by SRU?
//
// It speaks versions 1.1, 1.2 and 2.0 by GET, POST and SOAP. What it cannot do
// exactly as asked, it refuses with the standard's numbered diagnostic.
package sru
