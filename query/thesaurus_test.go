package query_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/testenv"
	"github.com/kazalka/kazalka/query"
)

// thesaurus is a database of terms on disk.
type thesaurus struct {
	*query.Searcher
	t *testing.T
}

// newThesaurus takes a record as "id heading", followed by more fields after
// bars. A field 001 replaces that of a live term.
func newThesaurus(t *testing.T, terms ...string) thesaurus {
	t.Helper()
	var text strings.Builder
	for _, term := range terms {
		fields := strings.Split(term, " | ")
		id, heading, _ := strings.Cut(fields[0], " ")
		if fields[0] = "250 ## $a" + heading; !strings.Contains(term, "| 001") {
			fields = append(fields, "001 ## $an$bx$cj")
		}
		fmt.Fprintf(&text, "000 ## $x%s\n%s\n\n", id, strings.Join(fields, "\n"))
	}
	ix, err := index.Open(t.TempDir(), index.Options{Create: true})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { ix.Close() })
	if err := ix.Update(t.Context(), func(tx *index.Tx) (err error) {
		for _, r := range testenv.Records(t, text.String()) {
			err = errors.Join(err, tx.Put("sgc", r))
		}
		return err
	}); err != nil {
		t.Fatal(err)
	}
	return thesaurus{query.New(ix), t}
}

func termKey(id string) index.Key { return index.Key{DB: "sgc", ID: id} }

func under(id string) string { return " | 550 ## $5g$3" + id + "$aAs it was called then" }

func (th thesaurus) entry(id string) *query.Entry {
	th.t.Helper()
	e, err := th.Entry(th.t.Context(), termKey(id))
	if err != nil {
		th.t.Fatal(err)
	}
	return e
}

func (th thesaurus) paths(id string) (paths []string, truncated bool) {
	th.t.Helper()
	ancestry, err := th.Paths(th.t.Context(), termKey(id))
	if err != nil {
		th.t.Fatal(err)
	}
	for _, path := range ancestry.Paths {
		paths = append(paths, linkIDs(path))
	}
	return paths, ancestry.Truncated
}

func (th thesaurus) descendants(id string, depth, limit int) query.Subtree {
	th.t.Helper()
	subtree, err := th.Descendants(th.t.Context(), termKey(id), depth, limit)
	if err != nil {
		th.t.Fatal(err)
	}
	return subtree
}

// linkIDs shows a link that leads nowhere by its heading and a question mark.
func linkIDs(links []query.Link) string {
	ids := make([]string, len(links))
	for i, l := range links {
		if ids[i] = l.ID; !l.Found() {
			ids[i] = l.Heading + "?"
		}
	}
	return strings.Join(ids, " ")
}

func (th thesaurus) expect(links []query.Link, want string) {
	th.t.Helper()
	if got := linkIDs(links); got != want {
		th.t.Errorf("got %q, want %q", got, want)
	}
}

func TestEntryLinksBothWays(t *testing.T) {
	th := newThesaurus(t,
		"tree Drevesa | 550 ## $5z$3wood$aGozdovi | 550 ## $5h$3oak$aHrast | 750 ## $3en$aTrees | 750 ## $aBor",
		"pine Bor"+under("tree"),
		"oak Hrast",
		"beech Bukev | 550 ## $5g$aDrevesa",
		"wood Gozdovi | 550 ## $5z$3tree$aDrevesa",
		"park Parki | 550 ## $5z$3tree$aDrevesa",
		"en Trees",
		"gone Jesen | 001 ## $ad$bx$cj"+under("tree"),
	)
	tree := th.entry("tree")
	th.expect(tree.Narrower, "oak pine beech")
	th.expect(tree.Related, "wood park")
	th.expect(tree.OtherLanguage, "en")
	th.expect(tree.Targets, "Drevesa? wood oak en Bor?")
	if tree.Related[0].Derived || !tree.Related[1].Derived {
		t.Errorf("related: %+v", tree.Related)
	}
	for _, id := range []string{"pine", "oak", "beech"} {
		if broader := th.entry(id).Broader; linkIDs(broader) != "tree" || broader[0].Heading != "Drevesa" {
			t.Errorf("%s is under %+v", id, broader)
		}
	}
	th.expect(th.entry("en").OtherLanguage, "tree")
	th.expect(th.entry("pine").OtherLanguage, "")
	th.expect(th.entry("gone").Broader, "")
}

func TestEntryFollowsMergesButGuessesNothing(t *testing.T) {
	th := newThesaurus(t,
		"new Drevesa"+under("old"),
		"old Drevje | 001 ## $ad$bx$cj$xnew",
		"older Drevo | 001 ## $ad$bx$cj$xold",
		"split Les | 001 ## $ar$bx$cj$xolder,pine,missing,new",
		"yin Jin | 001 ## $ad$bx$cj$xyang",
		"yang Jang | 001 ## $ad$bx$cj$xyin",
		"pine Bor"+under("older"),
		"twin1 Jezik", "twin2 Jezik",
		"lost Izgubljeno | 550 ## $5g$3missing$aDrevesa | 550 ## $5g$3split$aLes | 550 ## $5g$3yin$aJin | 550 ## $5g$aJezik",
	)
	th.expect(th.entry("older").Successors, "new")
	th.expect(th.entry("split").Successors, "pine new")
	th.expect(th.entry("yin").Successors, "")
	th.expect(th.entry("pine").Broader, "new")
	th.expect(th.entry("new").Narrower, "pine")
	th.expect(th.entry("new").Broader, "")
	th.expect(th.entry("lost").Broader, "Drevesa? Les? Jin? Jezik?")
	th.expect(th.entry("twin1").Narrower, "")
	if paths, _ := th.paths("lost"); !slices.Equal(paths, []string{"lost"}) {
		t.Errorf("paths: %q", paths)
	}
}

