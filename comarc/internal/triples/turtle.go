package triples

import (
	"fmt"
	"regexp"
	"strings"
)

// turtle follows the grammar of RDF 1.1 Turtle, with a method for each rule.
type turtle struct {
	graph
	scanner
	base     string
	prefixes map[string]string
}

func parseTurtle(text string, emit func(Triple)) error {
	t := &turtle{graph: graph{emit: emit}, scanner: scanner{rest: text, line: 1}, prefixes: map[string]string{}}
	for t.next() != end {
		if err := t.statement(); err != nil {
			return fmt.Errorf("line %d: %w", t.line, err)
		}
	}
	return nil
}

func (t *turtle) statement() (err error) {
	withStop := t.accept("@")
	switch {
	case t.keyword("prefix"):
		err = t.prefix()
	case t.keyword("base"):
		t.base, err = t.iriReference()
	case withStop:
		return t.unexpected("prefix or base")
	default:
		withStop, err = true, t.triples()
	}
	if err != nil || !withStop {
		return err
	}
	return t.expect(".")
}

func (t *turtle) prefix() error {
	t.next()
	name, isPrefix := strings.CutSuffix(t.name(), ":")
	if !isPrefix {
		return t.unexpected("a prefix and its colon")
	}
	iri, err := t.iriReference()
	t.prefixes[name] = iri
	return err
}

func (t *turtle) triples() error {
	described := t.next() == '['
	subject, err := t.resource()
	if err != nil || described && t.next() == '.' {
		return err
	}
	return t.predicates(subject)
}

func (t *turtle) predicates(subject string) (err error) {
	for {
		predicate := RDF + "type"
		if !t.keyword("a") {
			if predicate, err = t.iri(); err != nil {
				return err
			}
		}
		for more := true; more; more = t.accept(",") {
			object, err := t.object()
			if err != nil {
				return err
			}
			t.emit(Triple{subject, predicate, object, t.line})
		}
		more := false
		for t.accept(";") {
			more = true
		}
		if !more || t.next() == '.' || t.next() == ']' {
			return nil
		}
	}
}

var number = regexp.MustCompile(`^[+-]?(?:(?:\d+\.?\d*|\.\d+)[eE][+-]?\d+|\d*\.\d+|\d+)`)

func (t *turtle) object() (Object, error) {
	switch c := t.next(); {
	case c == '"' || c == '\'':
		return t.literal()
	case t.keyword("true"):
		return Object{Value: "true", Literal: true}, nil
	case t.keyword("false"):
		return Object{Value: "false", Literal: true}, nil
	case strings.ContainsRune("+-.0123456789", c):
		if n := len(number.FindString(t.rest)); n > 0 {
			return Object{Value: t.take(n), Literal: true}, nil
		}
	}
	resource, err := t.resource()
	return Object{Value: resource}, err
}

func (t *turtle) literal() (Object, error) {
	text, err := t.quoted()
	o := Object{Value: text, Literal: true}
	switch {
	case err != nil:
	case t.accept("@"):
		o.Language = t.languageTag()
	case t.accept("^^"):
		_, err = t.iri()
	}
	return o, err
}

func (t *turtle) resource() (string, error) {
	defer func() { t.depth-- }()
	if err := t.descend(); err != nil {
		return "", err
	}
	switch {
	case t.accept("["):
		node := t.newBlank()
		if t.next() != ']' {
			if err := t.predicates(node); err != nil {
				return "", err
			}
		}
		return node, t.expect("]")
	case t.accept("("):
		var items []Object
		for !t.accept(")") {
			item, err := t.object()
			if err != nil {
				return "", err
			}
			items = append(items, item)
		}
		return t.list(items, t.line), nil
	case IsBlank(t.rest):
		return t.name(), nil
	}
	return t.iri()
}

func (t *turtle) iri() (string, error) {
	if t.next() == '<' {
		return t.iriReference()
	}
	start := t.rest
	prefix, local, prefixed := strings.Cut(t.name(), ":")
	namespace, declared := t.prefixes[prefix]
	switch {
	case !prefixed:
		if t.rest != "" {
			t.rest = start
		}
		return "", t.unexpected("an IRI or a prefixed name")
	case !declared:
		return "", fmt.Errorf("the prefix %.40q is not declared", prefix+":")
	}
	return namespace + strings.ReplaceAll(local, `\`, ""), nil
}

func (t *turtle) iriReference() (string, error) {
	if err := t.expect("<"); err != nil {
		return "", err
	}
	reference, err := t.until(">", "an IRI")
	return resolve(t.base, reference), err
}
