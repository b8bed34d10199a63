package comarc

// categories are SGC's subject categories (250 $n), each followed by its
// subcategories (250 $m).
var categories = [...]struct {
	code  string
	label wording
}{
	{"a", wording{"akterji", "agents"}},
	{"a1", wording{"demografske skupine", "demographic groups"}},
	{"a2", wording{"organizacije", "organizations"}},
	{"a3", wording{"organizmi", "organisms"}},
	{"b", wording{"dejanja", "actions"}},
	{"b1", wording{"dejavnosti", "activities"}},
	{"b2", wording{"discipline", "disciplines"}},
	{"b3", wording{"procesi", "processes"}},
	{"c", wording{"stvari", "things"}},
	{"c1", wording{"oblike", "forms"}},
	{"c2", wording{"objekti", "structures"}},
	{"c3", wording{"predmeti", "objects"}},
	{"c4", wording{"prostor", "space"}},
	{"c5", wording{"snovi", "substances"}},
	{"c6", wording{"nesnovna sredstva", "intangible means"}},
	{"d", wording{"čas", "time"}},
	{"d1", wording{"obdobja", "periods"}},
	{"d2", wording{"drugi časovni pojmi", "other concepts of time"}},
}

// Categories lists SGC's category codes, which have one letter, each followed by
// its subcategories, which add a digit.
func Categories() []string {
	codes := make([]string, len(categories))
	for i, c := range categories {
		codes[i] = c.code
	}
	return codes
}

// CategoryLabel names a category or subcategory, or is "" for an unknown code.
func CategoryLabel(code string, lang Lang) string {
	for _, c := range categories {
		if c.code == code {
			return c.label.in(lang)
		}
	}
	return ""
}
