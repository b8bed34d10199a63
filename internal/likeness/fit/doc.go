// Package fit answers: which weights of package likeness suit some labelled examples best?
//
// An example is the choices that a search or a scan had. The model is a softmax over
// their log-odds and a 0 for "none of them", which for one choice is logistic
// regression. Its likelihood is maximized by Adam's method, with a penalty on the
// squared distance from the starting weights. An agreement may only count in favour
// and a difference only against, so that each reason reads as it should.
package fit
