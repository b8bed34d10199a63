package pages

import (
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/query"
)

// hit is a search result as a list shows it.
type hit struct {
	query.Hit
	Title text
	// From is the form that a reference starts at, and Sign its > or >>.
	From *text
	Sign string
	// Also is what matched, when that is neither the heading nor a reference.
	Also *text
	// Gloss and Life tell namesakes apart.
	Gloss *text
	Life  string
}

func (p *pages) hit(c *gin.Context, found query.Hit) hit {
	found = p.site.HitIn(p.ui.Language(c).Script, found)
	a := p.authority(found.DB, found.ID)
	h := hit{Hit: found, Title: plainText(found.Heading, formLanguage(a, found.Heading)), Life: life(p.ui.Language(c), a)}
	if found.Note != "" {
		h.Gloss = new(plainText(found.Note, languageTag(a.Language)))
	}
	if reference := p.textualReference(c, found, a); reference != nil {
		h.Gloss = reference
	}

	match := found.Match
	matched := text{formLanguage(a, match.Text), highlighted(match.Text, match.Highlights)}
	switch {
	case match.Role == query.Note:
		matched.Spans = excerpt(matched.Spans)
		h.Gloss = &matched
	case found.See != nil:
		h.From, h.Sign = &matched, referenceSign(match.Role)
	case match.Text == found.Heading:
		h.Title = matched
	case strings.TrimSpace(match.Text) != "":
		h.Also = &matched
	}
	return h
}

// textualReference is the note by which a reference record sends the reader on,
// with its headings linked.
func (p *pages) textualReference(c *gin.Context, found query.Hit, a *comarc.Authority) *text {
	if a.Type != comarc.ReferenceRecord {
		return nil
	}
	entry, err := p.site.Searcher.Entry(c.Request.Context(), index.Key{DB: found.DB, ID: found.ID})
	if err != nil {
		return nil // the hit still has its plain note
	}
	for _, n := range notes(entry) {
		if n.Kind == comarc.SeeNote {
			return &n.Text
		}
	}
	return nil
}

func referenceSign(role comarc.Role) string {
	if role == comarc.Related {
		return ">>"
	}
	return ">"
}
