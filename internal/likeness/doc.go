// Package likeness answers: how likely is it that two headings name the same
// thing, and why?
//
// The answer is log-odds, summed from reasons as in the Fellegi-Sunter model. A
// [Comparer] pairs the words of two [Heading]s, each in one way: equal,
// inflected, abbreviated, misspelled, transcribed, translated. A pair counts
// for as much as its word is rare in the [File], less what the way costs. Then
// the model for the kind of heading weighs what is left over: a person's
// surname and forenames, or the words, units and additions of any other name.
// Numbers, signs and negations that differ are a conflict.
//
// The first heading is either typed by someone or held by a record. Typed text
// has no marked parts and may well be incomplete, so each model has weights
// for searching, in weights.txt, and for pairs of records, in pairs.txt.
package likeness
