package retrieval

import (
	"bytes"
	"cmp"
	"errors"
	"strings"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/codec"
)

// MARCNamespace is that of MARCXML, whichever MARC format it holds.
const MARCNamespace = "http://www.loc.gov/MARC21/slim"

// A Schema is a form in which records are sent.
type Schema struct {
	Name, Identifier, Title string
	// convert is nil for Dublin Core, which is no MARC format.
	convert func(*comarc.Record) (*comarc.Record, error)
}

// The schemas. Every record can be sent as MARCXML, which is the default.
var (
	MARCXML = Schema{"marcxml", "info:srw/schema/1/marcxml-v1.1", "MARCXML: UNIMARC/A, or MARC 21 for a record received in it", withLeader}
	UNIMARC = Schema{"unimarc", "info:srw/schema/8/unimarcxml-v0.1", "UNIMARC/A", comarc.ToUNIMARC}
	MARC21  = Schema{"marc21", MARCNamespace, "MARC 21", comarc.ToMARC21}

	Schemas = [...]Schema{
		MARCXML, UNIMARC, MARC21,
		{"comarc", "info:srw/schema/1/comarc", "COMARC/A, as received", onlyCOMARC},
		{"dc", "info:srw/schema/1/dc-v1.1", "Dublin Core", nil},
	}
)

// FindSchema takes a name or an identifier, or "" for the default.
func FindSchema(name string) (Schema, error) {
	for _, s := range Schemas {
		if name == "" || strings.EqualFold(name, s.Name) || name == s.Identifier {
			return s, nil
		}
	}
	return Schema{}, UnknownSchema.With(name)
}

// XML fails with a [Diagnostic] when the record cannot be put in this form.
// The address is the record's own, or "".
func (s Schema) XML(r *comarc.Record, address string) ([]byte, error) {
	if s.convert == nil {
		data, err := writeDublinCore(r, address)
		return data, s.refusal(err)
	}
	converted, err := s.convert(r)
	if err != nil {
		return nil, s.refusal(err)
	}
	return codec.AppendXML(nil, converted, MARCNamespace), nil
}

// ISO2709 is like [Schema.XML], for a schema that is a MARC format.
func (s Schema) ISO2709(r *comarc.Record) ([]byte, error) {
	converted, err := s.convert(r)
	if err != nil {
		return nil, s.refusal(err)
	}
	var file bytes.Buffer
	w, err := codec.NewWriter(&file, codec.ISO2709)
	if err == nil {
		err = cmp.Or(w.Write(converted), w.Close())
	}
	return file.Bytes(), s.refusal(err)
}

func (s Schema) refusal(err error) error {
	if err == nil {
		return nil
	}
	return NotInSchema.With(s.Name + ": " + err.Error())
}

func onlyCOMARC(r *comarc.Record) (*comarc.Record, error) {
	if r.Format() != comarc.COMARC {
		return nil, errors.New("the record was received as " + string(r.Format()))
	}
	return r, nil
}

// withLeader converts COMARC/A, which has no leader and subfields in 001, and
// so is not what a MARC reader expects.
func withLeader(r *comarc.Record) (*comarc.Record, error) {
	if r.Format() == comarc.COMARC {
		return comarc.ToUNIMARC(r)
	}
	return r, nil
}
