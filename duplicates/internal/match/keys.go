package match

import (
	"iter"
	"slices"
)

// leading yields the first few tokens with a role.
func (n *name) leading(r role) iter.Seq[token] {
	return func(yield func(token) bool) {
		count := 0
		for _, t := range n.tokens {
			if t.role != r {
				continue
			}
			if count++; count > keyWords || !yield(t) {
				return
			}
		}
	}
}

// cross appends a key for each of one list with each of another, in either order.
func cross(keys, first, second []hash) []hash {
	for _, a := range first {
		for _, b := range second {
			keys = append(keys, min(a, b).with(max(a, b)))
		}
	}
	return keys
}

// wholeName finds names with the same words, in either folding, and names that
// are spaced differently.
func wholeName(keys []hash, _ *profile, n *name) []hash {
	var plain, alt hash
	joined := ""
	for _, t := range n.tokens {
		if t.role <= forename {
			plain, alt, joined = plain+t.plain, alt+t.alt, joined+t.Folded
		}
	}
	return append(keys, plain, alt, hashOf(joined))
}

func identifierKeys(keys []hash, p *profile, _ *name) []hash {
	for _, id := range p.identifiers() {
		keys = append(keys, id.key)
	}
	return keys
}

// years returns a key for each date that is known to the year.
func (p *profile) years() []hash {
	var years []hash
	if p.birth.known && p.birth.first == p.birth.last {
		years = append(years, hashOf("born").with(hash(p.birth.first)))
	}
	if p.death.known && p.death.first == p.death.last {
		years = append(years, hashOf("died").with(hash(p.death.first)))
	}
	return years
}

// datedName finds the one duplicate among hundreds of namesakes.
func datedName(keys []hash, p *profile, n *name) []hash {
	return cross(keys, p.years(), []hash{n.bag(n.having(entry, forename))})
}

// soundPairs finds a surname and a forename that sound alike, swapped or not.
func soundPairs(keys []hash, _ *profile, n *name) []hash {
	for s := range n.leading(entry) {
		for f := range n.leading(forename) {
			keys = cross(keys, s.skeletons, f.skeletons)
		}
	}
	// The first part of a double surname often strays among the forenames.
	if forenames := n.having(forename); forenames.size() > 1 {
		for later := range n.leading(forename) {
			if first := n.tokens[forenames.first()]; later.start > first.start {
				keys = cross(keys, first.skeletons, later.skeletons)
			}
		}
	}
	return keys
}

// surnameOpening finds surnames whose endings are spelled but not spoken.
func surnameOpening(keys []hash, p *profile, n *name) []hash {
	for s := range n.leading(entry) {
		for f := range n.leading(forename) {
			keys = cross(keys, s.openings, f.skeletons)
			break
		}
		keys = cross(keys, s.openings, p.years())
	}
	return keys
}

// clippedSurname lets one consonant of the surname be added, lost or replaced.
func clippedSurname(keys []hash, _ *profile, n *name) []hash {
	for s := range n.leading(entry) {
		for f := range n.leading(forename) {
			keys = cross(cross(keys, s.clipped, f.skeletons), s.skeletons, f.skeletons)
			break
		}
	}
	return keys
}

func surnameAndInitial(keys []hash, _ *profile, n *name) []hash {
	for s := range n.leading(entry) {
		for f := range n.leading(forename) {
			keys = cross(cross(keys, s.skeletons, f.onsets), []hash{s.plain, s.alt}, f.onsets)
			break
		}
	}
	return keys
}

// surnameAndForenameForms finds Janez under Johann, and longer names under shorter.
func surnameAndForenameForms(keys []hash, _ *profile, n *name) []hash {
	for s := range n.leading(entry) {
		for f := range n.leading(forename) {
			keys = cross(keys, []hash{s.plain, s.alt}, []hash{f.plain, f.alt})
			if len(f.forenames) > 0 {
				keys = cross(keys, []hash{s.plain, s.alt}, []hash{min(f.plain, slices.Min(f.forenames))})
			}
		}
	}
	return keys
}

func surnameAlone(keys []hash, _ *profile, n *name) []hash {
	for s := range n.leading(entry) {
		keys = append(append(keys, s.skeletons...), s.plain, s.alt)
	}
	return keys
}

// yearAndWord finds people of one year of whose names only one word sounds alike.
func yearAndWord(keys []hash, p *profile, n *name) []hash {
	years := p.years()
	for _, r := range []role{entry, forename} {
		for t := range n.leading(r) {
			keys = cross(keys, years, t.skeletons)
		}
	}
	return keys
}

// wholePhrase finds equal words, with and without qualifiers and spaces.
func wholePhrase(keys []hash, _ *profile, n *name) []hash {
	var alt hash
	joined := ""
	for _, t := range n.tokens {
		alt, joined = alt+t.alt, joined+t.Folded
	}
	return append(keys, n.bag(allWords), alt, hashOf(joined), n.bag(n.having(entry, subordinate)))
}

// stemmedPhrase finds words in other inflections, and in another script.
func stemmedPhrase(keys []hash, _ *profile, n *name) []hash {
	var stems, sounds hash
	for _, t := range n.tokens {
		if t.role != entry && t.role != subordinate {
			continue
		}
		if stems += t.stem; len(t.skeletons) > 0 {
			sounds += t.skeletons[0]
		}
	}
	return append(keys, stems, sounds)
}

// allButOneWord lets one word be misspelled, abbreviated or missing. A heading
// of one word may lose a consonant instead.
func allButOneWord(keys []hash, _ *profile, n *name) []hash {
	words := n.having(entry, subordinate)
	if words.size() == 1 {
		only := n.tokens[words.first()]
		return append(append(keys, only.skeletons...), only.clipped...)
	}
	whole := n.bag(words)
	for i, t := range n.tokens {
		if words.has(i) {
			keys = append(keys, whole-t.plain)
		}
	}
	return append(keys, whole)
}

// phraseInitials lets all words but one be abbreviated.
func phraseInitials(keys []hash, _ *profile, n *name) []hash {
	var initials hash
	for _, t := range n.tokens {
		initials += t.onsets[0]
	}
	for _, t := range n.tokens {
		keys = append(keys, initials.with(t.plain))
	}
	return append(keys, initials)
}

// adjacentWords finds a body by any rare stretch of its name.
func adjacentWords(keys []hash, p *profile, n *name) []hash {
	if isTerm(p.entity) {
		return keys
	}
	last := n.tokens[len(n.tokens)-1]
	for i, t := range n.tokens[1:] {
		keys = append(keys, n.tokens[i].stem.with(t.stem))
	}
	return append(keys, last.stem)
}
