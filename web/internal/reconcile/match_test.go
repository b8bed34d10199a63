package reconcile_test

import (
	"cmp"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"
)

func TestQueries(t *testing.T) {
	with := func(name, pid, v string) string {
		return fmt.Sprintf(`{"query": %q, "properties": [{"pid": %q, "v": %s}]}`, name, pid, v)
	}
	// Each wants the first candidate, or "no match" among several.
	cases := []struct{ query, want string }{
		{`{"query": "vladimir pavsic"}`, "test/bor!"},
		{`{"query": "test/bor"}`, "test/bor!"},
		{`{"query": "test/gone"}`, "test/bor!"},
		{`{"query": "Bor", "type": "place"}`, "test/ark:%2F1%2Fa%20b!"},
		{`{"query": "Drevesa", "type": ["form", {"id": "topic"}], "type_strict": "should", "limit": 1}`, "suggest/1!"},
		{`{"query": "Drevesa", "type": "person"}`, ""},
		{`{"query": "Drevesa", "type": "Q5"}`, ""},
		{`{"query": "Skrivnostnik"}`, ""},
		{`{"query": " "}`, ""},
		{`{"query": "PN=(Bor"}`, ""},

		{`{"query": "Tomaž Bartol"}`, "no match"},
		{with("Tomaž Bartol", "birthYear", "1968"), "test/younger!"},
		{with("Tomaž Bartol", "birthYear", `"3. 5. 1962"`), "test/elder!"},
		{with("Tomaž Bartol", "birthDate", `["1968-01-31"]`), "test/younger!"},
		{with("Tomaž Bartol", "birthYear", "[1962, 1968]"), "no match"},
		{with("Tomaž Bartol", "birthYear", "1850"), "no match"},
		{with("Tomaž Bartol", "deathYear", "1968"), "no match"},
		{with("Tomaž Bartol", "birthYear", `""`), "no match"},
		{with("Tomaž Bartol", "researcher", `"90002"`), "test/younger!"},
		{with("Matej Bor", "deathYear", "1993.0"), "test/bor!"},
		{with("Matej Bor", "birthYear", "1950"), "no match"},
		{with("Matej Bor", "isni", `"0000 0001 2146 438X"`), "no match"},
		{with("Matej Bor", "occupation", `"poet"`), "test/bor!"},
		{with("Mojca Vetrnica", "birthYear", "1950"), "test/90002!"},
		{with("Mojca Vetrnica", "isni", `"0000000121032683"`), "no match"},
		{with("", "identifier", `"https://isni.org/isni/0000000121032683"`), "test/bor!"},
		{with("", "birthYear", "1913"), ""},
	}
	var queries []string
	for i, c := range cases {
		queries = append(queries, fmt.Sprintf(`"q%d": %s`, i, c.query))
	}
	s, body := serve(t), "{"+strings.Join(queries, ",")+"}"
	reply := post(t, s, "/reconcile", "queries", body)
	results := decode[batch](t, reply, "reconciliation-result-batch")
	for i, c := range cases {
		result, answered := results[fmt.Sprint("q", i)]
		got, _, _ := strings.Cut(result.String(), " ")
		if got != "" && !strings.Contains(result.String(), "!") {
			got = "no match"
		}
		sorted := slices.IsSortedFunc(result.Result, func(a, b candidate) int { return cmp.Compare(b.Score, a.Score) })
		if !answered || got != c.want || !sorted || strings.Count(result.String(), "!") > 1 {
			t.Errorf("%s: %+v; want %s", c.query, result.Result, c.want)
		}
	}
	if byGet := s.Get(t, "/reconcile?queries="+url.QueryEscape(body)); byGet.Body != reply.Body {
		t.Errorf("GET answers differently: %s", byGet.Body)
	}
	if got := results["q0"].Result[0].Description; !strings.Contains(got, "Pavšič, Vladimir") {
		t.Errorf("the description %q does not show the reference", got)
	}
	if results["q9"].Error == "" {
		t.Error("a faulty query does not say what is wrong")
	}
}

func TestOneDatabase(t *testing.T) {
	reply := post(t, serve(t), "/reconcile/suggest", "queries", `{"a": {"query": "Bori"}, "b": {"query": "test/bor"}}`)
	results := decode[batch](t, reply, "reconciliation-result-batch")
	if !strings.HasPrefix(results["a"].String(), "suggest/2!") || strings.Contains(reply.Body, `"test/`) {
		t.Errorf("got %s", reply.Body)
	}
}

func TestRefusals(t *testing.T) {
	s := serve(t)
	var crowd strings.Builder
	for i := range 100 {
		fmt.Fprintf(&crowd, `"q%d": {"query": "Bor"},`, i)
	}
	for _, c := range []struct {
		field, value string
		status       int
	}{
		{"queries", `{"q": `, 400},
		{"queries", `null`, 400},
		{"queries", `[]`, 400},
		{"queries", `{"q": {"query": 7}}`, 400},
		{"queries", `{"q": {"query": "Bor", "limit": -1}}`, 400},
		{"queries", `{"q": {"properties": [{"pid": "isni", "v": [[1]]}]}}`, 400},
		{"queries", strings.Repeat(`{"a":`, 50_000), 400},
		{"queries", "{" + crowd.String() + `"one too many": {"query": "Bor"}}`, 413},
		{"queries", `{"q": {"properties": [{"pid": "isni", "v": [` + strings.Repeat("1,", 16) + `1]}]}}`, 413},
		{"queries", strings.Repeat("x", 1<<20), 413},
		{"extend", `{"ids": []}`, 400},
		{"extend", `{"ids": [], "properties": [{"id": "shoeSize"}]}`, 400},
		{"extend", `{"properties": [], "ids": [` + strings.Repeat(`"a",`, 500) + `"b"]}`, 413},
		{"other", `{}`, 400},
	} {
		reply := post(t, s, "/reconcile", c.field, c.value)
		if reply.Status != c.status || reply.Header.Get("Access-Control-Allow-Origin") != "*" || !strings.Contains(reply.Body, `"detail"`) {
			t.Errorf("%s=%.60s: %d %s; want %d", c.field, c.value, reply.Status, reply.Body, c.status)
		}
	}
	for path, status := range map[string]int{
		"/reconcile/nowhere": 404, "/reconcile/suggest/type?cursor=-1": 400, "/reconcile/entity/preview?id=test/none": 404,
	} {
		if reply := s.Get(t, path); reply.Status != status {
			t.Errorf("%s: %d, want %d", path, reply.Status, status)
		}
	}
	if reply := s.Do(t, http.MethodOptions, "/reconcile", ""); reply.Status != http.StatusNoContent {
		t.Errorf("preflight: %d", reply.Status)
	}
}
