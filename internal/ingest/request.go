package ingest

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"mime"
	"mime/multipart"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/kazalka/kazalka/comarc/codec"
)

// An import travels over HTTP with its options in the query. The body is one
// file, described by the parameters "name" and "origin", or multipart/form-data
// with a part for each file and those two as "filename" and "origin" in its
// Content-Disposition.

// Query spells the options for [ParseOptions].
func (o Options) Query() url.Values {
	return url.Values{
		"db": {o.DB}, "format": {string(o.Format)}, "encoding": {o.Encoding}, "lang": {o.Language},
		"full": {strconv.FormatBool(o.Full)}, "maxDrop": {strconv.Itoa(o.MaxDrop)}, "keepLast": {strconv.FormatBool(o.KeepLast)},
	}
}

// ParseOptions reads and validates the options of a request.
func ParseOptions(query url.Values) (o Options, err error) {
	o.DB, o.Format, o.Encoding = query.Get("db"), codec.Format(query.Get("format")), query.Get("encoding")
	o.Language = query.Get("lang")
	if o.Full, err = strconv.ParseBool(cmp.Or(query.Get("full"), "false")); err != nil {
		return o, errors.New("full must be true or false")
	}
	if o.KeepLast, err = strconv.ParseBool(cmp.Or(query.Get("keepLast"), "false")); err != nil {
		return o, errors.New("keepLast must be true or false")
	}
	if o.MaxDrop, err = strconv.Atoi(cmp.Or(query.Get("maxDrop"), "0")); err != nil {
		return o, errors.New("maxDrop must be a whole number")
	}
	return o, o.Validate()
}

// RequestFiles yields the files in a request's body, as they stream in.
func RequestFiles(r *http.Request) iter.Seq2[File, error] {
	return func(yield func(File, error) bool) {
		const unnamed = "upload"
		mediaType, params, _ := mime.ParseMediaType(r.Header.Get("Content-Type"))
		if mediaType != "multipart/form-data" {
			query := r.URL.Query()
			yield(File{Reader: r.Body, Name: cmp.Or(query.Get("name"), unnamed), Origin: query.Get("origin")}, nil)
			return
		}
		// Where a body is cut in a part's header, multipart passes on its EOF as
		// if the closing boundary had come. So it is never shown one.
		parts := multipart.NewReader(io.MultiReader(r.Body, strings.NewReader("\r\n"), cutOff{}), params["boundary"])
		for {
			part, err := parts.NextPart()
			if err == io.EOF { // a wrapped EOF is a cut-off body
				return
			}
			if err != nil {
				yield(File{Name: unnamed}, fmt.Errorf("the request broke off: %w", err))
				return
			}
			_, disposition, _ := mime.ParseMediaType(part.Header.Get("Content-Disposition"))
			if !yield(File{Reader: part, Name: cmp.Or(disposition["filename"], unnamed), Origin: disposition["origin"]}, nil) {
				return
			}
		}
	}
}

type cutOff struct{}

func (cutOff) Read([]byte) (int, error) { return 0, io.ErrUnexpectedEOF }

// WriteFiles writes the body that [RequestFiles] reads. After an error the body
// lacks its end, so that it cannot pass for whole.
func WriteFiles(body *multipart.Writer, files iter.Seq2[File, error]) error {
	for file, err := range files {
		if err != nil {
			return fmt.Errorf("%s: %w", file.Name, err)
		}
		part, err := body.CreatePart(map[string][]string{"Content-Disposition": {
			mime.FormatMediaType("form-data", map[string]string{"name": "file", "filename": file.Name, "origin": file.Origin}),
		}})
		if err != nil {
			return err
		}
		if _, err := io.Copy(part, file); err != nil {
			return err
		}
	}
	return body.Close()
}
