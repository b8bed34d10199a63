package query_test

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/query"
)

func TestVariantLandsOnTheAuthorizedForm(t *testing.T) {
	f := newFile(t, "v: 200 #1 $aPrežihov$bVoranc$f1893-1950 | 400 #1 $5f$aKuhar$bLovro | 340 ## $aPisatelj.")
	want := query.Hit{
		DB: "test", ID: "v", Entity: comarc.Person, Type: comarc.AuthorityRecord, Heading: "Prežihov, Voranc, 1893-1950",
		Note: "Pisatelj.", Confident: true, Score: 99,
		Match: query.Match{Role: comarc.Variant, Tag: "400", Text: "Kuhar, Lovro", How: query.Exact, Highlights: []query.Range{{Start: 0, End: 5}, {Start: 7, End: 12}}},
		See:   &query.Reference{From: "Kuhar, Lovro", Instruction: "Glej pod psevdonimom:", To: "Prežihov, Voranc, 1893-1950"},
	}
	if got := f.first("lovro KUHAR"); !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
	if see := f.request(query.Request{Text: "Kuhar", Lang: comarc.English}).Hits[0].See; !strings.HasPrefix(see.Instruction, "See") {
		t.Errorf("in English the instruction is %q", see.Instruction)
	}
}

func TestRolesAndReferences(t *testing.T) {
	f := newFile(t,
		"nuk: 210 02 $aNarodna knjižnica$cLjubljana | 410 02 $5d$aNUK | 510 02 $5a$aLicejska knjižnica | 710 02 $8eng$aNational Library",
		"two: 200 #1 $7cb$aЋопић$bБранко | 200 #1 $7ba$aĆopić$bBranko",
		"quiet: 200 #1 $aZavetnik$bJan | 400 #1 $5z0$aTihec$bJan",
		"law: 243 #1 $aSlovenija$tUstava | 443 #1 $aSlovenija$tTemeljni zakon | 440 #1 $aSlovenija$tListina",
	)
	for text, want := range map[string]string{
		"nuk":                "variant 410 Glej pod razširjeno obliko:",
		"licejska knjiznica": "related 510 Glej tudi pod poznejšim imenom:",
		"national library":   "other-language 710 Glej:",
		"copic":              "preferred 200 ",
		"Ћопић":              "preferred 200 ",
		"Jan Tihec":          "variant 400 ",
		"temeljni zakon":     "variant 443 Glej:",
		"listina":            "variant 440 Glej:",
	} {
		hit, instruction := f.first(text), ""
		if hit.See != nil {
			instruction = hit.See.Instruction
		}
		if got := fmt.Sprint(hit.Match.Role, " ", hit.Match.Tag, " ", instruction); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
	if got := f.first("Ћопић").Match.Text; got != "Ћопић, Бранко" {
		t.Errorf("a Cyrillic query matched %q", got)
	}
}

func TestFoldingFindsWithoutGuessing(t *testing.T) {
	f := newFile(t,
		"a: 200 #1 $aŽužek$bČrtomir", "b: 200 #1 $aĐurđević$bĐuro", "c: 200 #1 $aЏаџић$bЊегош", "d: 215 ## $aŁódź",
		"e: 200 #1 $aGrößl$bJürgen", "f: 200 #1 $aD’Annunzio$bGabriele", "g: 215 ## $aŠentjur - Planina", "h: 200 #1 $aÇabej$bEqrem",
	)
	for id, texts := range map[string][]string{
		"a": {"zuzek crtomir", "ŽUŽEK", "Z\u030cuz\u030cek", "Жужек, Чртомир", "Žu\u00adžek", "Žuž\u0435k"},
		"b": {"durdevic duro", "Djuro Djurdjevic", "Ђурђевић"},
		"c": {"Džadžić", "njegos dzadzic"},
		"d": {"lodz"},
		"e": {"grossl jurgen", "Juergen Groessl"},
		"f": {"d'annunzio", "dannunzio", "Annunzio"},
		"g": {"sentjur-planina", "(Šentjur: planina", `"planina" / +šentjur]`},
		"h": {"cabej"},
	} {
		for _, text := range texts {
			if hit := f.first(text); hit.ID != id || hit.Match.Near {
				t.Errorf("%q finds %s (%+v), want %s as a true match", text, hit.ID, hit.Match, id)
			}
		}
	}
}

func TestRanking(t *testing.T) {
	newFile(t,
		"related: 250 ## $aHrasti | 550 ## $5g$aDrevesa",
		"longer: 250 ## $aDrevesa v umetnosti",
		"variant: 250 ## $aDrevje | 450 ## $aDrevesa",
		"preferred: 250 ## $aDrevesa",
		"noted: 250 ## $aGozd | 330 ## $aPovršina, ki jo poraščajo drevesa.",

		"marked: 200 #1 $aKošir$bMaja", "plain: 200 #1 $aKosir$bMaja", "cyrillic: 200 #1 $aКошир$bМаја",
		"forename: 200 #1 $aZajc$bLenart", "surname: 200 #1 $aLenart$bVid", "swapped: 200 #1 $aVid$bLenart",
		"apart: 200 #1 $aHrovat$bNeža | 400 #1 $aBizjak$bUrška", "together: 200 #1 $aHrovat Kos$bUrška",
		"body: 210 02 $aGimnazija Kranj", "part: 210 02 $aGimnazija Kranj$bKnjižnica", "placed: 210 02 $aGimnazija$cPtuj", "town: 215 ## $aPtuj",
	).finds(map[string]string{
		"drevesa":         "preferred variant longer related noted",
		"Košir, Maja":     "marked …",
		"Kosir, Maja":     "plain marked cyrillic",
		"Кошир, Маја":     "cyrillic marked plain",
		"lenart":          "surname …",
		"Lenart, Vid":     "surname swapped",
		"Vid, Lenart":     "swapped surname",
		"Urška Hrovat":    "together",
		"gimnazija kranj": "body part",
		"ptuj":            "town placed",
	})
}

func TestRetiredRecordsLeadOn(t *testing.T) {
	f := newFile(t,
		"old: 001 ## $ad$bx$xmiddle | 200 #1 $aStarman$bIda | 400 #1 $aPrvotnik$bIda",
		"middle: 001 ## $ad$bx$xnew | 200 #1 $aSrednik$bIda",
		"new: 200 #1 $aNovšak$bIda",
		"split: 001 ## $ar$bx$xleft, right | 200 #1 $aDvojmoč$bJan",
		"left: 200 #1 $aLevec$bJan", "right: 200 #1 $aDesnik$bJan",
		"deleted: 001 ## $ad$bx | 200 #1 $aIzbrisnik$bOto",
		"loop1: 001 ## $ad$bx$xloop2 | 200 #1 $aZankar$bEva", "loop2: 001 ## $ad$bx$xloop1 | 200 #1 $aZankar$bEma",
	)
	f.finds(map[string]string{
		"Starman, Ida": "new", "Prvotnik": "new", "Ida": "new", "RN=old": "new", "Starman/PN": "new",
		"Dvojmoč": "left right", "Izbrisnik": "", "Zankar": "",
	})
	if hit := f.first("Ida Starman"); hit.See == nil || hit.See.From != "Starman, Ida" || hit.See.To != "Novšak, Ida" {
		t.Errorf("the reference is %+v", hit.See)
	}
	if result := f.search("Ida"); result.Total != 1 {
		t.Errorf("one live record is counted as %d", result.Total)
	}
	if f.first("Jan Dvojmoč").Confident {
		t.Error("one half of a split record is confident")
	}
}

func TestCataloguersNotesAreNotSearched(t *testing.T) {
	f := newFile(t, "p: 200 #1 $aMegla$bIra | 810 ## $aZasebnopismo | 830 ## $aPravo ime Prikritec | 915 #1 $aDomnevnik$bIra | 911 ## $a4-054")
	f.finds(map[string]string{"Zasebnopismo": "", "Prikritec": "", "Domnevnik": "", "Prikritec/NT": "", "4-054": "", "ID=4-054": ""})
	if _, err := f.Search(t.Context(), query.Request{Text: "FC=4-054"}); causeOf(err) != query.NeedsKey {
		t.Errorf("FC= without the key gives %v", err)
	}
	if got := idsOf(f.request(query.Request{Text: "FC=4-054", Cataloguer: true})); !matchesIDs(got, "p") {
		t.Errorf("FC= with the key finds %q", got)
	}
}

func TestChangesAreSearchableAtOnce(t *testing.T) {
	f := newFile(t, "1: 200 #1 $aPrvina$bAna | 400 #1 $aOdvečnik$bAna")
	f.put("test", "1: 200 #1 $aDrugovič$bAna")
	f.put("other", "1: 200 #1 $aTretjak$bAna")
	f.finds(map[string]string{"Prvina": "", "Odvečnik": "", "Drugovič": "1", "Ana": "1 1"})
	if err := f.ix.Update(t.Context(), func(tx *index.Tx) error { return tx.Delete(index.Key{DB: "test", ID: "1"}) }); err != nil {
		t.Fatal(err)
	}
	f.finds(map[string]string{"Drugovič": "", "Ana": "1"})
	if got := f.browse(query.BrowseRequest{}); !slices.Equal(textsOf(got), []string{"Tretjak, Ana"}) {
		t.Errorf("the list holds %q", textsOf(got))
	}
}

// namesakes are many more than a page, in several shapes.
func namesakes(count int) (records []string) {
	for n := range count {
		records = append(records, fmt.Sprintf("n%d: 200 #1 $a%s$b%s$f%d-", n,
			[]string{"Kralj", "Kralj Zupan", "Králj"}[n%3], []string{"Ana", "Boris", "Cene Ivan", "Darja"}[n%4], 1900+n))
	}
	return records
}

func TestOrderDoesNotDependOnPagingOrHistory(t *testing.T) {
	records := namesakes(95)
	f := newFile(t, records...)
	whole := f.request(query.Request{Text: "kralj", Limit: 100})
	if whole.Total != 95 || len(whole.Hits) != 95 {
		t.Fatalf("%d hits of %d, want 95", len(whole.Hits), whole.Total)
	}
	var paged []string
	for offset := 0; offset < 100; offset += 7 {
		paged = append(paged, idsOf(f.request(query.Request{Text: "kralj", Offset: offset, Limit: 7}))...)
	}
	if !slices.Equal(paged, idsOf(whole)) {
		t.Errorf("in pages %q\nat once %q", paged, idsOf(whole))
	}

	piecemeal := emptyFile(t, index.Options{})
	for chunk := range slices.Chunk(records, 9) {
		piecemeal.put("test", chunk...)
	}
	if got := piecemeal.request(query.Request{Text: "kralj", Limit: 100}); !reflect.DeepEqual(got, whole) {
		t.Errorf("built piecemeal %q\nat once %q", idsOf(got), idsOf(whole))
	}
}

func causeOf(err error) query.Cause {
	if refusal, ok := errors.AsType[*query.Error](err); ok {
		return refusal.Cause
	}
	return ""
}

func TestBadRequests(t *testing.T) {
	f := newFile(t, "1: 250 ## $aLipa")
	for _, c := range []struct {
		request query.Request
		want    query.Cause
	}{
		{query.Request{Text: " \t"}, query.EmptyQuery},
		{query.Request{Text: strings.Repeat("a", query.MaxLength+1)}, query.QueryTooLong},
		{query.Request{Text: strings.Repeat("a ", 65)}, query.QueryTooLong},
		{query.Request{Text: "PN=(lipa"}, query.BadSyntax},
		{query.Request{Expr: query.Boolean{Left: query.Clause{Text: "lipa"}}}, query.BadSyntax},
		{query.Request{Text: "lipa", Limit: query.MaxLimit + 1}, query.BadParameter},
		{query.Request{Text: "lipa", Offset: -1}, query.BadParameter},
		{query.Request{Text: "lipa", Lang: "xx"}, query.BadParameter},
		{query.Request{Text: "lipa", Filter: query.Filter{Entities: []comarc.Entity{"tree"}}}, query.BadParameter},
		{query.Request{Text: "lipa", Filter: query.Filter{DB: "none"}}, query.UnknownDatabase},
	} {
		if _, err := f.Search(t.Context(), c.request); causeOf(err) != c.want {
			t.Errorf("%.60v gives %v, want %s", c.request, err, c.want)
		}
	}
	f.finds(map[string]string{"?!": "", "\xff\x00": "", strings.Repeat("lipa ", 64): "1"})

	gone, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := f.Search(gone, query.Request{Text: "lipa"}); !errors.Is(err, context.Canceled) {
		t.Errorf("an abandoned search gives %v", err)
	}
}

func TestAnIDMayBeSeveralWords(t *testing.T) {
	f := newFile(t, "stara zbirka: 250 ## $aČebele")
	if hit := f.first("stara zbirka"); hit.ID != "stara zbirka" || hit.Match.Role != query.Identifier {
		t.Errorf("got %+v", hit)
	}
}
