// Package opensearch answers: how does a browser add the file as a search engine?
package opensearch
