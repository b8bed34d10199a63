package comarc_test

import (
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/check"
)

// holdsForAnyRecord tries everything on a record, and checks what callers rely on.
func holdsForAnyRecord(t *testing.T, r *comarc.Record) {
	t.Helper()
	before := r.Clone()
	defer func() {
		if !reflect.DeepEqual(r, before) {
			t.Fatalf("the record was changed: %+v", before)
		}
	}()
	check.Record(r)
	a, err := comarc.Interpret(r)
	if _, quick := comarc.Identify(r); (err == nil) != (quick == nil) {
		t.Fatalf("Interpret says %v and Identify %v: %+v", err, quick, r)
	}
	if err != nil {
		return
	}
	if a.Status == comarc.Live && (a.Heading() == "" || a.AccessPoints[0].Role != comarc.Preferred) {
		t.Fatalf("a live record has no heading: %+v", r)
	}
	for _, p := range a.AccessPoints {
		if !norm.NFC.IsNormalString(p.Text) || strings.ContainsFunc(p.Text, unicode.IsControl) || strings.Contains(p.Text, "  ") {
			t.Fatalf("untidy heading %q: %+v", p.Text, r)
		}
		end := 0
		for _, part := range p.Parts {
			if part.Start < end || part.End <= part.Start || part.End > len(p.Text) {
				t.Fatalf("parts %v do not divide %q: %+v", p.Parts, p.Text, r)
			}
			end = part.End
		}
	}
	for _, id := range a.Identifiers {
		if link := id.URL(); link != "" && !strings.HasPrefix(link, "http") {
			t.Fatalf("%q is no web address", link)
		}
	}
	if public, err := comarc.Interpret(r.Public()); err != nil || public.Display(comarc.Slovene) != a.Display(comarc.Slovene) {
		t.Fatalf("the public record says something else (%v): %+v", err, r)
	}
	if deleted, err := comarc.Interpret(comarc.MarkDeleted(r)); err != nil || deleted.Status != comarc.Deleted || deleted.ID != a.ID {
		t.Fatalf("marking it deleted gave %+v, %v: %+v", deleted, err, r)
	}
	comarc.SubjectField(r)
	if _, err := comarc.ToUNIMARC(r); (err != nil) != (a.Format == comarc.MARC21) {
		t.Fatalf("conversion gave %v: %+v", err, r)
	}
	if converted, err := comarc.ToMARC21(r); err != nil || converted.Format() != comarc.MARC21 || converted.ID() != a.ID {
		t.Fatalf("conversion to MARC 21 gave %+v, %v: %+v", converted, err, r)
	}
}

func TestOddRecords(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pick := func(from ...string) string { return from[random.IntN(len(from))] }
	tags := strings.Fields("000 001 003 008 010 017 024 035 046 100 100 103 110 130 150 190 200 200 210 230 240 243 250 " +
		"305 310 400 403 430 500 548 550 682 700 835 856 880 999 2 X00")
	pieces := strings.Split("a_d_x_z0_Bor_č_ _,_._(_)_(_)_:_-_--_?_19_1900_|_#_≠_<<_>>_\u0098_\u009c_\u030c_\xff_200 1_400-01_http://", "_")
	value := func() (text string) {
		for range random.IntN(5) {
			text += pick(pieces...)
		}
		return text
	}
	for range 8000 {
		r := &comarc.Record{
			Leader: pick("", "00000nz  a2200000n  4500", "00000dx  a2200000   450 ", "00000"),
			Fields: []comarc.Field{{Tag: pick("000", "001"), Value: "1"}},
		}
		for range random.IntN(5) {
			f := comarc.Field{Tag: pick(tags...), Ind1: rune(pick(" ", "1")[0]), Ind2: rune(pick(" ", "2")[0])}
			for range random.IntN(5) {
				f.Subfields = append(f.Subfields, comarc.Subfield{Code: []rune("aaabbcdftxw0135678č")[random.IntN(19)], Value: value()})
			}
			r.Fields = append(r.Fields, f)
		}
		holdsForAnyRecord(t, r)
	}
}

func FuzzInterpret(f *testing.F) {
	f.Add("200", "Bor", 'f', "11.9.1955-")
	f.Add("210", "≠The ≠Opera (Wien", 'c', "1)")
	f.Add("100", "Twain, Mark,", 'd', "15-- to 160-? B.C.")
	f.Fuzz(func(t *testing.T, tag, first string, code rune, second string) {
		subfields := []comarc.Subfield{{Code: 'a', Value: first}, {Code: code, Value: second}}
		holdsForAnyRecord(t, &comarc.Record{Fields: []comarc.Field{
			{Tag: "001", Value: "1"}, {Tag: tag, Ind1: '1', Ind2: '2', Subfields: subfields},
		}})
	})
}
