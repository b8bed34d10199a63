// Package link answers: which authority record does each heading of this
// catalogue name?
//
// [Run] copies a file of bibliographic records with the links added and the
// headings in their authorized forms. Whether two names are the same is for
// [query.Searcher] to say; this package adds what only a book knows (evidence.go)
// and never links a hit that the searcher doubts on its name alone.
//
// The headings that are left make a [Report], which comes back from a cataloguer
// as [Choices]. The links that stand afterwards are counted as each record's [Use].
package link
