package query_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/query"
)

func expertFile(t *testing.T) file {
	return newFile(t,
		"poet: 101 ## $aslv | 102 ## $asvn | 200 #1 $aMinatti$bIvan$f1924-2012$r777 | 400 #1 $aMinati$bIvo | 340 ## $aPesnik in prevajalec.",
		"other: 101 ## $aita | 200 #1 $aMinatti$bIvan Carlo | 340 ## $aPrevajalec in pesnik.",
		"club: 210 02 $aMinattijev klub$cSlovenske Konjice",
		"top: 250 ## $nb$aŽivali", "term: 250 ## $nb$aČebele$xZgodovina | 550 ## $3top$5g$aŽivali", "first: 250 ## $nb$aCvetje",
		"title: 230 ## $a\u0098The \u009cTempest",
	)
}

func TestExpertQueries(t *testing.T) {
	expertFile(t).finds(map[string]string{
		"PN=Minatti, Ivan":                  "poet",
		"PN=minatti ivan 1924-2012":         "poet",
		"PN=Minatti":                        "",
		"PN=Minatti, Ivan*":                 "poet other",
		"PN=Ivan*":                          "",
		"PN=Minati, Ivo":                    "poet",
		"PH=Minati, Ivo":                    "",
		"Ivan/PN":                           "poet other",
		"Minat*/CB":                         "club",
		"CP=Slovenske Konjice":              "club",
		"CP=Konjice":                        "",
		"Konjice/CP":                        "club",
		"klub/CP":                           "",
		"SD=Zgodovina":                      "term",
		"TI=Tempest":                        "title",
		"TI=The Tempest":                    "title",
		"RF=Živali":                         "term",
		"pesnika/NT":                        "poet other",
		`"pesnik in prevajalec"/NT`:         "poet",
		"AS=777":                            "poet",
		"LC=777":                            "",
		"NA=svn":                            "poet",
		"SC=b":                              "first term top",
		"Minatti/PN AND LA=ita":             "other",
		"Minatti/PN NOT LA=ita":             "poet",
		"LA=ita OR klub/CB":                 "club other",
		"Minat*/KW NOT (Ivo/PN OR klub/CB)": "other",
		"Minnatti/PN":                       "",
	})
}

func TestExpressionsWithoutASyntax(t *testing.T) {
	f := expertFile(t)
	for want, expr := range map[string]query.Expr{
		"club other": query.Clause{Mode: query.AnyWord, Text: "carlo klub nič"},
		"other":      query.Clause{Mode: query.Adjacent, Text: "ivan carlo"},
		"":           query.Clause{Mode: query.Adjacent, Text: "carlo ivan"},
		"first top":  query.Clause{Scope: query.TopTerms},
		"club title": query.Boolean{Op: query.Not, Left: query.Clause{Scope: query.AllRecords}, Right: query.Clause{Mode: query.AnyWord, Text: "ivan živali cvetje"}},
	} {
		got := idsOf(f.request(query.Request{Expr: expr}))
		if slices.Sort(got); !matchesIDs(got, want) {
			t.Errorf("%+v finds %q, want %q", expr, got, want)
		}
	}
}

func TestTooBroadAnAsteriskIsRefused(t *testing.T) {
	var records []string
	for n := range 21 {
		var words strings.Builder
		for m := range 1000 {
			fmt.Fprintf(&words, "w%d ", n*1000+m)
		}
		records = append(records, fmt.Sprintf("%d: 230 ## $a%s", n, &words))
	}
	f := newFile(t, records...)
	if _, err := f.Search(t.Context(), query.Request{Text: "w*/TI"}); causeOf(err) != query.QueryTooBroad {
		t.Errorf("got %v, want a refusal", err)
	}
	f.finds(map[string]string{"w2099*/TI": "2 20", "w*": ""})
}
