package marcjson

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/kazalka/kazalka/comarc/internal/wire"
)

// parser turns one object into the parts of a record. It works on tokens,
// because decoding into maps would lose the order of keys and repeated ones.
type parser struct {
	input   bytes.Buffer
	decoder jsontext.Decoder
	builder wire.Builder
	// subfields holds a field's array until its indicators, which may follow it, are known.
	subfields []subfield
}

type subfield struct {
	code  rune
	value []byte
}

func (p *parser) parse(text []byte) error {
	p.input = *bytes.NewBuffer(text)
	p.decoder.Reset(&p.input, jsontext.AllowDuplicateNames(true))
	p.builder.Reset()
	err := p.object(func(key []byte) error {
		switch string(key) {
		case "leader":
			leader, err := p.text()
			p.builder.Leader()
			p.builder.Write(leader)
			return err
		case "fields":
			return p.pairs(p.field)
		}
		return p.decoder.SkipValue()
	})
	if syntax, ok := errors.AsType[*jsontext.SyntacticError](err); ok {
		return fmt.Errorf("malformed JSON at byte %d of the record: %w", syntax.ByteOffset, syntax.Err)
	}
	return err
}

func (p *parser) field(key []byte) error {
	tag, err := wire.ParseTag(key)
	if err != nil {
		return err
	}
	if p.decoder.PeekKind() == '{' {
		err = p.dataField(tag)
	} else {
		var value []byte
		value, err = p.text()
		p.builder.ControlField(tag)
		p.builder.Write(value)
	}
	if err != nil {
		return fmt.Errorf("field %s: %w", tag, err)
	}
	return nil
}

func (p *parser) dataField(tag []byte) error {
	ind1, ind2 := ' ', ' '
	p.subfields = p.subfields[:0]
	err := p.object(func(key []byte) (err error) {
		switch string(key) {
		case "ind1":
			ind1, err = p.indicator()
		case "ind2":
			ind2, err = p.indicator()
		case "subfields":
			err = p.pairs(p.subfield)
		default:
			err = fmt.Errorf("the key %s has no place in a data field", wire.Excerpt(key))
		}
		return err
	})
	p.builder.DataField(tag, ind1, ind2)
	for _, s := range p.subfields {
		p.builder.Subfield(s.code)
		p.builder.Write(s.value)
	}
	return err
}

func (p *parser) indicator() (rune, error) {
	text, err := p.text()
	if err != nil {
		return 0, err
	}
	return wire.ParseIndicator(text)
}

func (p *parser) subfield(key []byte) error {
	code, err := wire.ParseCode(key)
	if err != nil {
		return err
	}
	value, err := p.text()
	p.subfields = append(p.subfields, subfield{code, value})
	return err
}

// text reads a string, or a number as it is written. Null is the empty string.
func (p *parser) text() ([]byte, error) {
	value, err := p.decoder.ReadValue()
	switch {
	case err != nil || value.Kind() == 'n':
		return nil, err
	case value.Kind() == '0':
		return bytes.Clone(value), nil
	case value.Kind() == '"':
		return jsontext.AppendUnquote(nil, value)
	}
	return nil, fmt.Errorf("found %s where a string should be", wire.Excerpt(value))
}

// pairs calls member for each key of each object in an array.
func (p *parser) pairs(member func(key []byte) error) error {
	return p.sequence('[', ']', func() error { return p.object(member) })
}

// object calls member with each key, to read its value.
func (p *parser) object(member func(key []byte) error) error {
	return p.sequence('{', '}', func() error {
		key, err := p.text()
		if err != nil {
			return err
		}
		return member(key)
	})
}

func (p *parser) sequence(opening, closing jsontext.Kind, element func() error) error {
	token, err := p.decoder.ReadToken()
	if err != nil {
		return err
	}
	if token.Kind() != opening {
		return fmt.Errorf("found %.40q where MARC-in-JSON has %v", token.String(), opening)
	}
	for p.decoder.PeekKind() != closing {
		if err := element(); err != nil {
			return err
		}
	}
	_, err = p.decoder.ReadToken()
	return err
}
