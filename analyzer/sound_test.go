package analyzer

import (
	"slices"
	"strings"
	"testing"
)

func sound(text string) Sound { return SoundOf(word(text)) }

func shareKey(a, b Sound) bool {
	return slices.ContainsFunc(a.Keys(), func(key string) bool { return slices.Contains(b.Keys(), key) })
}

func TestSpellingsOfOneNameSoundAlike(t *testing.T) {
	for _, spellings := range []string{
		"Čajkovski Tchaikovsky Tschaikowski Чайковский Czajkowski Csajkovszkij Chaĭkovskiĭ Čajkovskij",
		"Cvetajeva Tsvetaeva Zwetajewa Цветаева T\ufe20S\ufe21vetaeva",
		"Hruščov Khrushchev Chruschtschow Khrouchtchev Хрущёв Hruŝëv Chruszczow",
		"Jelcin Yeltsin Jelzin Eltsine Ельцин",
		"Šostakovič Shostakovich Schostakowitsch Chostakovitch Шостакович",
		"Solženicin Solzhenitsyn Solschenizyn Soljenitsyne Солженицын",
		"Majakovski Mayakovsky Maïakovski Maâkovskij Маяковский",
		"Ševčenko Shevchenko Schewtschenko Шевченко",
		"Đorđević Djordjevic Ђорђевић Джорджевич",
		"Gjorgji Ѓорѓи Đorđi",
		"Shterev Щерев Šterev", "Parvanov Purvanov Първанов Pŭrvanov",
		"Hlebnikov Khlebnikov Chlebnikow Хлебников", "Hamilton Гамильтон Хамилтон",
		"Washington Вашингтон", "Wilson Уилсон Вилсон", "Johnson Джонсон Џонсон", "Wright Райт",
		"Rousseau Руссо", "Renault Рено", "Olivier Оливье", "Georges Жорж", "Jacques Жак",
		"Wałęsa Валенса", "Andrzej Анджей", "Mazowiecki Мазовецкий", "Dvořák Дворжак",
		"Szabó Сабо", "Kovács Ковач", "Erdoğan Эрдоган", "Celal Джелал", "Hoxha Ходжа",
		"Knez Кнез", "Andrejev Andreev Andreyev Андреев",
		"Merkelová Merkel Меркель", "Němcová Немцова", "Meyer Maier Mayr", "Schmidt Schmitt Šmit",
	} {
		names := strings.Fields(spellings)
		for i, a := range names {
			for _, b := range names[:i] {
				if !shareKey(sound(a), sound(b)) {
					t.Errorf("%s %q and %s %q share no key", a, sound(a).Keys(), b, sound(b).Keys())
				}
			}
			if d := Distance(sound(a), sound(names[0])); d >= 1 {
				t.Errorf("%s and %s are %v apart", a, names[0], d)
			}
		}
	}
}

func TestShortNamesSpelledByEarAreClose(t *testing.T) {
	for pair := range strings.FieldsSeq(`Wright:Райт Knight:Найт Pike:Пайк Blake:Блейк Dunn:Данн Duffy:Даффи Law:Лоу Hall:Холл
		Coats:Коутс Fillon:Фијон Fillon:Фийон Benoit:Бенуа Dubois:Дюбуа Chopin:Шопен Beau:Бо Logue:Лог`) {
		a, b, _ := strings.Cut(pair, ":")
		if d := Distance(sound(a), sound(b)); d > 0.55 || !shareKey(sound(a), sound(b)) {
			t.Errorf("%s %q and %s %q are %v apart", a, sound(a).Keys(), b, sound(b).Keys(), d)
		}
	}
}

func TestOwnSpellingIsNearerThanAnotherName(t *testing.T) {
	for _, c := range [][3]string{
		{"Чехов", "Chekhov", "Chernov"},
		{"Жуков", "Joukov", "Zubov"},
		{"Буш", "Bush", "Bass"},
		{"Браун", "Brown", "Byron"},
		{"Шмидт", "Schmidt", "Smith"},
		{"Петров", "Petroff", "Petrović"},
		{"Мюллер", "Müller", "Mahler"},
		{"Кочар", "Kotschar", "Kosar"},
		{"Ширак", "Chirac", "Čarak"},
	} {
		own, other := Distance(sound(c[0]), sound(c[1])), Distance(sound(c[0]), sound(c[2]))
		if own >= other {
			t.Errorf("%s is %v from %s, but %v from %s", c[0], own, c[1], other, c[2])
		}
	}
}

func TestDifferentConsonantCostsOne(t *testing.T) {
	if d := Distance(sound("Kopač"), sound("Kolač")); d != 1 {
		t.Errorf("distance %v", d)
	}
}

func TestWordsWithoutPhonesSoundOnlyLikeThemselves(t *testing.T) {
	long := strings.Repeat("ba", 40)
	for _, c := range [][2]string{{"1962", "1968"}, {"b2", "b"}, {"村上", "村山"}, {long, long + "b"}} {
		a, b := sound(c[0]), sound(c[1])
		if shareKey(a, b) || Distance(a, b) < 5 || Distance(a, a) != 0 || NearKeys(a.Keys()[0]) != nil {
			t.Errorf("%s and %s: keys %q and %q, distance %v", c[0], c[1], a.Keys(), b.Keys(), Distance(a, b))
		}
	}
}

func TestEveryLetterEndsWithAnUnconditionalRule(t *testing.T) {
	for letter, rules := range rulesByLetter {
		for i, rule := range rules {
			unconditional := len(rule.letters) == 1 && rule.after == "" && rule.before == nil
			if unconditional != (i == len(rules)-1) {
				t.Errorf("%c: rule %d of %d is %+v", letter, i+1, len(rules), rule)
			}
		}
	}
}

func BenchmarkSoundOf(b *testing.B) {
	w := word("Tschaikowski")
	for b.Loop() {
		SoundOf(w)
	}
}

func BenchmarkKeys(b *testing.B) {
	s := sound("Tchaikovsky")
	for b.Loop() {
		s.Keys()
	}
}

func BenchmarkNearKeys(b *testing.B) {
	for b.Loop() {
		NearKeys("prsrn")
	}
}

func BenchmarkMatcher(b *testing.B) {
	m := NewMatcher(sound("Prešeren"))
	for name, other := range map[string]Sound{"near": sound("Preschern"), "far": sound("Kovačič")} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				m.Distance(other, 1)
			}
		})
	}
}

func TestBeginsMeasuresToTheClosestBeginning(t *testing.T) {
	for _, c := range []struct {
		typed, word string
		begins      bool
	}{{"Tchaik", "Чайковский", true}, {"Шоста", "Shostakovich", true}, {"19", "1962", true}, {"Tchaik", "Чернов", false}, {"kovski", "Чайковский", false}} {
		if d, ok := NewMatcher(sound(c.typed)).Begins(sound(c.word), 0.3); ok != c.begins {
			t.Errorf("%s begins %s: %v, at %v", c.typed, c.word, ok, d)
		}
	}
}
