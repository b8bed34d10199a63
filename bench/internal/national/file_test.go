package national

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/comarc/check"
)

func TestTheSeedAloneDecides(t *testing.T) {
	written := func(f *File) string {
		var text strings.Builder
		if err := f.Write(&text); err != nil {
			t.Fatal(err)
		}
		return text.String()
	}
	used := New(300, 1)
	queries := used.Searches(100)
	if written(used) != written(New(300, 1)) || !slices.Equal(queries, used.Searches(100)) {
		t.Error("one seed gave two results")
	}
	if written(used) == written(New(300, 2)) {
		t.Error("two seeds gave one file")
	}
}

func TestRecordsKeepTheFormatsRules(t *testing.T) {
	f := New(2000, 1)
	for id := 1; id <= f.size; id++ {
		if findings := check.Record(f.record(f.entity(id), "n")); len(findings) > 0 {
			t.Fatal(findings)
		}
	}
}

func TestNamesHaveALongTail(t *testing.T) {
	const sample = 50_000
	f := New(1_000_000, 1)
	bearers := map[string]int{}
	people, commonest := 0, 0
	for id := 1; people < sample; id++ {
		if e := f.entity(id); e.kind == person {
			people++
			bearers[e.heading.entry]++
			commonest = max(commonest, bearers[e.heading.entry])
		}
	}
	if share := 100 * float64(commonest) / sample; share < 0.3 || share > 0.8 || len(bearers) < sample/4 {
		t.Errorf("the commonest of %d surnames has %.2f%%", len(bearers), share)
	}
}

func TestAJudgedQueryHasFewAnswers(t *testing.T) {
	f := New(200, 1)
	for _, q := range f.Searches(100) {
		answers := 0
		for id := 1; id <= f.size; id++ {
			if f.Answers(q, strconv.Itoa(id)) {
				answers++
			}
		}
		if q.Judged() != (answers > 0) || answers > 3 {
			t.Errorf("%+v has %d answers", q, answers)
		}
	}
}

func TestAQuarterOfBodiesAndSubjectsAreHard(t *testing.T) {
	f := New(20_000, 1)
	var all, hard [subject + 1]int
	for id := 1; id <= f.size; id++ {
		e := f.entity(id)
		all[e.kind]++
		hard[e.kind] += min(len(e.wordings), 1)
	}
	for _, k := range []kind{body, subject} {
		if share := 100 * hard[k] / all[k]; share < 20 || share > 30 {
			t.Errorf("%d of the %d of kind %d are hard", hard[k], all[k], k)
		}
	}
	if asked := len(slices.DeleteFunc(f.Searches(10_000), func(q Query) bool { return !q.Hard })); asked < 200 || asked > 400 {
		t.Errorf("%d of 10,000 searches are hard", asked)
	}
}
