// Package typeahead answers: which names may the user be typing?
//
// It stands in for retrieval while the last word is unfinished. It finds the
// names that begin with the text, the best known first, then those that do with
// forenames first, then those that have its words in any order. Only when there
// is none does it forgive, as search does.
package typeahead
