package api

import (
	"bytes"
	"cmp"
	"fmt"
	"mime"
	"net/http"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/codec"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/query"
	"github.com/kazalka/kazalka/web/internal/site"
)

// ServeRecord answers with the JSON of the record that the route names, for a
// door that offers it at the record's own URI.
func ServeRecord(c *gin.Context, s *site.Site) {
	if err := (handlers{s}).serveRecord(c, site.RecordsPath); err != nil {
		site.Fail(c, err)
	}
}

func (h handlers) record(c *gin.Context) error { return h.serveRecord(c, recordsPath) }

// serveRecord sends a merged record's client on to another address under base.
func (h handlers) serveRecord(c *gin.Context, base string) error {
	options, err := readRecordOptions(c.Request.URL.RawQuery)
	if err != nil {
		return err
	}
	e, err := h.Searcher.Entry(c.Request.Context(), site.Key(c))
	if err != nil {
		return err
	}
	setETag(c, e.Version)
	if e.Authority.Status != comarc.Live && options.follow {
		leadOn(c, e, base)
		return nil
	}
	if !h.IsCataloguer(c) {
		e.Record = e.Record.Public()
	}
	if options.download.format != "" {
		return options.download.send(c, e.Key, e.Record)
	}
	marc, err := encode(e.Record, codec.JSON)
	if err != nil {
		return err
	}
	c.JSON(http.StatusOK, describe(e, h.BaseURL(c)+site.RecordPath(e.Key), marc, options.lang))
	return nil
}

type recordOptions struct {
	lang     comarc.Lang
	follow   bool
	download download
}

func readRecordOptions(rawQuery string) (recordOptions, error) {
	o := recordOptions{lang: comarc.Slovene, follow: true}
	p := params{raw: rawQuery}
	for name, value := range p.all() {
		switch name {
		case "lang":
			o.lang = p.lang(value)
		case "follow":
			o.follow = p.flag(name, value)
		case "format":
			o.download = p.download(value)
		}
	}
	return o, p.err
}

// succession is what is left to say of a merged or split record.
type succession struct {
	DB         string        `json:"db"`
	ID         string        `json:"id"`
	Status     comarc.Status `json:"status"`
	Heading    string        `json:"heading"`
	Successors []query.Link  `json:"successors"`
}

// leadOn answers for a record that is no longer in use, going by where its
// chain of successors ends.
func leadOn(c *gin.Context, e *query.Entry, base string) {
	a := e.Authority
	if len(e.Successors) == 0 {
		detail := fmt.Sprintf("the record %q in %s has been deleted", e.ID, e.DB)
		if a.Status != comarc.Deleted {
			detail = fmt.Sprintf("the record %q in %s has been %s, and nothing that replaced it is in use", e.ID, e.DB, a.Status)
		}
		site.Problem(c, http.StatusGone, detail)
		return
	}
	status := http.StatusMultipleChoices
	if len(e.Successors) == 1 && a.Status != comarc.Split {
		status = http.StatusMovedPermanently
		location := base + site.KeyPath(e.Successors[0].Key())
		if c.Request.URL.RawQuery != "" {
			location += "?" + c.Request.URL.RawQuery
		}
		c.Header("Location", location)
	}
	// A merge can be undone, and browsers would keep these replies for ever.
	c.Header("Cache-Control", cmp.Or(c.Writer.Header().Get("Cache-Control"), "no-cache"))
	c.JSON(status, succession{DB: e.DB, ID: e.ID, Status: a.Status, Heading: a.Heading(), Successors: e.Successors})
}

// download is a file format as HTTP names it.
type download struct {
	format               codec.Format
	mediaType, extension string
}

func downloadAs(format codec.Format) download {
	switch format {
	case codec.XML:
		return download{format, "application/marcxml+xml", ".xml"}
	case codec.ISO2709:
		return download{format, "application/marc", ".mrc"}
	case codec.Text:
		return download{format, "text/plain; charset=utf-8", ".txt"}
	case codec.JSON:
		return download{format, jsonType, ".json"}
	}
	return download{}
}

func (p *params) download(format string) download {
	d := downloadAs(codec.Format(format))
	if d.format == "" {
		p.refuse("format", "must be xml, iso2709, text or json")
	}
	return d
}

func (d download) send(c *gin.Context, k index.Key, r *comarc.Record) error {
	file, err := encode(r, d.format)
	if err != nil {
		site.Problem(c, http.StatusNotAcceptable, fmt.Sprintf("the record cannot be written as %s: %v", d.format, err))
		return nil
	}
	attach(c, k.DB+"-"+k.ID+d.extension)
	c.Data(http.StatusOK, d.mediaType, file)
	return nil
}

// attach offers the reply as a file, under a name that any system can save.
func attach(c *gin.Context, name string) {
	name = strings.Map(func(r rune) rune {
		if r < ' ' || strings.ContainsRune(`"*/:<>?\|`, r) {
			return '_'
		}
		return r
	}, name)
	c.Header("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": name}))
}

func encode(r *comarc.Record, format codec.Format) ([]byte, error) {
	var file bytes.Buffer
	w, err := codec.NewWriter(&file, format)
	if err != nil {
		return nil, err
	}
	err = cmp.Or(w.Write(r), w.Close())
	return file.Bytes(), err
}
