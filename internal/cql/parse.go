package cql

import (
	"slices"
	"strings"
)

// Parse reads a query:
//
//	sorted   = query [ "sortBy" term { modifier } { term { modifier } } ]
//	query    = ">" [ term "=" ] term query | clause { boolean { modifier } clause }
//	clause   = "(" query ")" | term relation { modifier } clause | term { term }
//	modifier = "/" term [ comparison term ]
//
// All Boolean operators have one precedence and group from the left. A keyword
// is an ordinary term wherever only a term can stand.
func Parse(query string) (Query, error) {
	tokens, err := lex(query)
	if err != nil {
		return Query{}, err
	}
	p := parser{text: query, tokens: tokens}
	root, err := p.query(scope{bare: Clause{Index: Name{Text: ServerChoice}, Relation: Name{Text: "="}}})
	if err != nil {
		return Query{}, err
	}
	keys, err := p.sortKeys()
	if err != nil {
		return Query{}, err
	}
	if p.peek().kind != end {
		return Query{}, p.expected("a Boolean operator")
	}
	return Query{Root: root, Sort: keys}, nil
}

type parser struct {
	text     string
	tokens   []token
	booleans int
}

// scope is what a clause inherits from the query around it.
type scope struct {
	// bare has the index and relation of a term that names none.
	bare Clause
	// prefixes end with the innermost. The default one has an empty name.
	prefixes []assignment
	depth    int
}

type assignment struct{ prefix, set string }

func (s scope) setOf(prefix string) string {
	for _, a := range slices.Backward(s.prefixes) {
		if strings.EqualFold(a.prefix, prefix) {
			return a.set
		}
	}
	return ""
}

func (s scope) index(text string) Name {
	if prefix, _, ok := strings.Cut(text, "."); ok {
		return Name{text, s.setOf(prefix)}
	}
	return Name{text, s.setOf("")}
}

// relation differs from index in that the default context set does not apply.
func (s scope) relation(text string) Name {
	if strings.Contains(text, ".") {
		return s.index(text)
	}
	return Name{Text: text}
}

func (p *parser) peek() token { return p.tokens[0] }

func (p *parser) take() token {
	t := p.tokens[0]
	p.tokens = p.tokens[1:]
	return t
}

func (p *parser) term() (string, error) {
	if !p.peek().isTerm() {
		return "", p.expected("a term")
	}
	return p.take().text, nil
}

func (p *parser) expected(what string) error {
	switch t := p.peek(); t.kind {
	case end:
		return fault(ErrSyntax, p.text, t.offset, "expected %s, but the query ends", what)
	case openBracket, closeBracket:
		return fault(ErrBrackets, p.text, t.offset, "expected %s, not %q", what, t.text)
	default:
		return fault(ErrSyntax, p.text, t.offset, "expected %s, not %q", what, t.text)
	}
}

func (p *parser) deepen(s *scope) error {
	if s.depth++; s.depth > MaxDepth {
		return fault(ErrBrackets, p.text, p.peek().offset, "nested more than %d deep", MaxDepth)
	}
	return nil
}

func (p *parser) query(s scope) (Node, error) {
	for p.peek().isSymbol(">") {
		if err := p.assign(&s); err != nil {
			return nil, err
		}
	}
	left, err := p.clause(s)
	for err == nil && p.peek().isBoolean() {
		op := p.take()
		if p.booleans++; p.booleans > MaxBooleans {
			return nil, fault(ErrBooleans, p.text, op.offset, "the limit is %d", MaxBooleans)
		}
		b := Boolean{Op: strings.ToLower(op.text), Left: left}
		if b.Modifiers, err = p.modifiers(); err == nil {
			b.Right, err = p.clause(s)
		}
		left = b
	}
	return left, err
}

func (p *parser) assign(s *scope) (err error) {
	if err := p.deepen(s); err != nil {
		return err
	}
	p.take()
	var a assignment
	if a.set, err = p.term(); err == nil && p.peek().isSymbol("=") {
		p.take()
		a.prefix = a.set
		a.set, err = p.term()
	}
	s.prefixes = append(slices.Clip(s.prefixes), a)
	return err
}

func (p *parser) clause(s scope) (Node, error) {
	for p.peek().kind != openBracket {
		text, err := p.term()
		if err != nil {
			return nil, err
		}
		// "all a" is two words, and so is "a b c": the second of them is no relation.
		if !p.peek().isRelation() {
			return p.terms(s.bare, text), nil
		}
		s.bare = Clause{Index: s.index(text), Relation: s.relation(p.take().text)}
		if s.bare.Modifiers, err = p.modifiers(); err != nil {
			return nil, err
		}
	}
	if err := p.deepen(&s); err != nil {
		return nil, err
	}
	opening := p.take()
	inner, err := p.query(s)
	switch {
	case err != nil:
		return nil, err
	case p.peek().kind == end:
		return nil, fault(ErrBrackets, p.text, opening.offset, "this bracket is never closed")
	case p.peek().kind != closeBracket:
		return nil, p.expected("a Boolean operator or a closing bracket")
	}
	p.take()
	return inner, nil
}

func (p *parser) terms(c Clause, first string) Clause {
	c.Terms = []string{first}
	for t := p.peek(); t.isTerm() && !t.isBoolean() && !t.is("sortBy"); t = p.peek() {
		c.Terms = append(c.Terms, p.take().text)
	}
	return c
}

func (p *parser) modifiers() (all []Modifier, err error) {
	for err == nil && p.peek().kind == slash {
		p.take()
		var m Modifier
		if m.Name, err = p.term(); err == nil && p.peek().kind == comparison {
			m.Comparison = p.take().text
			m.Value, err = p.term()
		}
		all = append(all, m)
	}
	return all, err
}

func (p *parser) sortKeys() (keys []SortKey, err error) {
	if !p.peek().is("sortBy") {
		return nil, nil
	}
	p.take()
	for err == nil && (keys == nil || p.peek().isTerm()) {
		var k SortKey
		if k.Index, err = p.term(); err == nil {
			k.Modifiers, err = p.modifiers()
		}
		keys = append(keys, k)
	}
	return keys, err
}
