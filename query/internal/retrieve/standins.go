package retrieve

import (
	"cmp"
	"math/bits"
	"slices"
	"strings"

	"github.com/kazalka/kazalka/analyzer"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/likeness"
)

const (
	// sameForename is the distance within which a Cyrillic word is taken for a
	// forename in Latin script, and so for that name's other forms.
	sameForename = 0.15
	// maxCompletions is how many words an unfinished or cut one stands for, and
	// maxSounded how many it is compared with by sound.
	maxCompletions = 200
	maxSounded     = 6000
	// longName is the number of words from which a name can spare a misspelled one.
	longName = 5
)

// sought is a word of the query, with the file's terms that could stand for it.
type sought struct {
	*likeness.Token
	place  int
	rarity float32
	// frequency counts the headings that have a finished word, if it stands beside others.
	frequency int
	// acronym is the word's letters, if they may be initials.
	acronym index.Initials
	// standIns are distinct and closest first, whenever they are looked up.
	standIns []standIn
	choices  []index.Choice
	// slipped and sounded are set once slips, and sounds, have been tried.
	slipped, sounded bool
}

// isCommon leaves out Cyrillic words, which a Latin file may hold by another sound.
func (w *sought) isCommon() bool { return w.frequency >= commonCount && !w.Cyrillic }

func (w *sought) isTrusted(p pass) bool {
	return w.frequency >= p.trusted && (!p.sounds || !w.Cyrillic)
}

type standIn struct {
	term    string
	cost    float32
	way     likeness.Kind
	digest  index.Digest
	initial index.Initials
}

func (w *sought) add(term string, way likeness.Kind, amount float32) {
	w.standIns = append(w.standIns, standIn{term: term, cost: -likeness.General[way].Of(amount), way: way})
}

// mayBeAmong reports whether a name has the word's initial, besides those of the words found.
func (w *sought) mayBeAmong(initials, found index.Initials) bool {
	return initials.Has(found.With(w.Folded)&^found | index.Initials(0).With(w.Folded))
}

// addForms adds the stand-ins that take no search among the file's words.
func (n *Near) addForms(w *sought, languages []string) {
	w.add(w.Folded, likeness.Exact, 0)
	w.add(w.Alt, likeness.Diacritics, 0)
	w.add(w.Elided, likeness.Elision, 0)
	n.addRespacings(w)
	if number := w.Number(); number != 0 && !w.IsYear() {
		for _, term := range analyzer.NumberForms(number) {
			w.add(term, likeness.Numeral, 0)
		}
	}
	if w.Is(likeness.Unfinished) && !w.Letter {
		n.addCompletions(w, w.Folded, likeness.Prefix)
	}
	if w.Letter || w.IsLiteral() {
		return
	}
	if w.Is(likeness.Dotted) && len(w.Folded) > 1 {
		n.addCompletions(w, w.Folded, likeness.Abbreviation)
	}
	for _, root := range analyzer.Expansions(w.Folded) {
		n.addCompletions(w, root, likeness.Abbreviation)
	}
	inflect(n.reader, w.Word, languages)
	for _, form := range w.Forms {
		w.add(form.Folded, likeness.Inflection, form.Cost)
	}
	w.Bases = analyzer.Bases(w.Word.Word)
	for _, base := range w.Bases {
		w.add(base.Folded, likeness.Adjective, base.Cost)
	}
	for _, meaning := range w.Meanings() {
		w.add(likeness.MeaningTerm(meaning), likeness.Translation, 0)
	}
	// The rarer a root, the likelier that a word with it is a relative.
	w.add(likeness.RootTerm(w.Root(), likeness.LongRoot), likeness.Derivation, 0.15)
	w.add(likeness.RootTerm(w.Root(), likeness.ShortRoot), likeness.Derivation, 0.45)
	if n.translated {
		n.addEquivalents(w)
	}
	for _, root := range slices.Concat(w.Synonyms(), w.Equivalents) {
		root = analyzer.Borrowed(root)
		w.add(cmp.Or(likeness.RootTerm(root, likeness.LongRoot), likeness.RootTerm(root, likeness.ShortRoot), root), likeness.Synonym, 0)
	}
}

// widen adds the stand-ins that a pass asks for, and puts all in order.
func (n *Near) widen(w *sought, p pass) {
	// In a long name, a word that the file or the dictionary has is spelled right.
	known := len(n.words) >= longName && (w.Frequency(n.reader) > 0 || len(w.Meanings()) > 0)
	if !w.Letter && !w.IsLiteral() && !known && !w.isTrusted(p) {
		if !w.slipped {
			n.addSlips(w)
		}
		if p.sounds && !w.sounded {
			n.addSounds(w, w.Sound().Keys(), p)
			for _, form := range w.Forenames() {
				w.add(form, likeness.ForenameForm, 0.5)
			}
		}
		if w.slipped, w.sounded = true, p.sounds; p.wide && w.frequency == 0 && len(n.words) < longName {
			n.addSounds(w, nearKeys(w.Sound().Keys()), p)
		}
	}

	n.putInOrder(w)
}

