// Package linkage answers: how likely is it that two records describe one entity,
// and which pairs of a file are worth asking that about?
//
// A [File] keeps each record packed into about a hundred bytes. Blocking proposes
// the pairs that share a key. Each is weighed in log-odds, after Fellegi and
// Sunter: package likeness weighs the headings, and this one what stands beside
// them, such as dates, identifiers, links and works. Pairs that compete for one
// record then share its probability.
package linkage
