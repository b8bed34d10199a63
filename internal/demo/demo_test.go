package demo_test

import (
	"maps"
	"reflect"
	"testing"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/check"
	"github.com/kazalka/kazalka/internal/demo"
	"github.com/kazalka/kazalka/internal/testenv"
)

func eachRecord(t *testing.T, visit func(*comarc.Record, *comarc.Authority)) {
	for _, db := range demo.Databases() {
		for _, r := range testenv.Records(t, db.Text) {
			a, err := comarc.Interpret(r)
			if err != nil {
				t.Fatal(err)
			}
			visit(r, a)
		}
	}
}

func TestEveryKindOfRecordIsThere(t *testing.T) {
	records, kinds := 0, map[string]bool{}
	eachRecord(t, func(_ *comarc.Record, a *comarc.Authority) {
		records++
		kinds[string(a.Entity)], kinds[string(a.Type)], kinds[string(a.Status)] = true, true, true
	})
	// Nine entities, three record types, and live, merged and split records.
	if records < 300 || len(kinds) != 9+3+3 {
		t.Errorf("%d records of the kinds %v", records, kinds)
	}
}

func TestOnlyDeliberateBreaches(t *testing.T) {
	want := map[string]map[string]int{
		// The duplicates.
		"conor": {"200 repeated-heading": 1},
		// The manual's 443 example, in Slovene and in Albanian.
		"sgc": {"440 indicator": 14, "440 repeated-subfield": 2},
	}
	for _, db := range demo.Databases() {
		var file check.File
		var findings []check.Finding
		for _, r := range testenv.Records(t, db.Text) {
			findings = append(findings, check.Record(r)...)
			file.Add(r)
		}
		findings = append(findings, file.Findings()...)
		got := map[string]int{}
		for _, f := range findings {
			got[f.Tag+" "+f.Rule]++
		}
		if !maps.Equal(got, want[db.Name]) {
			t.Errorf("%s: %v", db.Name, findings)
		}
	}
}

func TestUNIMARCSaysTheSame(t *testing.T) {
	eachRecord(t, func(r *comarc.Record, want *comarc.Authority) {
		converted, err := comarc.ToUNIMARC(r)
		if err != nil {
			t.Fatal(err)
		}
		got, err := comarc.Interpret(converted)
		if err != nil || got.Format != comarc.UNIMARC {
			t.Fatalf("%s became %+v, %v", want.ID, got, err)
		}
		for _, a := range []*comarc.Authority{got, want} {
			// These are spelled or placed differently.
			a.Format, a.Nationalities = "", nil
			for i := range a.Identifiers {
				a.Identifiers[i].Tag = ""
			}
			for i := range a.AccessPoints {
				a.AccessPoints[i].Language = ""
			}
		}
		if !reflect.DeepEqual(got, want) {
			t.Errorf("got  %+v\nwant %+v", got, want)
		}
	})
}