// putInOrder leaves the closest stand-ins that the file may hold, each once.
func (n *Near) putInOrder(w *sought) {
	slices.SortFunc(w.standIns, func(s, t standIn) int {
		if s.cost != t.cost {
			return cmp.Compare(s.cost, t.cost)
		}
		return strings.Compare(s.term, t.term)
	})
	kept := w.standIns[:0]
	for _, s := range w.standIns {
		if s.term == "" || s.way > likeness.Prefix && !n.mayHold(s.term) {
			continue
		}
		s.digest, s.initial = index.Digest(0).With(s.term), index.Initials(0).With(s.term)
		if !slices.ContainsFunc(kept, func(t standIn) bool { return t.digest == s.digest && t.term == s.term }) {
			if kept = append(kept, s); len(kept) == w.room(passes[len(passes)-1]) {
				break
			}
		}
	}
	w.standIns = kept
}

// room is how many of the word's stand-ins a pass looks up.
func (w *sought) room(p pass) int {
	if w.Is(likeness.Unfinished) {
		return 4 * p.standIns
	}
	return p.standIns
}

func (n *Near) mayHold(term string) bool {
	if likeness.IsDerivedTerm(term) {
		return n.reader.Frequency(term) > 0
	}
	return n.reader.MayHold([]byte(term))
}

func nearKeys(keys []string) (near []string) {
	for _, key := range keys {
		near = append(near, analyzer.NearKeys(key)...)
	}
	slices.Sort(near)
	return slices.DeleteFunc(slices.Compact(near), func(key string) bool { return slices.Contains(keys, key) })
}

func (n *Near) addCompletions(w *sought, start string, way likeness.Kind) {
	for _, field := range NameFields {
		terms, _ := n.reader.Terms(field, start, maxCompletions)
		for _, term := range terms {
			w.add(term, way, 0)
		}
	}
}

// addRespacings adds the word joined to its neighbours, and split in two.
func (n *Near) addRespacings(w *sought) {
	tokens := n.typed.Tokens
	for first := max(0, w.place-2); first <= w.place; first++ {
		joined := ""
		for last := first; last < min(first+3, len(tokens)); last++ {
			if joined += tokens[last].Folded; last >= w.place && last > first {
				w.add(joined, likeness.Spacing, 0)
			}
		}
	}
	for cut := 1; cut < len(w.Folded)-1; cut++ {
		left, right := w.Folded[:cut], w.Folded[cut:]
		particles := isParticles(left)
		if len(left) > len(right) && !particles {
			left, right = right, left
		}
		if len(right) >= 3 && n.mayHold(right) && (particles || n.mayHold(left)) {
			// Half a word is weak evidence, until the other half is seen beside it.
			w.add(right, likeness.Typo, 1.3)
		}
	}
}

// isParticles reports whether a text is one particle or two, as the start of Vandenbroek is.
func isParticles(text string) bool {
	for cut := 2; cut < len(text)-1; cut++ {
		if analyzer.IsParticle(text[:cut]) && analyzer.IsParticle(text[cut:]) {
			return true
		}
	}
	return analyzer.IsParticle(text)
}

// addSlips adds the file's words that are one slip of the keyboard away.
func (n *Near) addSlips(w *sought) {
	word := w.Folded
	if likeness.Slips(word) == 0 || len(word) > 40 {
		return
	}
	buffer := make([]byte, 0, 48)
	try := func(respelled []byte) {
		if n.reader.MayHold(respelled) {
			w.add(string(respelled), likeness.Typo, 0.7)
		}
	}
	everyLetter := func(respelled []byte, at int) {
		for letters := n.reader.MayHoldAt(respelled, at); letters != 0; letters &= letters - 1 {
			respelled[at] = 'a' + byte(bits.TrailingZeros32(letters))
			w.add(string(respelled), likeness.Typo, 0.7)
		}
	}
	for at := 0; at <= len(word); at++ {
		everyLetter(append(append(append(buffer, word[:at]...), 0), word[at:]...), at)
		if at < len(word) {
			everyLetter(append(buffer, word...), at)
			try(append(append(buffer, word[:at]...), word[at+1:]...))
		}
		if at+1 < len(word) {
			try(append(append(append(buffer, word[:at]...), word[at+1], word[at]), word[at+2:]...))
		}
	}
}

// addSounds adds the file's words that have one of some sound keys and sound
// like the word, or begin so if it is unfinished.
func (n *Near) addSounds(w *sought, keys []string, p pass) {
	sounding, measure, wanted := n.reader.Sounding, w.Matcher().Distance, w.room(p)
	if w.Is(likeness.Unfinished) {
		sounding, measure = n.reader.SoundingFrom, w.Matcher().Begins
	}
	way := likeness.Spelling
	if w.Cyrillic {
		way = likeness.Transcription
	}
	// The limit tightens as close words are found, which spares most of the work.
	limit, closest, sounded := likeness.Reach(len(w.Folded)), make([]float32, 0, 2*wanted), 0
	for _, key := range keys {
		if w.Is(likeness.Unfinished) && len(key) < 2 {
			continue
		}
		for term, sound := range sounding(key) {
			if sounded++; sounded > maxSounded && w.Is(likeness.Unfinished) {
				return
			}
			distance, ok := measure(sound, limit)
			if !ok {
				continue
			}
			if w.add(term, way, distance*0.75); w.Cyrillic && distance <= sameForename {
				w.Transcribes(term)
			}
			if closest = append(closest, distance); len(closest) == cap(closest) {
				slices.Sort(closest)
				closest = closest[:wanted*3/2]
				limit = closest[len(closest)-1]
			}
		}
	}
}
