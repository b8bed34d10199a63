package ingest

import (
	"cmp"
	"errors"
	"io"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/codec"
)

// One reads a stream that must hold exactly one record.
func One(stream io.Reader) (*comarc.Record, error) {
	reader, err := codec.NewReader(stream, codec.Options{})
	if err != nil {
		return nil, err
	}
	r, err := reader.Read()
	if err == io.EOF { //nolint:errorlint // a wrapped EOF is a cut-off file
		return nil, errors.New("there is no record")
	} else if err != nil {
		return nil, err
	}
	if _, err := reader.Read(); err != io.EOF { //nolint:errorlint // as above
		return nil, cmp.Or(err, errors.New("there is more than one record"))
	}
	return r, nil
}
