// Package annif answers: how does a tool that was written for Annif get terms?
//
// It serves the routes of Annif's REST API for projects, vocabularies and
// suggestions, under /v1. Each database is a project, and its vocabulary.
package annif
