// Package subjects answers: which terms of a thesaurus does this text speak of?
//
// The method is lexical, after Maui and Annif's MLLM, and needs no indexed
// collection to learn a vocabulary from:
//
//	text → words in sentences → mentions of labels → evidence for each term → score
//
// A [Suggester] holds each database's labels in memory, under the roots of their
// words. The score is a logistic model over features that say nothing of any one
// term. Its weights are weights.txt, which the program in ./fit writes.
//
// A [Heading] makes the subject field of a term that an indexer
// then chooses.
package subjects
