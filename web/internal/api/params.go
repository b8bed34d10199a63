package api

import (
	"fmt"
	"iter"
	"net/url"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/internal/locale"
	"github.com/kazalka/kazalka/query"
)

// params reads a query string without building a map, and keeps its first fault.
// An empty parameter counts as absent, as a form sends it.
type params struct {
	raw string
	err error
}

func (p *params) all() iter.Seq2[string, string] {
	return func(yield func(name, value string) bool) {
		for pair := range strings.SplitSeq(p.raw, "&") {
			name, escaped, _ := strings.Cut(pair, "=")
			value, err := url.QueryUnescape(escaped)
			if err != nil || !utf8.ValidString(value) {
				p.refuse(name, "is not percent-encoded UTF-8")
			} else if value != "" && !yield(name, value) {
				return
			}
		}
	}
}

func (p *params) refuse(name, reason string) {
	if p.err == nil {
		p.err = &query.Error{Cause: query.BadParameter, Message: fmt.Sprintf("the parameter %.40s %s", name, reason)}
	}
}

func (p *params) number(name, value string, least int) int {
	n, err := strconv.Atoi(value)
	if err != nil || n < least {
		p.refuse(name, fmt.Sprintf("must be a whole number, %d or more", least))
	}
	return n
}

func (p *params) flag(name, value string) bool {
	set, err := strconv.ParseBool(value)
	if err != nil {
		p.refuse(name, "must be true or false")
	}
	return set
}

// lang also takes a tag with a region, such as a browser's "en-GB".
func (p *params) lang(value string) comarc.Lang {
	l := locale.Match(value)
	if l == nil {
		p.refuse("lang", "must be one of "+strings.Join(locale.Tags(), ", "))
		return ""
	}
	return comarc.Lang(l.Tag)
}

func appendEntities(entities []comarc.Entity, list string) []comarc.Entity {
	for name := range strings.SplitSeq(list, ",") {
		entities = append(entities, comarc.Entity(name))
	}
	return entities
}

func searchRequest(rawQuery string) (query.Request, error) {
	var r query.Request
	p := params{raw: rawQuery}
	for name, value := range p.all() {
		switch name {
		case "q":
			r.Text = value
		case "db":
			r.DB = value
		case "entity":
			r.Entities = appendEntities(r.Entities, value)
		case "type":
			r.Type = comarc.RecordType(value)
		case "category":
			r.Category = value
		case "limit":
			r.Limit = p.number(name, value, 1)
		case "offset":
			r.Offset = p.number(name, value, 0)
		case "lang":
			r.Lang = p.lang(value)
		case "facets":
			r.Facets = p.flag(name, value)
		}
	}
	return r, p.err
}

func browseRequest(rawQuery string) (query.BrowseRequest, error) {
	var r query.BrowseRequest
	p := params{raw: rawQuery}
	for name, value := range p.all() {
		switch name {
		case "from":
			r.From = value
		case "cursor":
			r.Cursor = value
		case "db":
			r.DB = value
		case "entity":
			r.Entities = appendEntities(r.Entities, value)
		case "before":
			r.Before = p.number(name, value, 0)
		case "limit":
			r.Limit = p.number(name, value, 1)
		case "lang":
			r.Lang = p.lang(value)
		}
	}
	return r, p.err
}
