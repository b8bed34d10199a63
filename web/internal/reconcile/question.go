package reconcile

import (
	"bytes"
	"encoding/json"
	"errors"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/query"
)

// The limits on one request.
const (
	maxQueries = 100
	maxValues  = 16 // of all a query's properties together

	defaultCandidates = 10
)

// A question is one query of a batch.
type question struct {
	Query      string           `json:"query"`
	Types      oneOrMany[value] `json:"type"`
	Strictness string           `json:"type_strict"`
	Limit      float64          `json:"limit"`
	Properties []struct {
		ID     string           `json:"pid"`
		Values oneOrMany[value] `json:"v"`
	} `json:"properties"`
}

func (q question) check() error {
	values := 0
	for _, p := range q.Properties {
		values += max(len(p.Values), 1)
	}
	switch {
	case values > maxValues:
		return tooMany("property values in a query", maxValues)
	case q.Limit < 0:
		return badRequest("a limit must be positive")
	}
	return nil
}

func (q question) limit() int {
	if q.Limit < 1 {
		return defaultCandidates
	}
	return int(min(q.Limit, query.MaxLimit))
}

// entities are the kinds of heading to search; none means all. It reports false
// when no record can have the types that are asked for.
func (q question) entities() (kinds []comarc.Entity, possible bool) {
	if len(q.Types) == 0 || len(q.Types) == 1 && q.Types[0] == "" {
		return nil, true
	}
	for _, e := range comarc.Entities() {
		if slices.Contains(q.Types, value(e)) {
			kinds = append(kinds, e)
		}
	}
	if q.Strictness == "all" && slices.ContainsFunc(q.Types, func(t value) bool { return t != q.Types[0] }) {
		return nil, false
	}
	return kinds, kinds != nil
}

// oneOrMany is an array, or a single element without one.
type oneOrMany[T any] []T

func (m *oneOrMany[T]) UnmarshalJSON(data []byte) error {
	if !bytes.HasPrefix(data, []byte("[")) {
		data = slices.Concat([]byte("["), data, []byte("]"))
	}
	return json.Unmarshal(data, (*[]T)(m))
}

// A value is a string, a number, a Boolean or an entity's id, as text.
type value string

func (v *value) UnmarshalJSON(data []byte) (err error) {
	var entity struct {
		ID string `json:"id"`
	}
	switch data[0] {
	case '[':
		return errors.New("values cannot be nested")
	case '{':
		err = json.Unmarshal(data, &entity)
	case '"', 'n':
		err = json.Unmarshal(data, &entity.ID)
	default:
		entity.ID = string(data)
	}
	*v = value(strings.TrimSpace(entity.ID))
	return err
}
