package sru

import (
	"context"
	"encoding/xml"
	"errors"
	"strconv"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/query"
)

const defaultRecords = 10

func (s server) searchRetrieve(c *gin.Context, req request, reply *response) error {
	what, err := req.search()
	if err != nil {
		return err
	}
	start, count, err := req.page()
	if err != nil {
		return err
	}
	schema, err := findSchema(req.params.Get("recordSchema"))
	if err != nil {
		return err
	}
	escaping, err := req.escaping()
	if err != nil {
		return err
	}

	result, err := s.find(c.Request.Context(), what, req.db, min(start-1, query.MaxOffset), max(count, 1))
	if err != nil {
		return err
	}
	reply.Total = &result.Total
	if count == 0 || result.Total == 0 && start == 1 {
		return nil
	}
	if len(result.Hits) == 0 || start-1 > query.MaxOffset {
		return diagnostic{startOutOfRange, strconv.Itoa(start)}
	}

	page := &records{}
	for i, hit := range result.Hits {
		identifier := schema.identifier
		data, err := s.render(c, schema, index.Key{DB: hit.DB, ID: hit.ID})
		if surrogate, ok := errors.AsType[diagnostic](err); ok {
			identifier = diagnosticSchema
			data, err = xml.Marshal(surrogate.in(req.version))
		}
		if err != nil {
			return err
		}
		r := newRecord(req.version, identifier, escaping, data)
		r.Position, r.Match = start+i, &match{DB: hit.DB, How: hit.Match.How, Near: hit.Match.Near, Text: hit.Match.Text}
		page.All = append(page.All, r)
	}
	reply.Records = page
	if next := start + len(page.All); next <= result.Total {
		reply.Next = next
	}
	return nil
}

func (req request) search() (search, error) {
	text := req.params.Get("query")
	if text == "" {
		return search{}, diagnostic{missingParameter, "query"}
	}
	switch req.params.Get("queryType") {
	case "", "cql":
		root, err := parseCQL(text)
		if err != nil {
			return search{}, err
		}
		return translate(root)
	case "searchTerms":
		return search{forgiving: query.Request{Text: text}}, nil
	}
	return search{}, diagnostic{badParameterValue, "queryType"}
}

// page may give fewer records than were asked for, as the standard allows.
func (req request) page() (start, count int, err error) {
	if start, err = req.number("startRecord", 1, 1); err != nil {
		return 0, 0, err
	}
	count, err = req.number("maximumRecords", defaultRecords, 0)
	return start, min(count, query.MaxLimit), err
}

// find forgives only when nothing is as asked, because an SRU client does not
// show its user which records are near matches.
func (s server) find(ctx context.Context, what search, db string, offset, limit int) (query.Result, error) {
	if what.exact != nil {
		result, err := s.Searcher.Search(ctx, query.Request{Expr: what.exact, Filter: query.Filter{DB: db}, Offset: offset, Limit: limit})
		if err != nil || result.Total > 0 || what.forgiving.Text == "" {
			return result, err
		}
	}
	r := what.forgiving
	r.DB, r.Offset, r.Limit = db, offset, limit
	return s.Searcher.Search(ctx, r)
}
