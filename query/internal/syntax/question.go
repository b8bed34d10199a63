package syntax

import (
	"slices"
	"strings"

	"github.com/kazalka/kazalka/internal/likeness"
)

// MaxLength is the most bytes that a query's text may have.
const MaxLength = 1000

const maxExprClauses = 64

// Question is a query, analyzed once for every comparison to come. Its methods
// reuse its memory.
type Question struct {
	// Expr is nil for a plain query.
	Expr Expr
	// Phrases has the plain query, or each clause of Expr from left to right.
	Phrases []Phrase
	// Partial is set when the query does not claim to be one whole name.
	Partial bool
}

// Phrase is a plain query or a clause, in words.
type Phrase struct {
	likeness.Heading
	Clause Clause
	// Negated marks a clause on the right of a Not.
	Negated bool
}

// Read makes the question that of an expression, or if that is nil, of a text.
func (q *Question) Read(text string, expr Expr) (err error) {
	if expr == nil {
		if expr, _, err = parse(text); err != nil {
			return err
		}
	}
	*q = Question{Expr: expr, Phrases: q.Phrases[:0]}
	if expr == nil {
		return q.add(Clause{Text: text}, false)
	}
	nodes := 0
	return q.addClauses(expr, false, &nodes)
}

// ReadUnfinished makes the question that of a plain text that is still being typed.
func (q *Question) ReadUnfinished(text string) error {
	*q = Question{Phrases: q.Phrases[:0]}
	if err := q.add(Clause{Text: text}, false); err != nil {
		return err
	}
	tokens := q.Phrases[0].Tokens
	for i := range tokens {
		tokens[i].Flags &^= likeness.Unfinished
	}
	if q.Partial = true; len(tokens) > 0 {
		tokens[len(tokens)-1].Flags |= likeness.Unfinished
	}
	return nil
}

func (q *Question) addClauses(e Expr, negated bool, nodes *int) error {
	if *nodes++; *nodes > 2*maxExprClauses {
		return Refuse(QueryTooLong, "the query has more than %d clauses", maxExprClauses)
	}
	switch e := e.(type) {
	case Boolean:
		// A record is certain only if one clause could have found no other.
		q.Partial = q.Partial || e.Op == Or && !negated
		if err := q.addClauses(e.Left, negated, nodes); err != nil {
			return err
		}
		return q.addClauses(e.Right, negated || e.Op == Not, nodes)
	case Clause:
		return q.add(e, negated)
	}
	return Refuse(BadSyntax, "the expression lacks an operand")
}

func (q *Question) add(c Clause, negated bool) error {
	if err := CheckLength(c.Text); err != nil {
		return err
	}
	q.Phrases = slices.Grow(q.Phrases, 1)[:len(q.Phrases)+1]
	p := &q.Phrases[len(q.Phrases)-1]
	p.Clause, p.Negated = c, negated
	if p.Type(c.Text); len(p.Tokens) > likeness.MaxTokens {
		return Refuse(QueryTooLong, "the query has %d words; the limit is %d", len(p.Tokens), likeness.MaxTokens)
	}
	for i := range p.Tokens {
		if t := &p.Tokens[i]; strings.HasPrefix(c.Text[t.To:], "*") {
			t.Flags |= likeness.Unfinished
		}
	}
	q.Partial = q.Partial || len(q.Phrases) == 1 && (c.Mode == AnyWord || q.Expr != nil && p.Truncated())
	return nil
}

// Truncated reports whether a word of the phrase is unfinished.
func (p *Phrase) Truncated() bool {
	return slices.ContainsFunc(p.Tokens, func(t likeness.Token) bool { return t.Is(likeness.Unfinished) })
}

// CheckLength refuses a text of more than [MaxLength] bytes.
func CheckLength(text string) error {
	if len(text) > MaxLength {
		return Refuse(QueryTooLong, "the query has %d bytes; the limit is %d", len(text), MaxLength)
	}
	return nil
}
