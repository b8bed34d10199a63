package z3950

import (
	"context"
	"strconv"
	"strings"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/retrieval"
	"github.com/kazalka/kazalka/internal/z3950/ber"
)

// The record syntaxes.
const (
	unimarcSyntax        = "1.2.840.10003.5.1"
	marc21Syntax         = "1.2.840.10003.5.10"
	xmlSyntax            = "1.2.840.10003.5.109.10"
	applicationXMLSyntax = "1.2.840.10003.5.109.11"
)

const (
	presentStatus          ber.Tag = 27
	responseRecords        ber.Tag = 28
	nonSurrogateDiagnostic ber.Tag = 130
)

// The values of presentStatus.
const (
	allPresented  = 0
	messageIsFull = 2
	beyondReach   = 4
	nonePresented = 5
)

// present sends records of a result set.
//
//	request   [31] name, [30] start, [29] count, [212] more ranges, [19] element set or [209] specification
//	response  [24] records sent, [25] next position, status, records
func (s *session) present(ctx context.Context, request ber.Value) []ber.Value {
	var sent delivery
	set, err := s.sets.get(request.Get(resultSetID).Text())
	switch {
	case err != nil:
		sent = s.undelivered(err)
	case request.Get(212).Exists():
		sent = s.undelivered(diagnostic{noAdditionalRanges, ""})
	case request.Get(209).Exists():
		sent = s.undelivered(diagnostic{noCompSpec, "name a schema as the element set"})
	default:
		sent = s.deliver(ctx, set, request.Get(30).Int(), request.Get(29).Int(), request.Get(preferredSyntax), request.Get(19))
	}
	return []ber.Value{ber.Int(24, sent.count), ber.Int(25, sent.next), sent.status, sent.records}
}

// A delivery is the part that the responses to Search and Present share.
type delivery struct {
	count, next     int
	status, records ber.Value
}

func (s *session) undelivered(err error) delivery {
	return delivery{status: ber.Int(presentStatus, nonePresented), records: s.diagnostic(nonSurrogateDiagnostic, err)}
}

// deliver sends as many of the records as there are, and as fit in a message.
func (s *session) deliver(ctx context.Context, set *resultSet, start, count int, syntax, elements ber.Value) delivery {
	form, err := readRecordForm(syntax, elements)
	if err != nil {
		return s.undelivered(err)
	}
	outOfRange := diagnostic{presentOutOfRange, strconv.Itoa(start)}
	if start < 1 || start > set.total || count < 0 {
		return s.undelivered(outOfRange)
	}
	count = min(count, set.total-start+1)
	var (
		records      []ber.Value
		keys         []index.Key
		status, size = allPresented, 0
	)
	for ; len(records) < count; keys = keys[1:] {
		if len(keys) == 0 {
			if keys, err = s.page(ctx, set, start-1+len(records), count-len(records)); err != nil {
				return s.undelivered(err)
			}
		}
		if len(keys) == 0 && len(records) == 0 {
			return s.undelivered(outOfRange)
		}
		if len(keys) == 0 {
			status = beyondReach
			break
		}
		record, length := s.record(keys[0], form, count == 1)
		if size += length; size > s.messageSize && len(records) > 0 {
			status = messageIsFull
			break
		}
		records = append(records, record)
	}
	next := start + len(records)
	if next > set.total {
		next = 0
	}
	return delivery{len(records), next, ber.Int(presentStatus, status), ber.New(responseRecords, records...)}
}

// record makes { [0] database, [1] { [1] the record, or [2] a diagnostic in its place } }.
// A record that is asked for alone may be larger than a message.
func (s *session) record(k index.Key, form recordForm, alone bool) (_ ber.Value, length int) {
	const wrapping = 128 // about the most that tags, names and a diagnostic take
	var data []byte
	r, err := s.Service.Record(k, false)
	if err == nil {
		data, err = form.write(r)
	}
	switch {
	case err != nil:
	case len(data) > s.recordSize:
		err = diagnostic{beyondRecordSize, strconv.Itoa(len(data))}
	case len(data) > s.messageSize && !alone:
		err = diagnostic{beyondMessageSize, strconv.Itoa(len(data))}
	}
	content := ber.New(1, ber.New(ber.External, ber.OID(ber.ObjectIdentifier, form.syntax), ber.String(1, data)))
	if err != nil {
		content, data = ber.New(2, s.diagnostic(ber.Sequence, err)), nil
	}
	return ber.New(ber.Sequence, ber.String(0, k.DB), ber.New(1, content)), len(data) + wrapping
}

// A recordForm is what a client wants its records as.
type recordForm struct {
	syntax string
	write  func(*comarc.Record) ([]byte, error)
}

// readRecordForm takes MARC 21 where no syntax is named, since every record has
// that form. Full and brief records are the same; XML's element set may name a schema.
func readRecordForm(syntax, elements ber.Value) (recordForm, error) {
	form, name := recordForm{syntax: marc21Syntax}, elements.Get(0).Text()
	if syntax.Exists() {
		form.syntax = syntax.OID()
	}
	if elements.Get(1).Exists() {
		return form, diagnostic{onlyOneElementSet, ""}
	}
	if strings.EqualFold(name, "F") || strings.EqualFold(name, "B") {
		name = ""
	}
	switch form.syntax {
	case xmlSyntax, applicationXMLSyntax:
		schema, err := retrieval.FindSchema(name)
		form.write = func(r *comarc.Record) ([]byte, error) { return schema.XML(r, "") }
		return form, err
	case unimarcSyntax:
		form.write = retrieval.UNIMARC.ISO2709
	case marc21Syntax:
		form.write = retrieval.MARC21.ISO2709
	default:
		return form, diagnostic{badRecordSyntax, form.syntax}
	}
	if name != "" {
		return form, diagnostic{badElementSet, name}
	}
	return form, nil
}
