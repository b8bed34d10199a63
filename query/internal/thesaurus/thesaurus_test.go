package thesaurus_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/testenv/testfile"
	"github.com/kazalka/kazalka/query/internal/thesaurus"
)

var trees = []string{"1: 250 ## $aDrevesa", "2: 250 ## $aListavci | 550 ## $31$5g$aDrevesa", "3: 250 ## $aBreze | 550 ## $5g$aListavci"}

func ids(links []thesaurus.Link) (text string) {
	for _, l := range links {
		text += fmt.Sprintf("%s:%t ", l.ID, l.Derived)
	}
	return text
}

func TestALinkIsDerivedForTheRecordThatItNames(t *testing.T) {
	ix, reader := testfile.New(t, trees...)
	file := thesaurus.File{Index: ix, With: func(_ context.Context, fn func(*index.Reader) error) error { return fn(reader) }}
	e, err := file.Entry(t.Context(), index.Key{DB: "test", ID: "2"})
	if err != nil || ids(e.Broader) != "1:false " || ids(e.Narrower) != "3:true " {
		t.Errorf("got %+v, %v", e, err)
	}
}

func TestBeforeThereIsAnIndexARecordHasItsOwnLinks(t *testing.T) {
	ix, _ := testfile.New(t, trees...)
	file := thesaurus.File{Index: ix, With: func(context.Context, func(*index.Reader) error) error { return index.ErrIndexing }}
	e, err := file.Entry(t.Context(), index.Key{DB: "test", ID: "2"})
	if err != nil || ids(e.Broader) != "1:false " || len(e.Narrower) != 0 {
		t.Errorf("got %+v, %v", e, err)
	}
}
