package triples

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/kazalka/kazalka/comarc/internal/wire"
)

const xmlNamespace = "http://www.w3.org/XML/1998/namespace"

// rdfXML reads elements that are by turns nodes and properties.
type rdfXML struct {
	graph
	*xml.Decoder
}

// scope is what an element inherits.
type scope struct{ base, language string }

func parseXML(text string, emit func(Triple)) error {
	x := &rdfXML{graph{emit: emit}, xml.NewDecoder(strings.NewReader(text))}
	x.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	err := x.document(text)
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		if err = errors.New(syntax.Msg); strings.HasPrefix(syntax.Msg, "unexpected EOF") {
			err = fmt.Errorf("%w: it ends inside an XML element", wire.ErrTruncated)
		}
	}
	if err != nil {
		return fmt.Errorf("line %d: %w", x.line(), err)
	}
	return nil
}

func (x *rdfXML) line() int {
	line, _ := x.InputPos()
	return line
}

func (x *rdfXML) document(text string) error {
	for {
		token, err := x.Token()
		switch t := token.(type) {
		case xml.Directive:
			err = x.declareEntities(string(t), text)
		case xml.StartElement:
			if iriOf(t.Name) == RDF+"RDF" {
				_, _, err = x.content(scope{}.within(t))
			} else {
				_, err = x.node(t, scope{})
			}
		}
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
}

var entityDeclaration = regexp.MustCompile(`<!ENTITY\s+([\w.-]+)\s+(?:"([^"]*)"|'([^']*)')`)

// declareEntities takes the abbreviations that editors of ontologies declare
// for namespaces. One is not expanded within another, and none is fetched.
func (x *rdfXML) declareEntities(doctype, text string) error {
	const maxExpansion = 16
	x.Entity = map[string]string{}
	longest := 0
	for _, m := range entityDeclaration.FindAllStringSubmatch(doctype, -1) {
		x.Entity[m[1]] = m[2] + m[3]
		longest = max(longest, len(m[2]+m[3]))
	}
	if longest*strings.Count(text, "&") > maxExpansion*len(text) {
		return fmt.Errorf("%w: its entities may expand the file to more than %d times its size", wire.ErrLimit, maxExpansion)
	}
	return nil
}

// content reads to the end of an element that holds nodes or text.
func (x *rdfXML) content(s scope) (nodes []Object, text string, err error) {
	text, err = x.children(func(child xml.StartElement) error {
		node, err := x.node(child, s)
		nodes = append(nodes, Object{Value: node})
		return err
	})
	return nodes, text, err
}

// children visits the elements in the current one, and returns its own text.
func (x *rdfXML) children(visit func(xml.StartElement) error) (string, error) {
	defer func() { x.depth-- }()
	err := x.descend()
	var text strings.Builder
	for err == nil {
		var token xml.Token
		token, err = x.Token()
		switch t := token.(type) {
		case xml.StartElement:
			err = visit(t)
		case xml.CharData:
			text.Write(t)
		case xml.EndElement:
			return text.String(), nil
		}
	}
	return "", err
}

func (x *rdfXML) node(e xml.StartElement, s scope) (string, error) {
	s = s.within(e)
	subject, named := s.resourceOf(e, "about")
	if id, ok := attribute(e, "ID"); ok {
		subject = resolve(s.base, "#"+id)
	} else if !named {
		subject = x.newBlank()
	}
	if class := iriOf(e.Name); class != RDF+"Description" {
		x.emit(Triple{subject, RDF + "type", Object{Value: class}, x.line()})
	}
	x.attributes(subject, e, s)
	return subject, x.properties(subject, s)
}

func (x *rdfXML) properties(subject string, s scope) error {
	_, err := x.children(func(e xml.StartElement) error {
		line := x.line()
		object, err := x.object(e, s.within(e))
		if err == nil {
			x.emit(Triple{subject, iriOf(e.Name), object, line})
		}
		return err
	})
	return err
}

func (x *rdfXML) object(e xml.StartElement, s scope) (Object, error) {
	parseType, given := attribute(e, "parseType")
	switch {
	case parseType == "Resource":
		node := x.newBlank()
		return Object{Value: node}, x.properties(node, s)
	case given && parseType != "Collection":
		var text strings.Builder
		err := x.markup(&text)
		return Object{Value: text.String(), Literal: true, Language: s.language}, err
	}
	nodes, text, err := x.content(s)
	switch {
	case err != nil:
		return Object{}, err
	case given:
		return Object{Value: x.list(nodes, x.line())}, nil
	case len(nodes) > 1:
		return Object{}, fmt.Errorf("<%s> holds %d resources, and RDF/XML allows it one", e.Name.Local, len(nodes))
	case len(nodes) == 1:
		return nodes[0], nil
	}
	resource, named := s.resourceOf(e, "resource")
	if !named {
		resource = x.newBlank()
	}
	if described := x.attributes(resource, e, s); named || described && text == "" {
		return Object{Value: resource}, nil
	}
	if _, typed := attribute(e, "datatype"); typed {
		s.language = ""
	}
	return Object{Value: text, Literal: true, Language: s.language}, nil
}

// markup reads the text of an XML literal, without its tags.
func (x *rdfXML) markup(text *strings.Builder) error {
	for open := 1; open > 0; {
		token, err := x.Token()
		if err != nil {
			return err
		}
		switch t := token.(type) {
		case xml.StartElement:
			open++
		case xml.EndElement:
			open--
		case xml.CharData:
			text.Write(t)
		}
	}
	return nil
}

// attributes states those of an element that are properties, and reports whether any is.
func (x *rdfXML) attributes(subject string, e xml.StartElement, s scope) (stated bool) {
	for _, a := range e.Attr {
		object := Object{Value: a.Value, Literal: true, Language: s.language}
		switch space := a.Name.Space; {
		case space == RDF && a.Name.Local == "type":
			object = Object{Value: resolve(s.base, a.Value)}
		case space == RDF && a.Name.Local != "value", space == "", space == "xmlns", space == xmlNamespace:
			continue
		}
		x.emit(Triple{subject, iriOf(a.Name), object, x.line()})
		stated = true
	}
	return stated
}

func (s scope) within(e xml.StartElement) scope {
	for _, a := range e.Attr {
		switch a.Name {
		case xml.Name{Space: xmlNamespace, Local: "base"}:
			s.base = resolve(s.base, a.Value)
		case xml.Name{Space: xmlNamespace, Local: "lang"}:
			s.language = a.Value
		}
	}
	return s
}

// resourceOf reads the resource that an element names, by the attribute or as a blank node.
func (s scope) resourceOf(e xml.StartElement, name string) (string, bool) {
	if reference, ok := attribute(e, name); ok {
		return resolve(s.base, reference), true
	}
	label, ok := attribute(e, "nodeID")
	return "_:" + label, ok
}

// attribute finds one of RDF's own, which early files write without a prefix.
func attribute(e xml.StartElement, name string) (string, bool) {
	for _, a := range e.Attr {
		if a.Name.Local == name && (a.Name.Space == RDF || a.Name.Space == "") {
			return a.Value, true
		}
	}
	return "", false
}

func iriOf(name xml.Name) string { return name.Space + name.Local }
