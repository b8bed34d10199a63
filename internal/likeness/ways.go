package likeness

import (
	"slices"
	"strings"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/comarc"
)

// Folding is the way in which two words that fold alike do.
func Folding(x, y *Word) (way Kind, amount float32) {
	switch {
	case x.Written == y.Written:
		return Exact, 0
	case x.Cyrillic == y.Cyrillic:
		return Diacritics, 0
	}
	marksX, _ := x.Marks()
	marksY, _ := y.Marks()
	// One mark is the script's; a second means that the letters differ too.
	differing := marksX ^ marksY
	return Script, one(differing&(differing-1) != 0)
}

// Reach is the greatest distance in sound at which a word of some length may still be another.
func Reach(letters int) float32 { return min(0.55+0.13*float32(letters), 1.9) }

// Slips is how many slips of the keyboard a word may have.
func Slips(folded string) int { return int(one(len(folded) >= 3) + one(len(folded) >= 7)) }

// ways keeps the cheapest way in which two words may be one.
type ways struct {
	table          *Table
	way            Kind
	amount, weight float32
}

func (w *ways) consider(way Kind, amount float32) {
	if weight := w.table[way].Of(amount); w.way == unlike || weight > w.weight {
		w.way, w.amount, w.weight = way, amount, weight
	}
}

// liken compares the ith word of the first heading with the jth of the second,
// which it does not equal.
func (c *Comparer) liken(i, j int) (Kind, float32) {
	x, y := &c.a.Tokens[i], &c.b.Tokens[j]
	w := ways{table: c.table, way: unlike}
	person, loose := c.model == PersonModel && y.IsName(), c.File != nil
	if y.Elided != "" && (x.Folded == y.Elided || x.Alt == y.Elided) || loose && x.Elided != "" && x.Elided == y.bare() {
		w.consider(Elision, 0)
	}
	if x.Is(Unfinished) && x.Begins(&y.Word.Word) {
		w.consider(Prefix, 0)
	} else if x.Letter && person && x.Folded[0] == y.Folded[0] && (c.a.Typed || x.Part == y.Part && x.Part != comarc.Subordinate) {
		w.consider(Initial, one(!strings.HasPrefix(y.Written, x.Written))/8)
	}
	w.inflected(Inflection, x.Forms, y)
	if !loose {
		return w.way, w.amount
	}
	if n := c.a.number(i, c.model); n != 0 {
		if n == c.b.number(j, c.model) {
			w.consider(Numeral, 0)
		}
		if c.b.number(j, c.model) != 0 {
			return w.way, w.amount
		}
	}
	if x.IsLiteral() || y.IsLiteral() || y.Part == comarc.Dates {
		return w.way, w.amount
	}
	if person && w.way == Inflection && slices.ContainsFunc(x.Bases, func(base analyzer.Inflection) bool { return base.Folded == y.Folded }) {
		w.way = unlike // a possessive is listed among a name's forms, but says more
	}
	w.inflected(Adjective, x.Bases, y)
	if person {
		c.likenNames(&w, x, y)
	} else {
		c.likenWords(&w, x, y)
	}
	return w.way, w.amount
}

func (w *ways) inflected(way Kind, forms []analyzer.Inflection, y *Token) {
	for _, form := range forms {
		if form.Folded == y.Folded || form.Folded == y.Alt {
			w.consider(way, form.Cost)
		}
	}
}

// likenNames compares words of personal names.
func (c *Comparer) likenNames(w *ways, x, y *Token) {
	// People vary their forenames far more than their surnames.
	forename := y.Part != comarc.EntryElement && (c.a.Typed || x.Part == y.Part)
	if forename || c.a.Typed {
		w.initial(HeldInitial, y, x)
	}
	if forename {
		w.initial(Initial, x, y)
	}
	if x.Letter || y.Letter {
		return
	}
	if x.Cyrillic == y.Cyrillic && isFeminine(x.Folded, y.Folded) && !c.a.Typed && !slices.Contains(x.Forenames(), y.Folded) {
		w.consider(Feminine, 0)
		return
	}
	distance := c.spelled(w, x, y, 1)
	switch {
	case (forename || c.a.Typed) && (slices.Contains(x.Forenames(), y.Folded) || y.Alt != "" && slices.Contains(x.Forenames(), y.Alt)):
		w.consider(ForenameForm, min(distance, 1))
	case forename && (isClipping(x.Folded, y.Folded) || isClipping(y.Folded, x.Folded)):
		w.consider(Clipping, 0)
	case forename && c.a.Typed && len(x.Folded) > 2 && strings.HasPrefix(y.Root(), x.Root()[:min(2, len(x.Root()))]):
		w.consider(Onset, 0)
	}
}

