// Package ui answers: what do all the pages have in common? It holds the
// layout, the stylesheet and the scripts, and renders a page in
// the visitor's language under a strict Content-Security-Policy.
//
// A package brings its own templates to [New]. Each *.html file is a page that
// defines "title" and "main", and may define "head" and replace the masthead's
// "quick-search"; the files in parts/ are shared by all of that package's pages.
// Beside the standard functions, templates can call:
//
//	t KEY ARGS...   a message; a first argument that is a count picks its plural form
//	lang            the page's language tag
//	phrases         the language of generated references, a comarc.Lang
//	number N        a number, with the language's separators
//	asset NAME      the versioned URL of a script or an image
//
// A link is written from the site's root, in double quotes: href="/browse". The
// path that the site is served under is added when the page is sent.
//
// The messages are in package locale. The files in styles/ are
// served as one stylesheet, in the order of their names. The policy allows no
// inline script or style.
package ui
