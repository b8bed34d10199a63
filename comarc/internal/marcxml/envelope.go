package marcxml

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/internal/wire"
)

// mayBeEmpty is true of the root elements that are meant to hold records.
func mayBeEmpty(root string) bool {
	return root == "collection" || root == "records" || root == "OAI-PMH" || root == "searchRetrieveResponse"
}

// opensWrapper reports whether the <record> just scanned belongs to OAI-PMH or
// SRU. If the window ends too early to tell, parsing it as MARC runs short too.
func (p *parser) opensWrapper(open tag) bool {
	if open.empty || p.at("<datafield ") {
		return false
	}
	start := p.pos
	child, err := p.nextTag()
	p.pos = start
	if err != nil || child.closing {
		return false
	}
	name := string(child.local())
	return name == "header" || name == "metadata" || name != "record" && strings.HasPrefix(name, "record")
}

// enter handles the start tag of an element that is not a MARC record.
func (r *Reader) enter(t tag) (*comarc.Record, error) {
	p := &r.parser
	switch name := string(t.local()); {
	case name == "leader" || name == "controlfield" || name == "datafield" || name == "subfield":
		return nil, r.refuse(fmt.Errorf("%v stands outside any <record>", t))
	case strings.HasSuffix(r.parent(), "metadata") && r.oai.identifier != "" && name != "collection" && !r.oai.deleted:
		r.oai.foreign = t.String()
	case name == "header":
		status, _ := p.attribute("status")
		r.oai.inHeader, r.oai.deleted = true, string(status) == "deleted"
	case name == "error" && r.root == "OAI-PMH":
		if code, _ := p.attribute("code"); string(code) != "noRecordsMatch" {
			return nil, fmt.Errorf("the file is an OAI-PMH error response: %s", wire.Excerpt(code))
		}
	case name == "diagnostics" && !t.empty && r.source.Position().Record == 0:
		return nil, fmt.Errorf("the file is an SRU error response: line %d has its diagnostics", r.source.Line(0))
	}
	if t.empty {
		r.source.Advance(p.pos)
		return nil, nil
	}
	if len(r.open) == maxDepth {
		return nil, fmt.Errorf("line %d: %w of %d levels of XML elements", r.source.Line(0), wire.ErrLimit, maxDepth)
	}
	const longestName = 256
	if len(t.name) > longestName {
		return nil, fmt.Errorf("line %d: %w of %d bytes for an element's name", r.source.Line(0), wire.ErrLimit, longestName)
	}
	r.open = append(r.open, string(t.name))
	name := string(t.local())
	r.source.Advance(p.pos)
	return r.readContent(name)
}

// readContent reads the text of the few envelope elements that matter.
func (r *Reader) readContent(name string) (*comarc.Record, error) {
	switch name {
	case "identifier":
		if r.oai.inHeader {
			r.oai.identifier = string(r.content())
		}
	case "resumptionToken", "nextRecordPosition":
		if len(r.content()) > 0 {
			r.source.Incomplete = true
			r.source.Note("the response is one page of a longer list")
		}
	case "recordData":
		// SRU's "string" packing sends the record as escaped text.
		if packed := r.content(); hasPrefix(packed, "<") {
			return r.unpack(r.parser.pos)
		}
	}
	return nil, nil
}

// content returns the text at the start of the window, which stays unread. If
// it is broken, that shows when the rest of the envelope is read.
func (r *Reader) content() []byte {
	var text []byte
	if r.scan(func() (err error) { text, err = r.parser.text(nil); return err }) != nil {
		return nil
	}
	return bytes.TrimSpace(text)
}

func (r *Reader) unpack(length int) (*comarc.Record, error) {
	r.source.Begin()
	text, _, err := r.source.Text(length)
	if err == nil {
		r.parser.reset(append(bytes.Clone(text), '<'))
		text, err = r.parser.text(nil)
	}
	if err == nil {
		err = r.parser.parseDocument(text)
	}
	if err != nil {
		return nil, r.source.Refuse(length, err)
	}
	return r.source.Accept(length, &r.parser.builder)
}

// leave handles an end tag. It also closes whatever a broken record left open.
func (r *Reader) leave(t tag) (*comarc.Record, error) {
	for depth := len(r.open) - 1; depth >= 0; depth-- {
		if r.open[depth] == string(t.name) {
			r.open = r.open[:depth]
			break
		}
	}
	name := string(t.local())
	r.source.Advance(r.parser.pos)
	switch name {
	case "record":
		r.oai.deleted = false
	case "header":
		r.oai.inHeader = false
		if r.oai.deleted {
			return r.deletion()
		}
	case "metadata":
		if foreign := r.oai.foreign; foreign != "" {
			r.oai.delivered(nil)
			r.source.Begin()
			return nil, r.source.Refuse(0, fmt.Errorf("the OAI-PMH metadata is %s, not MARC", foreign))
		}
	}
	return nil, nil
}
