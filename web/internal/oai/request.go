package oai

import (
	"encoding/xml"
	"io"
	"maps"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"time"
)

// A verb takes its required and optional arguments, or if it lists, a resumptionToken alone.
type verb struct {
	answer             func(*exchange) error
	required, optional []string
	lists              bool
}

var verbs = map[string]verb{
	"Identify":            {answer: (*exchange).identify},
	"ListMetadataFormats": {answer: (*exchange).listFormats, optional: []string{"identifier"}},
	"ListSets":            {answer: (*exchange).listSets, lists: true},
	"GetRecord":           {answer: (*exchange).getRecord, required: []string{"identifier", "metadataPrefix"}},
	"ListIdentifiers":     {(*exchange).listIdentifiers, []string{"metadataPrefix"}, []string{"from", "until", "set"}, true},
	"ListRecords":         {(*exchange).listRecords, []string{"metadataPrefix"}, []string{"from", "until", "set"}, true},
}

type arguments map[string]string

// syntax has the forms that the protocol's schema allows where a request is echoed.
var syntax = map[string]*regexp.Regexp{
	"metadataPrefix": regexp.MustCompile(`^[\w.!~*'()-]+$`),
	"set":            regexp.MustCompile(`^[\w.!~*'()-]+(:[\w.!~*'()-]+)*$`),
}

// read takes the request's arguments, and checks them against its verb.
func (x *exchange) read(r *http.Request) (verb, error) {
	form := r.URL.RawQuery
	if r.Method == http.MethodPost {
		body, err := io.ReadAll(r.Body)
		if err != nil {
			return verb{}, err
		}
		form += "&" + string(body)
	}
	values, err := url.ParseQuery(form)
	v, known := verbs[values.Get("verb")]
	switch {
	case !known || len(values["verb"]) > 1:
		return v, badVerb.with("give one verb: Identify, ListMetadataFormats, ListSets, ListIdentifiers, ListRecords or GetRecord")
	case err != nil:
		return v, badArgument.with("%v", err)
	case v.lists && values.Has("resumptionToken"):
		v.required, v.optional = []string{"resumptionToken"}, nil
	}
	x.arguments = arguments{}
	for _, name := range slices.Sorted(maps.Keys(values)) {
		switch value := values.Get(name); {
		case name != "verb" && !slices.Contains(v.required, name) && !slices.Contains(v.optional, name):
			return v, badArgument.with("%.40q is no argument of this request", name)
		case len(values[name]) > 1, value == "", syntax[name] != nil && !syntax[name].MatchString(value):
			return v, badArgument.with("%s is repeated, empty or malformed", name)
		default:
			x.arguments[name] = value
		}
	}
	for _, name := range v.required {
		if !values.Has(name) {
			return v, badArgument.with("%s is missing", name)
		}
	}
	return v, nil
}

func (a arguments) attributes() (all []xml.Attr) {
	for _, name := range slices.Sorted(maps.Keys(a)) {
		all = append(all, xml.Attr{Name: xml.Name{Local: name}, Value: a[name]})
	}
	return all
}

// period reads from and until. Its end is the first moment beyond, or nil.
func (a arguments) period() (start time.Time, end *time.Time, err error) {
	from, until := a["from"], a["until"]
	if from != "" && until != "" && (len(from) != len(until) || from > until) {
		return start, nil, badArgument.with("from and until must both be dates or both be times, and in that order")
	}
	if from != "" {
		if start, _, err = parseDatestamp(from); err != nil {
			return start, nil, err
		}
	}
	if until == "" {
		return start, nil, nil
	}
	last, length, err := parseDatestamp(until)
	return start, new(last.Add(length)), err
}

// parseDatestamp returns the start and length of a day or a second.
func parseDatestamp(text string) (time.Time, time.Duration, error) {
	for layout, length := range map[string]time.Duration{time.DateOnly: 24 * time.Hour, "2006-01-02T15:04:05Z": time.Second} {
		if t, err := time.Parse(layout, text); err == nil && len(text) == len(layout) {
			return t, length, nil
		}
	}
	return time.Time{}, 0, badArgument.with("%.40q is neither YYYY-MM-DD nor %s", text, granularity)
}