// initial considers that one token is the other cut short, even in another
// script or spelling, as Yu. is of Юрий, and V. of Wladimir.
func (w *ways) initial(way Kind, short, long *Token) {
	switch {
	case !short.Letter && !short.Is(Dotted):
	case short.Begins(&long.Word.Word):
		w.consider(way, 0)
	case len(short.Folded) > 3 || long.Letter && short.Cyrillic == long.Cyrillic:
	case contracts(short.Folded, long.Folded):
		w.consider(way, 1)
	default:
		if _, ok := matcherOf(short).Begins(long.Sound(), 0.12); ok {
			w.consider(way, 1)
		}
	}
}

// matcherOf spares a shared word being written to.
func matcherOf(t *Token) *analyzer.Matcher {
	if t.matcher != nil {
		return t.matcher
	}
	return analyzer.NewMatcher(t.Sound())
}

// spelled considers slips and sounds, within a share of the usual reach. It
// returns the distance in sound, or 1.
func (c *Comparer) spelled(w *ways, x, y *Token, share float32) (distance float32) {
	way, reach := Transcription, share*Reach(max(len(x.Folded), len(y.Folded)))
	if x.Cyrillic == y.Cyrillic {
		// Only another script explains a very different spelling.
		way, reach = Spelling, reach*0.8
		if slips, ok := slipsBetween(x, y.Folded); ok {
			w.consider(Typo, slips)
		}
	}
	ok := false
	switch {
	case x.Is(Unfinished):
		distance, ok = x.Matcher().Begins(y.Sound(), reach*Reach(len(x.Folded))/Reach(max(len(x.Folded), len(y.Folded))))
	case c.a.Typed:
		distance, ok = x.Matcher().Distance(y.Sound(), reach)
	case max(len(x.Folded), len(y.Folded)) <= 2*min(len(x.Folded), len(y.Folded))+2:
		distance = analyzer.Distance(x.Sound(), y.Sound())
		ok = distance <= reach
	}
	if !ok {
		return 1
	}
	w.consider(way, distance)
	return distance
}

// slipsBetween allows that the first letter is the one least often mistyped,
// and that letters are more often dropped than replaced.
func slipsBetween(x *Token, meant string) (amount float32, ok bool) {
	allowed := Slips(x.Folded)
	slips := analyzer.Typos(x.Folded, meant, allowed)
	for end := len(x.Folded) - 1; x.Is(Unfinished) && end > 1 && end <= min(len(x.Folded)+1, len(meant)); end++ {
		slips = min(slips, analyzer.Typos(x.Folded, meant[:end], allowed))
	}
	return float32(slips*slips+slips)/2 + 0.3*one(x.Folded[0] != meant[0]) - 0.08*one(len(x.Folded) < len(meant)), slips <= allowed
}

// likenWords compares words of any other heading.
func (c *Comparer) likenWords(w *ways, x, y *Token) {
	w.abbreviation(x, y)
	w.abbreviation(y, x)
	if x.Letter || y.Letter || x.IsSmall() || y.IsSmall() || negates(x.Word, y.Word) {
		return
	}
	if sharesMeaning(x.Word, y.Word) {
		w.consider(Translation, one(len(x.Meanings())+len(y.Meanings()) > 2))
	}
	if hasRoot(y.Folded, x.Synonyms()) || hasRoot(y.Folded, x.Equivalents) {
		w.consider(Synonym, 0)
	}
	if rest, ok := rootRest(x.Root(), y.Root(), x.Is(Unfinished)); ok {
		if x.Stem() == y.Stem() {
			w.consider(Inflection, 0.5)
		}
		w.consider(Cognate, rest)
		if rest, ok := rootRest(x.bare(), y.bare(), x.Is(Unfinished)); ok && x.Cyrillic == y.Cyrillic {
			w.consider(Derivation, rest)
		}
	}
	// Acronyms are not misspelled, and only names are spelled by ear.
	if (!x.Is(Capitals) || !y.Is(Capitals)) && (w.way == unlike || w.weight < c.table[Spelling].Base) {
		c.spelled(w, x, y, [models]float32{BodyModel: 0.6, TermModel: 0.3}[c.model])
	}
}

