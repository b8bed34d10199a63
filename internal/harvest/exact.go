package harvest

import (
	"bytes"
	"cmp"
	"encoding/json"
	"html"
	"net/url"
	"strings"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/codec"
	"github.com/kazalka/kazalka/index"
)

// The exact format is a record as it is stored, in MARC-in-JSON, which unlike
// MARCXML can hold any character:
//
//	<record xmlns="urn:x-kazalka:oai:1">{"fields":[…]}</record>
//
// OAI-PMH sends no metadata with a deletion, so a record that is marked as
// deleted, merged or split is an ordinary one here. Only a dropped one is deleted.
const (
	ExactPrefix    = "kazalka"
	ExactNamespace = "urn:x-kazalka:oai:1"
)

// identifierPrefix names no host, so that a server and its copies agree.
const identifierPrefix = "oai:kazalka:"

// Identifier is a record's OAI identifier in any Kazalka.
func Identifier(k index.Key) string { return identifierPrefix + k.DB + "/" + url.PathEscape(k.ID) }

// ParseIdentifier is the inverse of [Identifier].
func ParseIdentifier(identifier string) (k index.Key, ok bool) {
	local, ours := strings.CutPrefix(identifier, identifierPrefix)
	db, escaped, _ := strings.Cut(local, "/")
	id, err := url.PathUnescape(escaped)
	return index.Key{DB: db, ID: id}, ours && err == nil && id != ""
}

var notInXML = strings.NewReplacer("\ufffe", `\ufffe`, "\uffff", `\uffff`)

// WriteExact writes a record in the exact format.
func WriteExact(r *comarc.Record) ([]byte, error) {
	var line, escaped bytes.Buffer
	w, err := codec.NewWriter(&line, codec.JSON)
	if err == nil {
		err = cmp.Or(w.Write(r), w.Close())
	}
	json.HTMLEscape(&escaped, bytes.TrimSpace(line.Bytes()))
	return []byte(`<record xmlns="` + ExactNamespace + `">` + notInXML.Replace(escaped.String()) + "</record>"), err
}

// exactJSON takes the text out of the element.
func exactJSON(element []byte) []byte {
	_, text, _ := bytes.Cut(element, []byte(">"))
	text, _, _ = bytes.Cut(text, []byte("<"))
	return []byte(html.UnescapeString(string(text)))
}
