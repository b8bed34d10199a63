package analyzer

import (
	"slices"
	"testing"
)

func TestFold(t *testing.T) {
	for text, want := range map[string]string{
		"":                          "",
		" -- ?! ":                   "",
		"Pavšič, Vladimir":          "pavsic vladimir",
		"PAVS\u030cIC\u030c":        "pavsic",
		"Đorđević":                  "dordevic",
		"Wrocław Søren Straße Işık": "wroclaw soren strasse isik",
		"İSTANBUL Përmet Çajupi":    "istanbul permet cajupi",
		"Æsop Œuvre Þór ﬁlm ǅamija": "aesop oeuvre thor film dzamija",
		"Nguyễn Ｔｏｋｙｏ CO₂ Ⅳ":        "nguyen tokyo co2 iv",

		"O’Brien O'Brien O`Brien":            "obrien obrien obrien",
		"Gogolʹ Gorʹkiĭ ʻAbd 'quoted'":       "gogol gorkii abd quoted",
		"T\ufe20S\ufe21vetaeva I\u0361Uri":   "tsvetaeva iuri",
		"Šmarje - Sap, Šmarje–Sap":           "smarje sap smarje sap",
		"Pre\u00adše\u200bren\ufeff\u00a0F.": "preseren f",
		"\u0098Le \u009cmalade":              "le malade",
		"1st-10th B2 1.-10.":                 "1st 10th b2 1 10",
		"bad\xffbyte":                        "bad byte",

		"Ђорђевић Љубомир Џаџић":    "dordevic ljubomir dzadzic",
		"Ѓорѓи Ќосе Ѕвезда":         "gorgi kose dzvezda",
		"Първанов Кольо София":      "parvanov koljo sofija",
		"Пётр Ильич Чайковский":     "petr iljic cajkovskij",
		"Васильев Гоголь объект":    "vasiljev gogol obekt",
		"Достое\u0301вскій Блокъ":   "dostoevskij blok",
		"Їжакевич Євген Лук’яненко": "jizakevic jevgen lukjanenko",
		"Παπαδόπουλος Ευάγγελος":    "papadopulos evaggelos",
		"ь": "",

		"Pr\u0435šeren \u0421ankar": "preseren cankar",
		"Hушић Пеpo Jован":          "nusic pero jovan",
		"K\u039fS":                  "kos",
		"Windowsы":                  "windowsi",

		"村上 春樹 김소월": "村上 春樹 김소월",
		"प्रेमचंद":  "प्रेमचंद",
		"שָׁלוֹם":   "שלום",
	} {
		if got := Fold(text); got != want {
			t.Errorf("Fold(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestWords(t *testing.T) {
	got := Words("(L’Été), Mu\u0308ller-x 'Pr\u0435š'")
	want := []Word{
		{Start: 1, End: 10, Written: "l'été", Folded: "lete", Elided: "ete"},
		{Start: 13, End: 21, Written: "müller", Folded: "muller", Alt: "mueller"},
		{Start: 22, End: 23, Written: "x", Folded: "x"},
		{Start: 25, End: 31, Written: "preš", Folded: "pres"},
	}
	if !slices.Equal(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func TestSecondFolding(t *testing.T) {
	for text, want := range map[string]string{
		"Novak": "", "Kočar": "", "Нушић": "",
		"Đorđević": "djordjevic", "Ђорђевић": "djordjevic", "Ðuro": "djuro",
		"Jörg": "joerg", "Århus": "aarhus", "Ѓорѓи": "gjorgji", "Щерев": "sterev",
		"Достоевский": "dostojevski", "Евгений": "jevgenij", "Пётр": "pjotr", "Горбачёв": "gorbacov",
		"Χατζόπουλος": "chatzopoulos",
	} {
		if got := word(text).Alt; got != want {
			t.Errorf("Alt of %q = %q, want %q", text, got, want)
		}
	}
}

func TestElision(t *testing.T) {
	for text, want := range map[string]string{
		"l'histoire": "histoire", "O'Brien": "brien", "D’Annunzio": "annunzio", "dell'arte": "arte",
		"L'vov": "", "children's": "", "Ma'ayan": "",
	} {
		if got := word(text).Elided; got != want {
			t.Errorf("Elided of %q = %q, want %q", text, got, want)
		}
	}
}

func TestMarks(t *testing.T) {
	for text, want := range map[string]Marks{
		"Kocar": 0, "Kočar": markCCaron, "Koćar": markCAcute, "Кочар": markCCaron | markCyrillic,
		"Đuršič": markDStroke | markSCaron | markCCaron, "Žélko": markZCaron | markVowel, "Łos": markOther,
	} {
		if has, _ := word(text).Marks(); has != want {
			t.Errorf("%q has marks %08b, want %08b", text, has, want)
		}
	}
	_, could := word("Kocar").Marks()
	if could&markCCaron == 0 || could&markCyrillic == 0 || could&(markSCaron|markDStroke) != 0 {
		t.Errorf("Kocar could have marks %08b", could)
	}
}

func word(text string) Word { return Words(text)[0] }

func BenchmarkAppendWords(b *testing.B) {
	for name, text := range map[string]string{
		"plain": "Novak, Janez", "marked": "Pavšič, Aleš", "cyrillic": "Ђорђевић, Љубомир",
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			var words []Word
			for b.Loop() {
				words = AppendWords(words[:0], text)
			}
		})
	}
}
