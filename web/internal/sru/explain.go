package sru

import (
	"cmp"
	"encoding/xml"
	"net/url"
	"strconv"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/internal/retrieval"
	"github.com/kazalka/kazalka/query"
)

const explainSchema = "http://explain.z3950.org/dtd/2.0/"

// zeeRex is the explain record. It is made from the tables that answer
// requests, so it cannot promise what they lack.
type zeeRex struct {
	XMLName xml.Name `xml:"http://explain.z3950.org/dtd/2.0/ explain"`
	Server  struct {
		Protocol  string  `xml:"protocol,attr"`
		Version   version `xml:"version,attr"`
		Transport string  `xml:"transport,attr"`
		Method    string  `xml:"method,attr"`
		Host      string  `xml:"host"`
		Port      string  `xml:"port"`
		Database  string  `xml:"database"`
	} `xml:"serverInfo"`
	Title   string          `xml:"databaseInfo>title"`
	Sets    []explainedName `xml:"indexInfo>set"`
	Indexes []explainIndex  `xml:"indexInfo>index"`
	Schemas []explainedName `xml:"schemaInfo>schema"`
	Config  struct {
		Settings []setting
	} `xml:"configInfo"`
}

type explainedName struct {
	Name       string `xml:"name,attr"`
	Identifier string `xml:"identifier,attr"`
	Title      string `xml:"title,omitempty"`
}

type explainIndex struct {
	Search bool       `xml:"search,attr"`
	Scan   bool       `xml:"scan,attr"`
	Sort   bool       `xml:"sort,attr"`
	Title  string     `xml:"title"`
	Maps   []indexMap `xml:"map"`
}

type indexMap struct {
	Name struct {
		Set  string `xml:"set,attr"`
		Text string `xml:",chardata"`
	} `xml:"name"`
}

// A setting is a <default>, a <setting> or a <supports>.
type setting struct {
	XMLName xml.Name
	Type    string `xml:"type,attr"`
	Value   string `xml:",chardata"`
}

func (s server) explain(c *gin.Context, req request) (*record, error) {
	escaping, err := req.escaping()
	if err != nil {
		return nil, err
	}
	address, err := url.Parse(s.BaseURL(c))
	if err != nil {
		return nil, retrieval.BadParameterValue.With("Host")
	}
	z := zeeRex{Title: "Kazalka: " + cmp.Or(req.db, "all authority files")}
	z.Server.Protocol, z.Server.Version, z.Server.Method = "SRU", req.version, "GET POST SOAP"
	z.Server.Transport, z.Server.Host = address.Scheme, address.Hostname()
	z.Server.Port = cmp.Or(address.Port(), map[string]string{"http": "80", "https": "443"}[address.Scheme])
	z.Server.Database = strings.Trim(address.Path+"/sru/"+req.db, "/")
	for _, set := range retrieval.ContextSets {
		z.Sets = append(z.Sets, explainedName{Name: set.Prefix, Identifier: set.Identifiers[0]})
	}
	for _, ix := range retrieval.Indexes {
		explained := explainIndex{Search: true, Scan: ix.IsListed(), Sort: ix.IsSortable(), Title: ix.Title, Maps: make([]indexMap, len(ix.Names))}
		for i, name := range ix.Names {
			explained.Maps[i].Name.Set, explained.Maps[i].Name.Text, _ = strings.Cut(name, ".")
		}
		z.Indexes = append(z.Indexes, explained)
	}
	for _, schema := range retrieval.Schemas {
		z.Schemas = append(z.Schemas, explainedName{schema.Name, schema.Identifier, schema.Title})
	}
	z.Config.Settings = settings()

	data, err := xml.Marshal(z)
	return newRecord(req.version, explainSchema, escaping, data), err
}

func settings() (all []setting) {
	add := func(element, kind string, values ...string) {
		for _, value := range values {
			all = append(all, setting{xml.Name{Space: explainSchema, Local: element}, kind, value})
		}
	}
	add("default", "numberOfRecords", strconv.Itoa(defaultRecords))
	add("default", "numberOfTerms", strconv.Itoa(defaultTerms))
	add("default", "retrieveSchema", retrieval.MARCXML.Name)
	add("default", "contextSet", "dc")
	add("setting", "maximumRecords", strconv.Itoa(query.MaxLimit))
	add("setting", "maximumTerms", strconv.Itoa(retrieval.MaxTerms))
	add("supports", "relation", "=", "==", "exact", "all", "any", "adj")
	add("supports", "relationModifier", "fuzzy", "masked", "unmasked", "ignoreCase", "ignoreAccents", "relevant", "word")
	add("supports", "maskingCharacter", "*")
	add("supports", "anchoring", "^")
	add("supports", "sort", "")
	add("supports", "sortModifier", "ascending", "descending")
	return all
}
