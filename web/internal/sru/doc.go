// Package sru answers: how does a library system search the file by SRU?
//
// It speaks versions 1.1, 1.2 and 2.0 by GET, POST and SOAP, and leaves the
// searching to package retrieval.
package sru
