// Package review answers: how does a cataloguer work through duplicates?
//
// It has the routes under /api/v1/duplicates and the pages under /review. Both
// share one scan, which runs in the background and whose report stays in memory
// until the next. The pages are plain forms; a script adds the keys.
package review
