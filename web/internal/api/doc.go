// Package api answers: how does a program search and change the authority file?
//
// It serves the JSON API under /api/v1. openapi.yaml describes every route and
// reply, and the tests hold the two together.
package api
