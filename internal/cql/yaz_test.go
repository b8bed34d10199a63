package cql

import (
	"encoding/xml"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/internal/testenv"
)

// xcql is a <searchClause> or a <triple>, the XML form of a parse.
type xcql struct {
	Set      string       `xml:"prefixes>prefix>identifier"`
	Index    string       `xml:"index"`
	Relation xcqlOperator `xml:"relation"`
	Terms    []string     `xml:"term"`
	Boolean  xcqlOperator `xml:"boolean"`
	Left     *xcqlOperand `xml:"leftOperand"`
	Right    *xcqlOperand `xml:"rightOperand"`
	Sort     []xcqlKey    `xml:"sortKeys>key"`
}

type xcqlOperand struct {
	Node xcql `xml:",any"`
}

type xcqlOperator struct {
	Value     string         `xml:"value"`
	Modifiers []xcqlModifier `xml:"modifiers>modifier"`
}

type xcqlKey struct {
	Index     string         `xml:"index"`
	Modifiers []xcqlModifier `xml:"modifiers>modifier"`
}

type xcqlModifier struct {
	Name       string `xml:"type"`
	Comparison string `xml:"comparison"`
	Value      string `xml:"value"`
}

// asYAZ follows YAZ in dropping a prefix that it has resolved.
func asYAZ(n Node) xcql {
	if b, ok := n.(Boolean); ok {
		return xcql{
			Boolean: xcqlOperator{b.Op, lastFirst(b.Modifiers)},
			Left:    &xcqlOperand{asYAZ(b.Left)},
			Right:   &xcqlOperand{asYAZ(b.Right)},
		}
	}
	c := n.(Clause)
	index := c.Index.Text
	if _, name, ok := strings.Cut(index, "."); ok && c.Index.Set != "" {
		index = name
	}
	return xcql{Set: c.Index.Set, Index: index, Relation: xcqlOperator{c.Relation.Text, lastFirst(c.Modifiers)}, Terms: c.Terms}
}

// lastFirst is the order in which YAZ lists modifiers.
func lastFirst(all []Modifier) (out []xcqlModifier) {
	for _, m := range slices.Backward(all) {
		out = append(out, xcqlModifier(m))
	}
	return out
}

func TestAgreesWithYAZ(t *testing.T) {
	dir := testenv.Shared(t, "protocols", "cql")
	read := func(name string) []byte {
		data, err := os.ReadFile(filepath.Join(dir, name))
		if err != nil {
			t.Fatal(err)
		}
		return data
	}
	section, number, checked := 1, 0, 0
	for line := range strings.Lines(string(read("cql2xcqlsample"))) {
		query := strings.TrimSpace(line)
		if strings.HasPrefix(query, "#") && number > 0 {
			section, number = section+1, 0
		}
		if query == "" || query[0] == '#' {
			continue
		}
		number++
		checked++
		expected := read(fmt.Sprintf("expected/%d.%d.out", section, number))
		q, err := Parse(query)
		if refused := len(expected) == 0; refused || err != nil {
			if refused != (err != nil) {
				t.Errorf("%s: error %v, but refused by YAZ: %t", query, err, refused)
			}
			continue
		}
		var want xcql
		if err := xml.Unmarshal(expected, &want); err != nil {
			t.Fatal(err)
		}
		got := asYAZ(q.Root)
		for _, k := range q.Sort {
			got.Sort = append(got.Sort, xcqlKey{k.Index, lastFirst(k.Modifiers)})
		}
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%s\nparsed as %s\nYAZ has %s", query, spell(q), expected)
		}
	}
	if parses, _ := filepath.Glob(filepath.Join(dir, "expected", "*.out")); checked == 0 || checked != len(parses) {
		t.Errorf("checked %d queries against %d expected parses", checked, len(parses))
	}
	t.Logf("%d queries", checked)
}
