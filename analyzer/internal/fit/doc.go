// Command fit answers: which sound costs best tell a name's other spellings from
// other names?
//
//	go run ./analyzer/internal/fit analyzer/sound_costs.txt PAIRS.tsv > new_costs.txt
//
// PAIRS.tsv has a line for each pair of spellings of one word, parted by a tab,
// and may have in a third column how often the pair was seen. A tenth of the
// pairs is held out, and the figures for those go to standard error.
//
// # Method
//
// Each word of a pair is a query for the other. Its rivals are the closest other
// words of that column that share a key with it, as in a search, and "none of
// them" at a fixed distance, which keeps distances on the scale that thresholds
// expect. A candidate's probability falls exponentially with its distance. The
// costs follow the gradient of the right word's log-probability along each
// candidate's cheapest alignment (AdaGrad), allowing for wrongly labelled pairs.
// They start from the given costs and are pulled back to them, so what the pairs
// do not show, such as the letters of another language, stays as it was.
package main
