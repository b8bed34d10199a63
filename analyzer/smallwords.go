package analyzer

import "strings"

var particles = setOf(`
	von vom zu zum zur und der den dem van ten ter te het op af av
	de du des d la le les l del della delle dello dei degli di da dal dalla do dos das los las y e et
	of the al el ul ibn bin bint ben abu pl`)

var stopwords = setOf(`
	a ali brez do h in iz k med na nad o ob od oz oziroma pa po pod pred pri proti s ter v z za zaradi
	an and at by for from into of on or the to with`)

// IsParticle reports whether a folded word is one that people add to a name or
// leave out of it at will, such as von, de or al.
func IsParticle(folded string) bool { return len(folded) <= 5 && particles[folded] }

// IsStopword reports whether a folded word is a Slovene or English preposition,
// conjunction or article.
func IsStopword(folded string) bool { return len(folded) <= 7 && stopwords[folded] }

func setOf(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}