func (w *ways) abbreviation(short, long *Token) {
	if len(short.Folded) >= len(long.Folded) || long.IsSmall() {
		return
	}
	if len(short.Folded) <= 4 && hasRoot(long.Folded, analyzer.Expansions(short.Folded)) || short.Is(Dotted) && short.Begins(&long.Word.Word) {
		w.consider(Abbreviation, 0)
	} else if short.Is(Dotted) && contracts(short.Folded, long.Folded) {
		w.consider(Abbreviation, 1)
	}
}

// rootRest is the share of two words that is not their common beginning. The
// greater it is, the likelier that the beginning is chance.
func rootRest(a, b string, unfinished bool) (rest float32, ok bool) {
	shared, letters := sharedStart(a, b), len(a)+len(b)
	if unfinished {
		letters = min(letters, 2*len(a)+2)
	}
	rest = 1 - float32(2*shared)/float32(letters)
	return rest, shared >= ShortRoot && rest <= 0.55
}

func sharedStart(a, b string) (letters int) {
	for letters < min(len(a), len(b)) && a[letters] == b[letters] {
		letters++
	}
	return letters
}

// hasRoot reports whether a word is one of some roots with an ending or a short suffix.
func hasRoot(folded string, roots []string) bool {
	return slices.ContainsFunc(roots, func(root string) bool { return len(folded)-len(root) <= 4 && strings.HasPrefix(folded, root) })
}

// negates reports whether one word is the other with a prefix that denies it.
func negates(x, y *Word) bool {
	if len(x.Folded) < len(y.Folded) {
		x, y = y, x
	}
	prefix, ok := strings.CutSuffix(x.Folded, y.Folded)
	return ok && len(y.Folded) > 3 && analyzer.ClassOf(prefix)&analyzer.Negation != 0
}

// contracts reports whether an abbreviation keeps a word's first and last
// letters and some between, as Dept. and Wm. do.
func contracts(short, long string) bool {
	if len(short) < 2 || len(short) >= len(long) || short[0] != long[0] || short[len(short)-1] != long[len(long)-1] {
		return false
	}
	for i := range len(short) {
		at := strings.IndexByte(long, short[i])
		if at < 0 {
			return false
		}
		long = long[at+1:]
	}
	return true
}

// isFeminine reports whether one word is the other with the ending that makes
// Ivana of Ivan and Petrova of Petrov.
func isFeminine(a, b string) bool {
	if !strings.HasSuffix(a, "a") {
		a, b = b, a
	}
	stem, ok := strings.CutSuffix(a, "a")
	return ok && (stem == b || stem == strings.TrimSuffix(b, "o") || stem == strings.TrimSuffix(b, "i") && strings.HasSuffix(stem, "sk"))
}

// isClipping reports whether one forename is another cut short, as Sig is Sigmund and Cesco is Francesco.
func isClipping(short, long string) bool {
	return len(long)-len(short) >= 2 && (strings.HasPrefix(long, short) || len(short) > 3 && strings.HasSuffix(long, short))
}

func one(set bool) float32 {
	if set {
		return 1
	}
	return 0
}

// Fits reports whether a held word is the typed one, or one that it is the beginning of.
func (t Token) Fits(held Token) bool {
	return t.Equals(&held.Word.Word) || t.Is(Unfinished) && t.Begins(&held.Word.Word)
}

// InText is the way in which a typed word is a word of running text, if it is.
func InText(t *Token, word analyzer.Word) (way Kind, ok bool) {
	switch w := NewWord(word); {
	case t.Equals(&word):
		way, _ = Folding(t.Word, &w)
		return way, true
	case t.Is(Unfinished) && t.Begins(&word):
		return Prefix, true
	default:
		return Inflection, t.Folded[0] == w.Folded[0] && t.Stem() == w.Stem()
	}
}
