package sru

import (
	"cmp"
	"errors"
	"io"
	"maps"
	"mime"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/gin-gonic/gin"
	"golang.org/x/text/encoding/htmlindex"

	"github.com/kazalka/kazalka/internal/retrieval"
	"github.com/kazalka/kazalka/web/internal/site"
)

type version string

const (
	version11 version = "1.1"
	version12 version = "1.2"
	version2  version = "2.0"
)

// pick chooses between what versions 1 and 2 call the same thing.
func (v version) pick(one, two string) string {
	if v == version2 {
		return two
	}
	return one
}

const (
	explainOperation = "explain"
	searchOperation  = "searchRetrieve"
	scanOperation    = "scan"
)

// A request is the same whichever binding brought it.
type request struct {
	db     string
	params url.Values
	// version is that of the reply, which is a supported one whatever was asked.
	version   version
	operation string
	// envelope is the SOAP namespace, or "" for GET and POST.
	envelope string
}

// readRequest returns a request that can be replied to even when it fails.
func readRequest(c *gin.Context) (request, error) {
	req := request{db: site.Param(c, "db")}
	err := req.readParams(c)

	// Version 2.0 did away with both version and operation.
	switch asked := version(req.params.Get("version")); {
	case asked == version11 || asked == version12 || asked == version2:
		req.version = asked
	case strings.HasPrefix(string(asked), "1."), asked == "" && req.params.Has("operation"):
		req.version = version12
	default:
		req.version = version2
	}
	implied := explainOperation
	if req.params.Has("query") || req.params.Has("queryType") {
		implied = searchOperation
	} else if req.params.Has("scanClause") {
		implied = scanOperation
	}
	req.operation = cmp.Or(req.params.Get("operation"), implied)
	return req, err
}

func (req *request) readParams(c *gin.Context) (err error) {
	if c.Request.Method != http.MethodPost {
		req.params, err = readForm(c.Request.URL.RawQuery, "")
		return err
	}
	body, err := io.ReadAll(c.Request.Body)
	media, options, _ := mime.ParseMediaType(c.GetHeader("Content-Type"))
	isSOAP := strings.HasSuffix(media, "xml")
	switch {
	case err != nil && isSOAP:
		problem := site.Explain(c, err)
		return soapFault{soap11, problem.Status, problem.Detail}
	case err != nil:
		return err
	case isSOAP:
		req.envelope, req.params, err = readEnvelope(body)
	default:
		req.params, err = readForm(string(body)+"&"+c.Request.URL.RawQuery, options["charset"])
	}
	return err
}

// readForm decodes parameters, which a POST may send in any character set.
func readForm(form, charset string) (url.Values, error) {
	// A semicolon is no separator here, and clients leave it unescaped in queries.
	params, err := url.ParseQuery(strings.ReplaceAll(form, ";", "%3B"))
	if err != nil {
		return params, retrieval.BadParameterValue.With(err.Error())
	}
	if charset == "" || strings.EqualFold(charset, "utf-8") {
		return params, nil
	}
	encoding, err := htmlindex.Get(charset)
	if err != nil {
		return params, retrieval.BadParameterValue.With("charset " + charset)
	}
	for name, values := range params {
		for i := range values {
			if values[i], err = encoding.NewDecoder().String(values[i]); err != nil {
				return params, retrieval.BadParameterValue.With(name)
			}
		}
	}
	return params, nil
}

// check refuses every parameter that would otherwise be ignored.
func (req request) check() error {
	if asked := req.params.Get("version"); asked != "" && version(asked) != req.version {
		return retrieval.BadVersion.With(string(version2))
	}
	known, ok := parametersOf(req.operation)
	if !ok {
		return retrieval.BadOperation.With(req.operation)
	}
	for _, name := range slices.Sorted(maps.Keys(req.params)) {
		value := req.params.Get(name)
		switch {
		case strings.HasPrefix(name, "x-"): // extensions may be ignored
		case len(req.params[name]) > 1, !utf8.ValidString(value):
			return retrieval.BadParameterValue.With(name)
		case value == "": // a form's empty field asks for nothing
		case name == "httpAccept":
			if !slices.Contains(mediaTypes(), value) {
				return retrieval.BadParameterValue.With(name)
			}
		case name == "recordXPath":
			return retrieval.NoXPath.With("")
		case name == "stylesheet":
			return retrieval.NoStylesheets.With("")
		case name != "version" && name != "operation" && !slices.Contains(known, name):
			return retrieval.BadParameter.With(name)
		}
	}
	return nil
}

func parametersOf(operation string) ([]string, bool) {
	switch operation {
	case explainOperation:
		return []string{"recordPacking", "recordXMLEscaping"}, true
	case scanOperation:
		return []string{"scanClause", "responsePosition", "maximumTerms"}, true
	case searchOperation:
		// resultSetTTL is only a wish, which a server without result sets need not grant.
		return []string{
			"query", "queryType", "startRecord", "maximumRecords", "sortKeys",
			"recordSchema", "recordPacking", "recordXMLEscaping", "resultSetTTL",
		}, true
	}
	return nil, false
}

// number reads an optional parameter. One too large for an int is the largest int.
func (req request) number(name string, standard, least int) (int, error) {
	text := req.params.Get(name)
	if text == "" {
		return standard, nil
	}
	n, err := strconv.Atoi(text)
	if err != nil && !errors.Is(err, strconv.ErrRange) || n < least {
		return 0, retrieval.BadParameterValue.With(name)
	}
	return n, nil
}

// escaping is "xml" or "string". Version 1 calls it recordPacking, which in
// version 2 is whether a record may stray from its schema; ours never do.
func (req request) escaping() (string, error) {
	packing := req.params.Get("recordPacking")
	if req.version == version2 && (packing == "packed" || packing == "unpacked") {
		packing = ""
	}
	asked := []string{req.params.Get("recordXMLEscaping"), packing, "xml"}
	for _, value := range asked {
		if value != "" && value != "xml" && value != "string" {
			return "", retrieval.BadPacking.With(value)
		}
	}
	return cmp.Or(asked...), nil
}
