// Package oai answers: how does a harvester take the records, and later their
// changes, by OAI-PMH 2.0?
//
// A list runs in the order in which the records first arrived. No write moves a
// record in that order, so a resumption token need only hold the request and a
// place: it skips nothing, never expires, and outlasts a restart.
package oai
