package triples

import (
	"fmt"
	"net/url"
	"regexp"
	"strconv"
	"strings"

	"github.com/kazalka/kazalka/comarc/internal/wire"
)

// RDF is the namespace of RDF's own terms.
const RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"

// maxDepth bounds nesting, and so the parsers' recursion.
const maxDepth = 64

// Triple is one statement.
type Triple struct {
	// Subject is an IRI, or a blank node's label after "_:".
	Subject   string
	Predicate string
	Object    Object
	Line      int
}

// Object is a literal, or else a resource named as a [Triple]'s subject is.
type Object struct {
	Value    string
	Literal  bool
	Language string
}

// IsBlank reports whether a resource has no IRI.
func IsBlank(resource string) bool { return strings.HasPrefix(resource, "_:") }

var (
	turtleStart = regexp.MustCompile(`^(?:\s|#[^\r\n]*[\r\n])*(?:@prefix\s|@base\s|(?i:prefix)\s+\S*:\s*<|(?i:base)\s+<|` +
		`(?:<[^\s<>"]+:[^\s<>"]*>|_:\S+)\s*(?:<[^\s<>"]+[/#][^\s<>"]+>\s*(?:"|_:|<[^\s<>"]+[/#])|a\s+<))`)
	rdfRoot = regexp.MustCompile(`^(?s:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*(?:\[.*?\]\s*)?>)*` +
		`<(?:(?:[\w.-]+:)?RDF[\s>]|[^\s!?>][^>]*\s[\w.-]+:about\s*=)`)
)

// Recognize reports whether a file that starts so is RDF.
func Recognize(head []byte) bool { return turtleStart.Match(head) || rdfRoot.Match(head) }

// Parse passes on each statement of a document, in either syntax. An error
// names its line, and ends the reading.
func Parse(text string, emit func(Triple)) error {
	if rdfRoot.MatchString(text) {
		return parseXML(text, emit)
	}
	return parseTurtle(text, emit)
}

// graph is what the parsers share: where statements go, and names for the
// nodes that have none.
type graph struct {
	emit   func(Triple)
	blanks int
	depth  int
}

// newBlank makes a label that no document can spell.
func (g *graph) newBlank() string {
	g.blanks++
	return "_: " + strconv.Itoa(g.blanks)
}

// descend is undone by decrementing depth.
func (g *graph) descend() error {
	if g.depth++; g.depth > maxDepth {
		return fmt.Errorf("%w of %d levels of nesting", wire.ErrLimit, maxDepth)
	}
	return nil
}

// list states a collection, and returns its first node.
func (g *graph) list(items []Object, line int) string {
	rest := RDF + "nil"
	for i := len(items) - 1; i >= 0; i-- {
		node := g.newBlank()
		g.emit(Triple{node, RDF + "first", items[i], line})
		g.emit(Triple{node, RDF + "rest", Object{Value: rest}, line})
		rest = node
	}
	return rest
}

// resolve makes a reference absolute, if there is a base. An absolute one is
// left exactly as it is spelled.
func resolve(base, reference string) string {
	if i := strings.IndexAny(reference, ":/?#"); base == "" || i > 0 && reference[i] == ':' {
		return reference
	}
	// net/url would escape the letters that an IRI may hold, so it is shown only
	// the slashes and dots.
	base, _, _ = strings.Cut(base, "#")
	if reference == "" || reference[0] == '#' {
		return base + reference
	}
	name := len(reference)
	if i := strings.IndexAny(reference, "?#"); i >= 0 {
		name = i
	}
	base, _, _ = strings.Cut(base, "?")
	if name == 0 {
		return base + reference
	}
	scheme, rest, hierarchical := strings.Cut(base, "://")
	if !hierarchical {
		return base + reference
	}
	if strings.HasPrefix(reference, "//") {
		return scheme + ":" + reference
	}
	host, path, _ := strings.Cut(rest, "/")
	resolved := (&url.URL{Path: "/" + path}).ResolveReference(&url.URL{Path: reference[:name]})
	return scheme + "://" + host + resolved.Path + reference[name:]
}
