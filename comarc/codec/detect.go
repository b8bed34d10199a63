package codec

import (
	"bytes"
	"fmt"

	"github.com/kazalka/kazalka/comarc/internal/aleph"
	"github.com/kazalka/kazalka/comarc/internal/iso2709"
	"github.com/kazalka/kazalka/comarc/internal/linetext"
	"github.com/kazalka/kazalka/comarc/internal/marcjson"
	"github.com/kazalka/kazalka/comarc/internal/skos"
	"github.com/kazalka/kazalka/comarc/internal/wire"
)

func detectFormat(head []byte) (Format, error) {
	text := bytes.TrimSpace(head)
	switch {
	case len(text) == 0:
		return Text, nil
	case skos.Recognize(text):
		return SKOS, nil
	case text[0] == '<':
		return XML, nil
	case marcjson.Recognize(text):
		return JSON, nil
	case aleph.Recognize(head):
		return Aleph, nil
	case iso2709.Recognize(head):
		return ISO2709, nil
	case linetext.Recognize(head):
		return Text, nil
	}
	return "", fmt.Errorf("the file is not SKOS, and not MARC records in XML, ISO 2709, JSON, Aleph sequential or line text: it starts with %s", wire.Excerpt(text))
}
