package analyzer

import (
	"bytes"
	"strings"
	"testing"
)

func filing(t testing.TB, locale string) *Filing {
	t.Helper()
	f, err := NewFiling(locale)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func TestFilingOrder(t *testing.T) {
	for _, c := range []struct{ locale, order string }{
		{"sl", "Cvek < Čadež < Ćosić < Dacar < Dvor < Đak < Eva < Suša < Šabec < Zver < Žabar"},
		{"sl", "Kos = KOS. = Kós < Kos Lah < Kos, Živa < Kosec < Koš"},
		{"sl", "Ljubo < Lokar < Łukasz = Lukasz < Müller = Muller < O'Brien = OBrien < Straße = Strasse"},
		{"sl", "Cvek < Чадеж = Čadež < Ћосић = Ćosić < Ђак = Đak < Нушић = Nušić < Σοφια = Sofia < Žabar < 村上"},
		{"sl", "Zbor 2 < Zbor 9 = Zbor 09 < Zbor 21 < Zbor 100 < Zbor A < Zbor1"},
		{"hr", "Dvor < Dzeko < Džaja < Đak < Luka < Ljubo = Љубо < Nuša < Njegoš"},
		{"sr-Latn", "Cvek < Čadež < Ćosić < Dvor < Džaja < Đak < Luka < Ljubo < Suša < Šabec < Zver < Žabar"},
		{"bs", "Cvek < Čadež < Ćosić < Luka < Ljubo"},
		{"sr", "Бор < Вук < Дучић < Ђак = Đak < Жабар < Зец < Иво < Јован = Jovan < Лука < Ljubo = Љубо < Тома < Ćosić < Урош < Чадеж < Džaja < Шабец"},
		{"mk", "Горан < Димов < Ѓорѓи = Gjorgji < Зоран < Ѕвезда < Тома < Ќосе < Урош"},
		{"bg", "Вазов = Vazov < Живков = Zhivkov < Иван < Йовков < Шишков < Щерев = Shterev < Ъгъл < Яворов = Yavorov"},
		{"ru", "Елка = Ёлка < Жуков < Иван < Чехов = Chekhov < Щукин < Эренбург < Юрий"},
		{"uk", "Гуцало < Ґава < Егор < Євген < Ирій < Іван = Ivan < Їжак < Йосип"},
		{"sq", "Cuka < Çajupi < Duka < Dhima < Ezel < Ëndrra < Guri < Gjoni < Suli < Shala = Шала < Xoxa < Xhafa < Zogu < Zhiti"},
		{"en", "Čadež = Cadez < Chekhov = Чехов < Cvek < Đak < Dvor"},
		{"sv", "Zorn < Åberg < Älv < Öst"},
	} {
		f := filing(t, c.locale)
		for i, group := range strings.Split(c.order, " < ") {
			alike := strings.Split(group, " = ")
			key := f.AppendKey(nil, alike[0])
			for _, other := range alike[1:] {
				if !bytes.Equal(key, f.AppendKey(nil, other)) {
					t.Errorf("%s: %q and %q file apart", c.locale, alike[0], other)
				}
			}
			if i == 0 {
				continue
			}
			before, _, _ := strings.Cut(strings.Split(c.order, " < ")[i-1], " = ")
			if bytes.Compare(f.AppendKey(nil, before), key) >= 0 {
				t.Errorf("%s: %q does not file before %q", c.locale, before, alike[0])
			}
		}
	}
}

func TestFilingRefusesUnknownLocales(t *testing.T) {
	for _, locale := range []string{"", "slovene!", "xx", "und", "ja"} {
		if _, err := NewFiling(locale); err == nil || !strings.Contains(err.Error(), locale) {
			t.Errorf("NewFiling(%q): error %v", locale, err)
		}
	}
}

func BenchmarkFilingKey(b *testing.B) {
	f := filing(b, "sl")
	b.ReportAllocs()
	var key []byte
	for b.Loop() {
		key = f.AppendKey(key[:0], "Prešeren, France, 1800-1849")
	}
}
