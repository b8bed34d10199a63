// Package phonetic answers: what are the units of a sound, and what does it cost
// to put one for another? The analyzer reads the costs, and the fitter writes them.
package phonetic
