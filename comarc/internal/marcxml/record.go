package marcxml

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"

	"github.com/kazalka/kazalka/comarc/internal/wire"
)

// parser turns one <record> element into the parts of a record.
type parser struct {
	scanner
	builder wire.Builder
	between []byte // text between elements
}

// parseDocument reads data that holds one record and nothing of interest before it.
func (p *parser) parseDocument(data []byte) error {
	p.reset(data)
	open, err := p.nextTag()
	if err != nil {
		return err
	}
	if open.closing || string(open.local()) != "record" {
		return fmt.Errorf("%v is not a MARC record", open)
	}
	return p.parseRecord(open)
}

// parseRecord reads from after a record's start tag to after its end tag.
func (p *parser) parseRecord(open tag) error {
	p.builder.Reset()
	if open.empty {
		return nil
	}
	prefix := open.name[:len(open.name)-len("record")]
	for hasLeader := false; ; {
		if err := p.usualFields(prefix); err != nil {
			return err
		}
		t, err := p.nextTag()
		if err != nil {
			return err
		}
		switch name := t.local(); {
		case t.closing:
			return expectEnd(open, t)
		case string(name) == "datafield":
			err = p.parseDataField(t)
		case string(name) == "controlfield":
			err = p.parseControlField(t)
		case string(name) == "leader" && !hasLeader:
			hasLeader = true
			p.builder.Leader()
			err = p.parseValue(t)
		case string(name) == "record":
			err = errors.New("the record is not closed before the next one starts")
		default:
			err = fmt.Errorf("%v has no place in a MARC record", t)
		}
		if err != nil {
			return err
		}
	}
}

// nextTag scans the next tag where only white space may come before it.
func (p *parser) nextTag() (tag, error) {
	p.skipSpace()
	if !p.at("<") || p.at("<!") || p.at("<?") {
		var err error
		if p.between, err = p.text(p.between[:0]); err != nil {
			return tag{}, err
		}
		if stray := bytes.TrimSpace(p.between); len(stray) > 0 {
			return tag{}, fmt.Errorf("the text %s stands outside any subfield", wire.Excerpt(stray))
		}
	}
	return p.tag()
}

func expectEnd(open, found tag) error {
	if !found.closing || !bytes.Equal(found.name, open.name) {
		return fmt.Errorf("found %v where %v should end", found, open)
	}
	return nil
}

func (p *parser) fieldTag() ([]byte, error) {
	text, err := p.attribute("tag")
	if err != nil {
		return nil, err
	}
	return wire.ParseTag(text)
}

func (p *parser) character(name string, parse func([]byte) (rune, error)) (rune, error) {
	text, err := p.attribute(name)
	if err != nil {
		return 0, err
	}
	return parse(text)
}

func (p *parser) parseControlField(open tag) error {
	fieldTag, err := p.fieldTag()
	if err != nil {
		return err
	}
	p.builder.ControlField(fieldTag)
	return inField(fieldTag, p.parseValue(open))
}

func (p *parser) parseDataField(open tag) error {
	fieldTag, err := p.fieldTag()
	if err != nil {
		return err
	}
	ind1, err1 := p.character("ind1", wire.ParseIndicator)
	ind2, err2 := p.character("ind2", wire.ParseIndicator)
	if err := cmp.Or(err1, err2); err != nil {
		return inField(fieldTag, err)
	}
	if third, _ := p.attribute("ind3"); len(trimSpace(third)) > 0 {
		return inField(fieldTag, errors.New("more than two indicators are not supported"))
	}
	p.builder.DataField(fieldTag, ind1, ind2)
	if open.empty {
		return nil
	}
	return inField(fieldTag, p.parseSubfields(open))
}

func inField(fieldTag []byte, err error) error {
	if err != nil {
		return fmt.Errorf("field %s: %w", fieldTag, err)
	}
	return nil
}

// parseSubfields reads the rest of an open data field.
func (p *parser) parseSubfields(open tag) error {
	for {
		t, err := p.nextTag()
		if err != nil {
			return err
		}
		if t.closing || string(t.local()) != "subfield" {
			return expectEnd(open, t)
		}
		code, err := p.character("code", wire.ParseCode)
		if err != nil {
			return err
		}
		p.builder.Subfield(code)
		if err := p.parseValue(t); err != nil {
			return err
		}
	}
}

// parseValue reads the text and the end tag of an open element.
func (p *parser) parseValue(open tag) (err error) {
	if open.empty {
		return nil
	}
	if p.builder.Text, err = p.text(p.builder.Text); err != nil {
		return err
	}
	end, err := p.tag()
	if err != nil {
		return err
	}
	return expectEnd(open, end)
}
