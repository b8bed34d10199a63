package pages

import (
	"net/http"

	"github.com/gin-gonic/gin"
)

// example is a row of the help page. Topic ends the key of its message.
type example struct{ Topic, Query string }

type helpPage struct{ Plain, Syntax, Codes, Values []example }

func (p *pages) help(c *gin.Context) {
	p.ui.HTML(c, http.StatusOK, "help.html", helpPage{
		Plain: []example{
			{"diacritics", "pavsic vladimir"},
			{"script", "Нушић"},
			{"spelling", "Tchaikovsky"},
			{"typo", "Cankra Ivan"},
			{"inflection", "festivalom"},
			{"year", "Bartol Tomaž 1968"},
		},
		Syntax: []example{
			{"prefix", "PN=Kovič, Kajetan"},
			{"suffix", "Kajetan Kovič/PN"},
			{"truncation", "PH=Prešer*"},
			{"quotes", `"pesnik in dramatik"/NT`},
			{"operators", "PN=Bartol* NOT 1968/PN"},
			{"brackets", "(Kajuh OR Bor)/PN"},
		},
		Codes: []example{
			{"PN", "Kajuh/PN"},
			{"PH", "PH=Bor, Matej"},
			{"CB", "univerza/CB"},
			{"CP", "CP=Ljubljana"},
			{"NT", "pesnik/NT"},
			{"SU", "SU=Pust"},
			{"FG", "FG=Roman*"},
			{"GN", "GN=Ptuj"},
			{"FN", "FN=Celjski*"},
			{"TI", "TI=Biblija*"},
			{"SD", "SD=Zgodovina"},
			{"KW", "Ljubljana/KW"},
			{"AF", "Bor/AF"},
			{"VF", "Pavšič/VF"},
			{"RF", "Festivali/RF"},
			{"OL", "carnival/OL"},
		},
		Values: []example{
			{"LA", "LA=slv"},
			{"NA", "NA=svn"},
			{"LC", "LC=sh 85020377"},
			{"AS", "AS=09979"},
			{"FC", "FC=3-781"},
			{"ID", "ID=0000 0001 2103 5067"},
			{"RN", "RN=17"},
			{"SC", "SC=b1"},
		},
	})
}

// widget shows the type-ahead in a search box that stands for a catalogue's.
func (p *pages) widget(c *gin.Context) {
	p.ui.HTML(c, http.StatusOK, "widget.html", struct{ BaseURL, Submitted string }{p.site.BaseURL(c), c.Query("catalogue")})
}
