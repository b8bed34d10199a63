// Package match answers: how likely is it that two records describe one entity,
// and which pairs of a file are worth asking that about?
//
// A [File] keeps a small profile of each record and counts how common each word
// is. Blocking proposes the pairs that share a key. Each is weighed in log-odds,
// after Fellegi and Sunter: an agreement counts by how rarely it would happen by
// chance. Pairs that compete for one record then share its probability.
//
// All weights are natural logarithms, and stand together in weights.go.
package match
