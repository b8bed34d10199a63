package pages

import (
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/gin-gonic/gin"
	"golang.org/x/text/language"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/query"
	"github.com/kazalka/kazalka/web/internal/ui"
)

const (
	entriesPerPage = 30
	// entriesBefore are shown above the typed text, as a catalogue drawer would.
	entriesBefore = 3
)

type browsePage struct {
	From                string
	Databases, Entities []option
	Letters             []choice
	Rows                []browseRow
	Prev, Next          string
}

type option struct {
	Value, Label string
	Selected     bool
}

// browseRow is an entry, or else the gap where the text in Gap would file.
type browseRow struct {
	query.BrowseEntry
	Here      bool
	Form, To  text
	Gap, Sign string
}

func browseFrom(text string) string { return "/browse?from=" + url.QueryEscape(text) + "#here" }

func (p *pages) browse(c *gin.Context) {
	l, f := p.ui.Language(c), filter(c)
	request := query.BrowseRequest{
		From: strings.TrimSpace(c.Query("from")), Cursor: c.Query("cursor"),
		DB: f.DB, Entities: f.Entities, Limit: entriesPerPage, Lang: l.Phrases,
	}
	page := browsePage{From: request.From}
	for letter := range strings.FieldsSeq(alphabet(p.site.Index.Filing())) {
		chosen := strings.EqualFold(letter, request.From)
		page.Letters = append(page.Letters, choice{Label: letter, URL: address(c, "from", letter, "cursor", "") + "#here", Chosen: chosen})
	}
	if seeks(request) {
		request.Before = entriesBefore
	}
	list, err := p.site.Searcher.Browse(c.Request.Context(), request)
	if err != nil {
		p.fail(c, err)
		return
	}

	page.Rows = p.rows(l, request, list)
	if list.Prev != "" {
		page.Prev = address(c, "cursor", list.Prev, "from", "")
	}
	if list.Next != "" {
		page.Next = address(c, "cursor", list.Next, "from", "")
	}
	for _, db := range p.site.Index.Databases() {
		page.Databases = append(page.Databases, option{db.Name, strings.ToUpper(db.Name), db.Name == f.DB})
	}
	for _, e := range comarc.Entities() {
		page.Entities = append(page.Entities, option{string(e), l.T("entity." + string(e)), string(e) == c.Query("entity")})
	}
	if len(f.Entities) > 1 {
		page.Entities = append(page.Entities, option{c.Query("entity"), entityLabels(l, c.Query("entity")), true})
	}
	p.ui.HTML(c, http.StatusOK, "browse.html", page)
}

func seeks(r query.BrowseRequest) bool { return r.From != "" && r.Cursor == "" }

func (p *pages) rows(l *ui.Language, request query.BrowseRequest, list query.BrowsePage) (rows []browseRow) {
	for _, e := range list.Entries {
		a := p.authority(e.DB, e.ID)
		if i := l.Script.Heading(a); i > 0 && e.Role != comarc.Preferred {
			e.Heading = a.AccessPoints[i].Text
		}
		rows = append(rows, browseRow{
			BrowseEntry: e, Sign: referenceSign(e.Role),
			Form: plainText(e.Text, formLanguage(a, e.Text)), To: plainText(e.Heading, formLanguage(a, e.Heading)),
		})
	}
	switch {
	case seeks(request) && list.Found && list.At < len(rows):
		rows[list.At].Here = true
	case seeks(request):
		rows = slices.Insert(rows, list.At, browseRow{Gap: request.From, Here: true})
	}
	return rows
}

// neighbours is the stretch of the list in which a text would file.
func (p *pages) neighbours(c *gin.Context, text string, f query.Filter) []browseRow {
	l := p.ui.Language(c)
	request := query.BrowseRequest{From: text, DB: f.DB, Entities: f.Entities, Before: entriesBefore, Limit: 2 * entriesBefore, Lang: l.Phrases}
	list, err := p.site.Searcher.Browse(c.Request.Context(), request)
	if err != nil || len(list.Entries) == 0 {
		return nil // the page still has its link to the list
	}
	return p.rows(l, request, list)
}

// alphabet lists the letters that headings begin with, in a filing order.
func alphabet(locale string) string {
	tag := language.Make(locale)
	base, _ := tag.Base()
	script, _ := tag.Script()
	switch base.String() + "-" + script.String() {
	case "sl-Latn":
		return "A B C Č Ć D Đ E F G H I J K L M N O P Q R S Š T U V W X Y Z Ž"
	case "hr-Latn", "bs-Latn", "sr-Latn":
		return "A B C Č Ć D Dž Đ E F G H I J K L Lj M N Nj O P Q R S Š T U V W X Y Z Ž"
	case "sq-Latn":
		return "A B C Ç D Dh E Ë F G Gj H I J K L Ll M N Nj O P Q R Rr S Sh T Th U V W X Xh Y Z Zh"
	case "sr-Cyrl", "bs-Cyrl":
		return "А Б В Г Д Ђ Е Ж З И Ј К Л Љ М Н Њ О П Р С Т Ћ У Ф Х Ц Ч Џ Ш"
	case "mk-Cyrl":
		return "А Б В Г Д Ѓ Е Ж З Ѕ И Ј К Л Љ М Н Њ О П Р С Т Ќ У Ф Х Ц Ч Џ Ш"
	case "bg-Cyrl":
		return "А Б В Г Д Е Ж З И Й К Л М Н О П Р С Т У Ф Х Ц Ч Ш Щ Ъ Ю Я"
	case "uk-Cyrl":
		return "А Б В Г Ґ Д Е Є Ж З И І Ї Й К Л М Н О П Р С Т У Ф Х Ц Ч Ш Щ Ю Я"
	}
	if script.String() == "Cyrl" {
		return "А Б В Г Д Е Ж З И Й К Л М Н О П Р С Т У Ф Х Ц Ч Ш Щ Э Ю Я"
	}
	return "A B C D E F G H I J K L M N O P Q R S T U V W X Y Z"
}
