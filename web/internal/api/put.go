package api

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/check"
	"github.com/kazalka/kazalka/comarc/codec"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/web/internal/site"
)

// receipt acknowledges a record that is stored and searchable.
type receipt struct {
	DB      string `json:"db"`
	ID      string `json:"id"`
	Version uint64 `json:"version"`
	// Amended means that the record came as before, so that a cataloguer's
	// version stays; Conflict, that it is newer and has ended that version.
	Amended  bool `json:"amended,omitempty"`
	Conflict bool `json:"conflict,omitempty"`
	// Notices are the reader's guesses and doubts.
	Notices  []string  `json:"notices,omitempty"`
	Warnings []warning `json:"warnings"`
}

type warning struct {
	Tag     string `json:"tag"`
	Rule    string `json:"rule"`
	Message string `json:"message"`
}

func newReceipt(s index.Stored) receipt {
	return receipt{DB: s.DB, ID: s.ID, Version: s.Version, Amended: s.Amended, Warnings: []warning{}}
}

func (h handlers) put(c *gin.Context) error {
	k := site.Key(c)
	body, err := io.ReadAll(c.Request.Body)
	if errors.Is(err, io.ErrUnexpectedEOF) {
		site.Problem(c, http.StatusBadRequest, "the body broke off")
		return nil
	} else if err != nil {
		return err
	}
	r, notices, err := onlyRecord(body, codec.Options{Format: codec.Format(c.Query("format")), Encoding: c.Query("encoding")})
	if err != nil {
		site.Problem(c, http.StatusBadRequest, "the body cannot be read as one record: "+err.Error())
		return nil
	}
	// Without an id, the index says what is wrong with the record.
	if id := r.ID(); id != "" && id != k.ID {
		site.Problem(c, http.StatusBadRequest, fmt.Sprintf("the record's id is %.100q, but the address names %.100q", id, k.ID))
		return nil
	}
	var before, after index.Stored
	err = h.Index.Update(index.WithAuthor(c.Request.Context(), "", "put"), func(tx *index.Tx) (err error) {
		if err := precondition(c, tx, k); err != nil {
			return err
		}
		before, _ = tx.Record(k) // what cannot be read is as good as new
		if err = tx.Put(k.DB, r); err == nil {
			after, err = tx.Record(k)
		}
		return err
	})
	if err != nil {
		return err
	}

	reply := newReceipt(after)
	reply.Notices, reply.Conflict = notices, before.Amended && !before.Record.Equal(after.Record)
	for _, f := range check.Record(r) {
		reply.Warnings = append(reply.Warnings, warning{f.Tag, f.Rule, f.Message})
	}
	setETag(c, after.Version)
	status := http.StatusOK
	if before.Record == nil {
		status = http.StatusCreated
		c.Header("Location", recordsPath+site.KeyPath(k))
	}
	c.JSON(status, reply)
	return nil
}

func onlyRecord(file []byte, o codec.Options) (r *comarc.Record, notices []string, err error) {
	reader, err := codec.NewReader(bytes.NewReader(file), o)
	if err != nil {
		return nil, nil, err
	}
	if r, err = reader.Read(); errors.Is(err, io.EOF) {
		return nil, nil, errors.New("there is none")
	} else if err != nil {
		return nil, nil, err
	}
	if _, err := reader.Read(); !errors.Is(err, io.EOF) {
		return nil, nil, cmp.Or(err, errors.New("there is more than one"))
	}
	return r, reader.Notices(), nil
}
