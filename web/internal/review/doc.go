// Package review answers: how does a cataloguer work through duplicates?
//
// It has the routes under /api/v1/duplicates and the pages under /review. Both
// share one backlog of pairs, which a scan fills and the server keeps current in
// the background. The pages are plain forms; a script adds the keys.
package review
