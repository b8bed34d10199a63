package cql

import (
	"slices"
	"strings"
)

type token struct {
	kind   tokenKind
	text   string
	offset int
}

type tokenKind uint8

const (
	end tokenKind = iota
	word
	quoted
	comparison // = == < > <= >= <>
	slash
	openBracket
	closeBracket
)

const space = " \t\r\n\f\v"

func (t token) isTerm() bool { return t.kind == word || t.kind == quoted }

// is reports whether the token is one of the keywords. Keywords are never
// quoted, and may be in either case.
func (t token) is(keywords ...string) bool {
	return t.kind == word && slices.ContainsFunc(keywords, func(k string) bool { return strings.EqualFold(k, t.text) })
}

func (t token) isBoolean() bool { return t.is("and", "or", "not", "prox") }

func (t token) isSymbol(symbol string) bool { return t.kind == comparison && t.text == symbol }

// isRelation reports whether the token makes the term before it an index.
func (t token) isRelation() bool {
	return t.kind == comparison ||
		t.kind == word && strings.Contains(t.text, ".") ||
		t.is("adj", "all", "any", "encloses", "exact", "scr", "within")
}

// lex returns the tokens of a query, the last of which is its end.
func lex(query string) ([]token, error) {
	var tokens []token
	for at := 0; ; {
		rest := strings.TrimLeft(query[at:], space)
		at = len(query) - len(rest)
		if rest == "" {
			return append(tokens, token{kind: end, offset: at}), nil
		}
		t, size := token{offset: at}, 1
		switch rest[0] {
		case '(':
			t.kind = openBracket
		case ')':
			t.kind = closeBracket
		case '/':
			t.kind = slash
		case '=', '<', '>':
			t.kind = comparison
			if slices.Contains([]string{"==", "<=", ">=", "<>"}, rest[:min(2, len(rest))]) {
				size = 2
			}
		case '"':
			t.kind, size = quoted, unescapedSpan(rest[1:], `"`)+2
			if size > len(rest) {
				return nil, fault(ErrQuotes, query, at, "this quotation mark is never closed")
			}
		default:
			t.kind, size = word, unescapedSpan(rest, space+`()/=<>"`)
		}
		if t.text = rest[:size]; t.kind == quoted {
			t.text = rest[1 : size-1]
		}
		tokens = append(tokens, t)
		at += size
	}
}

// unescapedSpan is the length of s up to the first stop without a backslash.
func unescapedSpan(s, stops string) int {
	for i := 0; i < len(s); i++ {
		if s[i] == '\\' {
			i++
		} else if strings.IndexByte(stops, s[i]) >= 0 {
			return i
		}
	}
	return len(s)
}
