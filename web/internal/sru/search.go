package sru

import (
	"cmp"
	"encoding/xml"
	"errors"
	"strconv"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/cql"
	"github.com/kazalka/kazalka/internal/retrieval"
	"github.com/kazalka/kazalka/query"
	"github.com/kazalka/kazalka/web/internal/site"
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
	schema, err := retrieval.FindSchema(req.params.Get("recordSchema"))
	if err != nil {
		return err
	}
	escaping, err := req.escaping()
	if err != nil {
		return err
	}

	result, err := s.retrieval.Find(c.Request.Context(), what, req.db, min(start-1, query.MaxOffset), max(count, 1))
	if err != nil {
		return err
	}
	reply.Total = &result.Total
	if count == 0 || result.Total == 0 && start == 1 {
		return nil
	}
	if len(result.Hits) == 0 || start-1 > query.MaxOffset {
		return retrieval.StartOutOfRange.With(strconv.Itoa(start))
	}

	page := &records{}
	for i, hit := range result.Hits {
		identifier := schema.Identifier
		data, err := s.render(c, schema, index.Key{DB: hit.DB, ID: hit.ID})
		if surrogate, ok := errors.AsType[retrieval.Diagnostic](err); ok {
			identifier = diagnosticSchema
			data, err = xml.Marshal(req.version.diagnostic(surrogate))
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

func (req request) search() (retrieval.Search, error) {
	text := req.params.Get("query")
	if text == "" {
		return retrieval.Search{}, retrieval.MissingParameter.With("query")
	}
	keys, err := req.sortKeys()
	if err != nil {
		return retrieval.Search{}, err
	}
	switch req.params.Get("queryType") {
	case "", "cql":
		q, err := retrieval.Parse(text)
		if err != nil {
			return retrieval.Search{}, err
		}
		q.Sort = append(q.Sort, keys...)
		return retrieval.Translate(q)
	case "searchTerms":
		return retrieval.Forgiving(text, keys)
	}
	return retrieval.Search{}, retrieval.BadParameterValue.With("queryType")
}

// sortKeys reads keys of the form path,schema,ascending, parted by spaces. What
// follows in a key, on case and on missing values, has no bearing on headings.
func (req request) sortKeys() (keys []cql.SortKey, err error) {
	for key := range strings.FieldsSeq(req.params.Get("sortKeys")) {
		parts := append(strings.Split(key, ","), "", "")
		ascending, err := strconv.ParseBool(cmp.Or(parts[2], "1"))
		if err != nil {
			return nil, retrieval.BadSortDirection.With(parts[2])
		}
		keys = append(keys, retrieval.SortKey(strings.Trim(parts[0], `"`), !ascending))
	}
	return keys, nil
}

// page may give fewer records than were asked for, as the standard allows.
func (req request) page() (start, count int, err error) {
	if start, err = req.number("startRecord", 1, 1); err != nil {
		return 0, 0, err
	}
	count, err = req.number("maximumRecords", defaultRecords, 0)
	return start, min(count, query.MaxLimit), err
}

// render fails with a diagnostic when one should stand in for the record.
func (s server) render(c *gin.Context, schema retrieval.Schema, k index.Key) ([]byte, error) {
	r, err := s.retrieval.Record(k, s.IsCataloguer(c))
	if err != nil {
		return nil, err
	}
	return schema.XML(r, s.BaseURL(c)+site.RecordPath(k))
}
