package skos

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/internal/charset"
	"github.com/kazalka/kazalka/comarc/internal/triples"
	"github.com/kazalka/kazalka/comarc/internal/wire"
)

// maxFileSize bounds the text that is held in memory.
const maxFileSize = 1 << 30

// Recognize reports whether a file that starts so is RDF, and no wrapping of MARC.
func Recognize(head []byte) bool {
	return triples.Recognize(head) && !bytes.Contains(head, []byte("datafield tag="))
}

// Reader makes a record of each concept in a file.
type Reader struct {
	source    *wire.Source
	graph     graph
	languages languages
	concepts  []*resource
}

// NewReader reads the whole file. Headings will be in the language of the given
// tag or, if that is "", in the one that most concepts have.
func NewReader(source *wire.Source, language string) (*Reader, error) {
	text, err := readAll(source)
	if err != nil {
		return nil, err
	}
	r := &Reader{source: source, graph: graph{byIRI: map[string]*resource{}}}
	if err := triples.Parse(text, r.graph.add); err != nil {
		return nil, err
	}
	r.graph.settle()
	r.concepts = slices.DeleteFunc(r.graph.resources, func(c *resource) bool { return !c.isConcept() })
	if len(r.concepts) == 0 && text != "" {
		return nil, errors.New("the file is RDF, but describes no SKOS concept")
	}
	if r.languages, err = rankLanguages(r.concepts, language); err != nil {
		return nil, err
	}
	if named := slices.DeleteFunc(slices.Clone(r.languages), func(tag string) bool { return tag == "" }); language == "" && len(named) > 1 {
		source.Note(fmt.Sprintf("the headings are in %s, and --lang can choose another language: %s", named[0], strings.Join(named[1:], ", ")))
	}
	return r, nil
}

// Read returns the next concept's record, or io.EOF.
func (r *Reader) Read() (*comarc.Record, error) {
	if len(r.concepts) == 0 {
		return nil, io.EOF
	}
	concept := r.concepts[0]
	r.concepts = r.concepts[1:]
	r.source.BeginAt(concept.line)
	record, err := r.record(concept)
	if err != nil {
		return nil, &wire.RecordError{Position: r.source.Position(), Err: err}
	}
	return record, nil
}

var declaredEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)`)

// readAll returns the file in UTF-8.
func readAll(source *wire.Source) (string, error) {
	if m := declaredEncoding.FindSubmatch(source.Window()); m != nil {
		source.Charset.Declared, _ = charset.Lookup(string(m[1]))
	}
	source.Charset.InMarkup = true
	var all strings.Builder
	for window := source.Window(); len(window) > 0; window = source.Window() {
		// No character is cut in two after an ASCII one.
		n := len(window)
		for n > 0 && window[n-1] >= utf8.RuneSelf {
			n--
		}
		if n == 0 {
			n = len(window)
		}
		text, _, err := source.Text(n)
		if err != nil {
			return "", fmt.Errorf("from line %d on: %w", source.Line(0), err)
		}
		if all.Len()+len(text) > maxFileSize {
			return "", fmt.Errorf("%w of %d GiB for a SKOS file", wire.ErrLimit, maxFileSize>>30)
		}
		all.Write(text)
		source.Advance(n)
	}
	return all.String(), source.Failure()
}
