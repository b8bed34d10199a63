package comarc

// Categories lists SGC's subject categories (250 $n), which have one letter, each
// followed by its subcategories (250 $m), which add a digit.
func Categories() []string {
	return []string{
		"a", "a1", "a2", "a3",
		"b", "b1", "b2", "b3",
		"c", "c1", "c2", "c3", "c4", "c5", "c6",
		"d", "d1", "d2",
	}
}

// CategoryLabel names a category or subcategory, or is "" for an unknown code.
func CategoryLabel(code string, lang Lang) string { return phrasesIn(lang).categories[code] }
