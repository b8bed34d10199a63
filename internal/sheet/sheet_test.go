package sheet

import (
	"bytes"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func encoded(t *testing.T, name, text string) string {
	t.Helper()
	enc, _, err := lookup(name)
	if err != nil {
		t.Fatal(err)
	}
	data, err := enc.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestFilesAreReadAndWrittenBackAsSaved(t *testing.T) {
	slovene := [][]string{{"ime", "leto"}, {"Pavšič, Vladimir", "1913"}}
	for _, c := range []struct {
		name, encoding, text string
		rows                 [][]string
		guessed              bool
	}{
		{"plain", "utf-8", "ime,leto\n\"Pavšič, Vladimir\",1913\n", slovene, false},
		{"CSV UTF-8", "utf-8", "\ufeffime;leto\r\n\"Pavšič, Vladimir\";1913\r\n", slovene, false},
		{"Unicode text", "utf-16le", "\ufeffime\tleto\r\n\"Pavšič, Vladimir\"\t1913\r\n", slovene, false},
		{"UTF-16 unmarked", "utf-16be", "ime\tleto\r\n\"Pavšič, Vladimir\"\t1913\r\n", slovene, false},
		{"sep line", "windows-1250", "sep=;\r\nime;leto\r\n\"Pavšič, Vladimir\";1913\r\n", slovene, true},
		{"Latin 2", "iso-8859-2", "ime;leto\r\"Pavšič, Vladimir\";1913\r", slovene, true},
		{"DOS", "ibm852", "ime;leto\r\n\"Pavšič, Vladimir\";1913\r\n", slovene, true},
		{"Cyrillic", "windows-1251", "Иво Андрић;1892\r\n", [][]string{{"Иво Андрић", "1892"}}, true},
		{"Western", "windows-1252", "Muñoz;Ångström\r\n", [][]string{{"Muñoz", "Ångström"}}, true},
		{"empty rows", "utf-8", "ime\n\nBor\n", [][]string{{"ime"}, {""}, {"Bor"}}, false},
		{"title", "utf-8", "Seznam\na;b\n\"c\n\"\"d\"\"\";\n", [][]string{{"Seznam"}, {"a", "b"}, {"c\n\"d\"", ""}}, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			file := encoded(t, c.encoding, c.text)
			s, err := Read(strings.NewReader(file), Options{})
			if err != nil {
				t.Fatal(err)
			}
			if !reflect.DeepEqual(s.Rows, c.rows) || s.Dialect.Encoding != c.encoding {
				t.Errorf("read %q as %s", s.Rows, s.Dialect.Encoding)
			}
			if (len(s.Notices) > 0) != c.guessed {
				t.Errorf("notices: %q", s.Notices)
			}
			var out bytes.Buffer
			if err := s.Write(&out); err != nil || out.String() != file {
				t.Errorf("wrote %q, %v; want %q", out.String(), err, file)
			}
		})
	}
}

func TestCommasInOneColumnOfNames(t *testing.T) {
	const file = "ime\nBor, Matej\nCankar, Ivan, 1876-1918\n"
	s, err := Read(strings.NewReader(file), Options{})
	if err != nil || s.Rows[2][0] != "Cankar, Ivan, 1876-1918" || len(s.Notices) != 1 {
		t.Errorf("detected: %+v, %v", s, err)
	}
	s, err = Read(strings.NewReader(file), Options{Separator: ','})
	if err != nil || len(s.Rows[2]) != 3 || len(s.Notices) != 0 {
		t.Errorf("with the separator named: %+v, %v", s, err)
	}
}

func TestRefusalsNameTheCause(t *testing.T) {
	for file, want := range map[string]string{
		"\r\n":                       "empty",
		"PK\x03\x04rest":             "workbook",
		"a\n\"Bor\nCankar\n":         "row 2",
		"Pavšič\nKočar\nM\xfcller\n": "line 3 is not valid UTF-8",
		"\xff\xfea\x00b":             "cut short",
		"\x00\x00\x00\x00":           "not a CSV",
	} {
		if _, err := Read(strings.NewReader(file), Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", file, err, want)
		}
	}
	if _, err := Read(strings.NewReader("a"), Options{Encoding: "klingon"}); err == nil {
		t.Error("an unknown encoding was accepted")
	}
}

func TestFormulasStayText(t *testing.T) {
	s := Sheet{Dialect: Excel(','), Rows: [][]string{{"=1+1", " @SUM(A1)", "-2+3", "+A1", "-5", "a=b"}}}
	var out strings.Builder
	if err := s.Write(&out); err != nil {
		t.Fatal(err)
	}
	if want := "\ufeff'=1+1,' @SUM(A1),'-2+3,'+A1,-5,a=b\r\n"; out.String() != want {
		t.Errorf("got %q, want %q", out.String(), want)
	}
}

func TestLettersBeyondTheCodePageAreKept(t *testing.T) {
	s, err := Read(strings.NewReader("Andri\xe6;1\r\n"), Options{Encoding: "cp1250"})
	if err != nil {
		t.Fatal(err)
	}
	s.Rows[0] = append(s.Rows[0], "Андрић")
	var out strings.Builder
	if err := s.Write(&out); err != nil || out.String() != "\ufeffAndrić;1;Андрић\r\n" || len(s.Notices) != 1 {
		t.Errorf("got %q, %v, notices %q", out.String(), err, s.Notices)
	}
}

func TestAnyRowsSurviveARoundTrip(t *testing.T) {
	cell := rapid.StringOf(rapid.RuneFrom([]rune("ač ,;\t\"\r\n'")))
	rapid.Check(t, func(t *rapid.T) {
		rows := rapid.SliceOf(rapid.SliceOfN(cell, 1, 4)).Draw(t, "rows")
		s := Sheet{Rows: append([][]string{{"head"}}, rows...), Dialect: Excel(rapid.SampledFrom([]rune(",;\t")).Draw(t, "separator"))}
		var file bytes.Buffer
		if err := s.Write(&file); err != nil {
			t.Fatal(err)
		}
		back, err := Read(&file, Options{Separator: s.Dialect.Separator})
		if err != nil || !reflect.DeepEqual(back.Rows, s.Rows) {
			t.Fatalf("got %+v, %v", back, err)
		}
	})
}
