package review

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/codec"
	"github.com/kazalka/kazalka/duplicates"
	"github.com/kazalka/kazalka/internal/locale"
	"github.com/kazalka/kazalka/web/internal/site"
)

// params reads query parameters, and keeps the first fault among them.
type params struct {
	c   *gin.Context
	err error
}

func (p *params) refuse(format string, args ...any) {
	if p.err == nil {
		p.err = badRequest(fmt.Sprintf(format, args...))
	}
}

func (p *params) number(name string, fallback, least, most int) int {
	text := p.c.Query(name)
	if text == "" {
		return fallback
	}
	n, err := strconv.Atoi(text)
	if err != nil || n < least || n > most {
		p.refuse("%s must be a whole number from %d to %d", name, least, most)
		return fallback
	}
	return n
}

func (p *params) count(name string) int { return p.number(name, 0, 0, math.MaxInt32) }

// choice returns the parameter, or the first of its choices if it is absent.
func (p *params) choice(name string, choices ...string) string {
	text := p.c.Query(name)
	if slices.Contains(choices, text) {
		return text
	}
	if text != "" {
		p.refuse("%s must be one of: %s", name, strings.Join(choices, ", "))
	}
	return choices[0]
}

func (p *params) required(name string) string {
	if p.c.Query(name) == "" {
		p.refuse("%s is missing", name)
	}
	return p.c.Query(name)
}

func (p *params) lang() comarc.Lang {
	if p.c.Query("lang") == "" {
		return locale.Default
	}
	return comarc.Lang(p.choice("lang", locale.Tags()...))
}

func (p *params) separator() rune {
	return map[string]rune{"comma": ',', "semicolon": ';', "tab": '\t'}[p.choice("separator", "comma", "semicolon", "tab")]
}

// filter reads which pairs are wanted. A day begins at the server's midnight.
func (p *params) filter() (f duplicates.Filter) {
	if f.Entity = comarc.Entity(p.c.Query("entity")); f.Entity != "" && !slices.Contains(comarc.Entities(), f.Entity) {
		p.refuse("entity must be one of: %s", strings.Trim(fmt.Sprint(comarc.Entities()), "[]"))
	}
	if p.c.Query("verdict") != "" {
		f.Verdict = duplicates.Verdict(p.choice("verdict", string(duplicates.Same), string(duplicates.Review)))
	}
	if since := p.c.Query("since"); since != "" {
		layout := time.RFC3339
		if len(since) == len(time.DateOnly) {
			layout = time.DateOnly
		}
		var err error
		if f.Since, err = time.ParseInLocation(layout, since, time.Local); err != nil {
			p.refuse("since must be a day, as 2026-03-01, or a time, as 2026-03-01T06:00:00Z")
		}
	}
	return f
}

// refused answers with problem details if there is an error.
func refused(c *gin.Context, err error) bool {
	if err != nil {
		details := explain(c, err)
		site.Problem(c, details.Status, details.Detail)
	}
	return err != nil
}

// readJSON reads a body, which may be empty. It refuses unknown members, as a
// misspelled one would silently decide something else.
func readJSON[T any](c *gin.Context) (body T, err error) {
	decoder := json.NewDecoder(c.Request.Body)
	decoder.DisallowUnknownFields()
	err = decoder.Decode(&body)
	if errors.Is(err, io.EOF) {
		return body, nil
	}
	return body, unreadable("the body is not the JSON expected", err)
}

// readDraft reads one record in any format that import reads.
func readDraft(text io.Reader) (*comarc.Record, error) {
	const problem = "the draft cannot be read"
	reader, err := codec.NewReader(text, codec.Options{})
	if err != nil {
		return nil, unreadable(problem, err)
	}
	draft, err := reader.Read()
	if errors.Is(err, io.EOF) {
		return nil, badRequest("there is no draft record")
	}
	if err != nil {
		return nil, unreadable(problem, err)
	}
	if _, err := reader.Read(); !errors.Is(err, io.EOF) {
		return nil, badRequest("check one record at a time; an empty line ends a record")
	}
	return draft, nil
}

func unreadable(problem string, err error) error {
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); err == nil || tooLarge {
		return err
	}
	return badRequest(problem + ": " + err.Error())
}
