package cql

import (
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"
)

// spell writes a query out with every index, quote and bracket.
func spell(q Query) string {
	text := spellNode(q.Root)
	if q.Sort != nil {
		text += " sortBy"
	}
	for _, k := range q.Sort {
		text += " " + quote(k.Index) + spellModifiers(k.Modifiers)
	}
	return text
}

func spellNode(n Node) string {
	if b, ok := n.(Boolean); ok {
		return fmt.Sprintf("(%s %s%s %s)", spellNode(b.Left), b.Op, spellModifiers(b.Modifiers), spellNode(b.Right))
	}
	c := n.(Clause)
	text := quote(c.Index.Text) + " " + c.Relation.Text + spellModifiers(c.Modifiers)
	for _, term := range c.Terms {
		text += " " + quote(term)
	}
	return text
}

func spellModifiers(all []Modifier) (text string) {
	for _, m := range all {
		text += "/" + quote(m.Name)
		if m.Comparison != "" {
			text += m.Comparison + quote(m.Value)
		}
	}
	return text
}

func quote(s string) string { return `"` + s + `"` }

func TestParse(t *testing.T) {
	for query, want := range map[string]string{
		`Bor`:                           `ANY = Bor`,
		`Matej Bor`:                     `ANY = Matej Bor`,
		`bath.name=="Bor, Matej"`:       `bath.name == Bor, Matej`,
		`dc.title ADJ "\"Ne\" in \*"`:   `dc.title ADJ \Ne\ in \*`,
		"a OR b\nand c NOT d":           `(((ANY = a or ANY = b) and ANY = c) not ANY = d)`,
		`a or (b and c)`:                `(ANY = a or (ANY = b and ANY = c))`,
		`dc.title any (a or x<>b)`:      `(dc.title any a or x <> b)`,
		`x cql.all/stem/locale=sl ptič`: `x cql.all/stem/locale=sl ptič`,
		`a prox/distance<=2 b`:          `(ANY = a prox/distance<=2 ANY = b)`,
		`and and "and"`:                 `(ANY = and and ANY = and)`,
		`a sortBy x/descending y`:       `ANY = a sortBy x/descending y`,
	} {
		q, err := Parse(query)
		if err != nil {
			t.Errorf("Parse(%q): %v", query, err)
		} else if got := strings.NewReplacer(`"`, "", ServerChoice, "ANY").Replace(spell(q)); got != want {
			t.Errorf("Parse(%q) = %s, want %s", query, got, want)
		}
	}
}

func TestPrefixesReachOnlyTheirOwnBrackets(t *testing.T) {
	q, err := Parse(`>p="outer" >"default" (>P="inner" p.x=1) and p.x=2 and x=3 and other.x=4 and 5`)
	if err != nil {
		t.Fatal(err)
	}
	var sets []string
	var walk func(Node)
	walk = func(n Node) {
		if b, ok := n.(Boolean); ok {
			walk(b.Left)
			walk(b.Right)
		} else {
			sets = append(sets, n.(Clause).Index.Set)
		}
	}
	walk(q.Root)
	if want := []string{"inner", "outer", "default", "", ""}; !reflect.DeepEqual(sets, want) {
		t.Errorf("sets %q, want %q", sets, want)
	}
}

func TestFaults(t *testing.T) {
	for _, c := range []struct {
		query string
		cause error
		at    int
	}{
		{"", ErrSyntax, 1},
		{"čop and", ErrSyntax, 8},
		{"x =/", ErrSyntax, 5},
		{"a sortBy", ErrSyntax, 9},
		{"a and (b", ErrBrackets, 7},
		{"a)", ErrBrackets, 2},
		{`x = "čop\"`, ErrQuotes, 5},
		{strings.Repeat("(", 1000), ErrBrackets, MaxDepth + 1},
		{strings.Repeat(">a", 1000), ErrBrackets, 2*MaxDepth + 1},
		{strings.Repeat("a or ", 1000), ErrBooleans, 5*MaxBooleans + 3},
	} {
		_, err := Parse(c.query)
		if !errors.Is(err, c.cause) || !strings.Contains(err.Error(), fmt.Sprintf("character %d:", c.at)) {
			t.Errorf("Parse(%.20q): %v; want %v at %d", c.query, err, c.cause, c.at)
		}
	}
}

// FuzzParse checks that whatever parses means the same when spelled out in full.
func FuzzParse(f *testing.F) {
	for _, seed := range []string{`>p=u p.x any/m<1 (a b or "c\"") not/n d sortby k/up`, `a\ b`, "((a)", "x=y=z"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, query string) {
		q, err := Parse(query)
		if err != nil || strings.HasSuffix(query, `\`) { // a final backslash cannot be quoted
			return
		}
		again, err := Parse(spell(q))
		if err != nil || spell(again) != spell(q) {
			t.Fatalf("%q, spelled %s, reads back as %+v, %v", query, spell(q), again, err)
		}
	})
}
