package harvest

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
	"time"

	"golang.org/x/text/encoding/htmlindex"
)

// response has what we read of any verb's answer.
type response struct {
	XMLName xml.Name
	Date    string `xml:"responseDate"`
	Errors  []struct {
		Code    string `xml:"code,attr"`
		Message string `xml:",chardata"`
	} `xml:"error"`
	Granularity string   `xml:"Identify>granularity"`
	Formats     []format `xml:"ListMetadataFormats>metadataFormat"`
	Sets        []string `xml:"ListSets>set>setSpec"`
	List        *struct {
		Records []struct {
			Header struct {
				Status     string `xml:"status,attr"`
				Identifier string `xml:"identifier"`
			} `xml:"header"`
			// Metadata is what cutMetadata has left there.
			Metadata string `xml:"metadata"`
		} `xml:"record"`
		Token string `xml:"resumptionToken"`
	} `xml:"ListRecords"`

	items []Item
}

type format struct {
	Prefix    string `xml:"metadataPrefix"`
	Namespace string `xml:"metadataNamespace"`
}

// The codes of a [refusal] that a harvest treats in their own way.
const (
	noRecordsMatch     = "noRecordsMatch"
	badResumptionToken = "badResumptionToken"
)

var errNotOAI = refusal{"with something else than OAI-PMH", "check the address"}

// parseResponse gives a [refusal] for the protocol's errors, except that an empty
// list is none.
func parseResponse(body []byte) (*response, error) {
	if len(bytes.TrimSpace(body)) > 0 && !bytes.Contains(body, []byte("OAI-PMH")) {
		return nil, errNotOAI
	}
	envelope, metadata := cutMetadata(body)
	decoder := xml.NewDecoder(bytes.NewReader(envelope))
	decoder.CharsetReader = func(name string, r io.Reader) (io.Reader, error) {
		encoding, err := htmlindex.Get(name)
		if err != nil {
			return nil, err
		}
		return encoding.NewDecoder().Reader(r), nil
	}
	r := new(response)
	err := decoder.Decode(r)
	switch {
	case r.XMLName.Local != "" && r.XMLName.Local != "OAI-PMH":
		return nil, errNotOAI
	case err != nil:
		return nil, passingFault{error: fmt.Errorf("the response is cut off or malformed: %w", err)}
	}
	for _, e := range r.Errors {
		if e.Code != noRecordsMatch {
			return nil, refusal{e.Code, strings.TrimSpace(e.Message)}
		}
	}
	if r.List == nil {
		return r, nil
	}
	for _, record := range r.List.Records {
		item := Item{Identifier: strings.TrimSpace(record.Header.Identifier), Deleted: record.Header.Status == "deleted"}
		if n, err := strconv.Atoi(record.Metadata); err == nil && n >= 0 && n < len(metadata) {
			item.Metadata = metadata[n]
		}
		r.items = append(r.items, item)
	}
	return r, nil
}

// token is "" on the last page.
func (r *response) token() string {
	if r.List == nil {
		return ""
	}
	return strings.TrimSpace(r.List.Token)
}

var metadataTag = regexp.MustCompile(`^</?([\w.-]+:)?metadata(\s[^>]*[^/>]|\s)?>`)

// cutMetadata puts a number in place of each record. Package codec reads those,
// so that a broken one does not cost its whole page.
func cutMetadata(body []byte) (envelope []byte, metadata [][]byte) {
	copied, start := 0, -1
	for at := 0; ; at += len("metadata") {
		next := bytes.Index(body[at:], []byte("metadata"))
		if next < 0 {
			return append(envelope, body[copied:]...), metadata
		}
		open := bytes.LastIndexByte(body[at:at+next], '<')
		if open < 0 {
			at += next
			continue
		}
		open, at = at+open, at+next
		switch tag := metadataTag.Find(body[open:]); {
		case tag == nil, open < start:
		case tag[1] != '/':
			start = open + len(tag)
		case start >= 0:
			envelope = strconv.AppendInt(append(envelope, body[copied:start]...), int64(len(metadata)), 10)
			metadata = append(metadata, body[start:open])
			copied, start = open, -1
		}
	}
}

// parseTime reads a date or a time, as the protocol writes them.
func parseTime(text string) (time.Time, bool) {
	t, err := time.Parse(time.RFC3339, strings.TrimSpace(text))
	if err != nil {
		t, err = time.Parse(time.DateOnly, strings.TrimSpace(text))
	}
	return t.UTC(), err == nil
}

func isRefusal(err error, code string) bool {
	refused, ok := errors.AsType[refusal](err)
	return ok && refused.code == code
}