func TestEntryLinksEachTermOfACombination(t *testing.T) {
	th := newThesaurus(t, "1 Otroci", "2 Prehrana",
		"3 Otroška prehrana | 001 ## $an$by$cj | 310 1# $aRabi kombinacijo:$bOtroci$ain$bPrehrana$ain$bVrtci")
	th.expect(th.entry("3").NoteTargets[0], "1 2 Vrtci?")
}

func TestPathsAndDescendants(t *testing.T) {
	th := newThesaurus(t, "a Rastline", "b Hrana", "c Sadje"+under("a")+under("b"), "d Drevesa"+under("a"), "e Oreh"+under("c")+under("d"))
	if paths, truncated := th.paths("e"); !slices.Equal(paths, []string{"a c e", "b c e", "a d e"}) || truncated {
		t.Errorf("paths: %q, truncated %t", paths, truncated)
	}
	for _, c := range []struct {
		depth, limit int
		want         string
	}{
		{0, 0, "a>d 1 false, a>c 1 false, d>e 2 true, false"},
		{0, 3, "a>d 1 false, a>c 1 false, d>e 2 true, false"},
		{1, 0, "a>d 1 false, a>c 1 false, false"},
		{0, 2, "a>d 1 false, a>c 1 false, true"},
	} {
		subtree, got := th.descendants("a", c.depth, c.limit), ""
		for _, term := range subtree.Terms {
			got += fmt.Sprintf("%s>%s %d %t, ", term.Parent, term.ID, term.Depth, term.Leaf)
		}
		if got += strconv.FormatBool(subtree.Truncated); got != c.want {
			t.Errorf("depth %d, limit %d: %s", c.depth, c.limit, got)
		}
	}

	_, pathsErr := th.Paths(t.Context(), termKey("z"))
	_, belowErr := th.Descendants(t.Context(), termKey("z"), 0, 0)
	if !errors.Is(pathsErr, index.ErrNotFound) || !errors.Is(belowErr, index.ErrNotFound) {
		t.Errorf("an unknown term: %v, %v", pathsErr, belowErr)
	}
	gone, leave := context.WithCancel(t.Context())
	leave()
	if _, err := th.Descendants(gone, termKey("a"), 0, 0); !errors.Is(err, context.Canceled) {
		t.Errorf("without a client: %v", err)
	}
}

func TestPathsAreBounded(t *testing.T) {
	// Each rung is under both terms of the rung above: 2^99 paths of 100 terms.
	ladder := []string{"l0 Levo", "r0 Desno"}
	for rung := 1; rung < 100; rung++ {
		above := under(fmt.Sprint("l", rung-1)) + under(fmt.Sprint("r", rung-1))
		ladder = append(ladder, fmt.Sprint("l", rung, " Levo", above), fmt.Sprint("r", rung, " Desno", above))
	}
	paths, truncated := newThesaurus(t, ladder...).paths("l99")
	if !truncated || len(paths) != 64 || len(strings.Fields(paths[0])) != 32 {
		t.Errorf("%d paths like %s, truncated %t", len(paths), paths[0], truncated)
	}
}

// A random graph has cycles, terms under themselves, and links to nothing.
func TestATangledThesaurusAgreesWithItself(t *testing.T) {
	const size = 30
	dice := rand.New(rand.NewPCG(1, 2))
	terms := make([]string, size)
	for id := range terms {
		terms[id] = fmt.Sprint(id, " Pojem")
		for range dice.IntN(3) {
			terms[id] += under(strconv.Itoa(dice.IntN(size + 3)))
		}
	}
	th := newThesaurus(t, terms...)
	var upward, downward []string
	for n := range size {
		id := strconv.Itoa(n)
		paths, _ := th.paths(id)
		for _, ancestor := range strings.Fields(strings.Join(paths, " ")) {
			if pair := ancestor + ">" + id; ancestor != id && !slices.Contains(upward, pair) {
				upward = append(upward, pair)
			}
		}
		for _, term := range th.descendants(id, 0, 0).Terms {
			downward = append(downward, id+">"+term.ID)
		}
	}
	slices.Sort(upward)
	slices.Sort(downward)
	inCycle := func(pair string) bool {
		above, below, _ := strings.Cut(pair, ">")
		return slices.Contains(upward, below+">"+above)
	}
	if !slices.Equal(upward, downward) || !slices.ContainsFunc(upward, inCycle) {
		t.Errorf("going up gives %v\ngoing down gives %v", upward, downward)
	}
}
