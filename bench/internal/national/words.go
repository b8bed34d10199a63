package national

import (
	"math/rand/v2"
	"strings"
	"unicode"
	"unicode/utf8"
)

// tongue makes words from syllables. A repeated piece is that much likelier.
type tongue struct{ onsets, vowels, codas, endings []string }

func newTongue(onsets, vowels, codas, endings string) tongue {
	pieces := func(list string) []string { return strings.Split(list, ",") }
	return tongue{pieces(onsets), pieces(vowels), pieces(codas), pieces(endings)}
}

const (
	slavicOnsets = "b,b,br,bl,c,č,d,dr,f,g,gr,gl,h,hr,j,j,k,k,k,kr,kl,l,l,m,m,m,n,p,p,pr,pl,r,r,s,st,sl,š,št,t,tr,v,v,z,ž"
	slavicVowels = "a,a,a,e,e,i,i,o,o,o,u"
	slavicCodas  = "b,č,d,g,h,j,k,l,l,m,n,n,p,r,r,s,š,t,v,z,ž,nk,st,lj,nj,rn"
)

// vocabulary is every kind of word in a file.
type vocabulary struct {
	surnames, foreignSurnames, forenames, towns, nouns, adjectives tongue
	commonForenames, bodies, trades                                []string
	toCyrillic, toPlain                                            *strings.Replacer
}

func newVocabulary() vocabulary {
	slavic := func(endings string) tongue { return newTongue(slavicOnsets, slavicVowels, slavicCodas, endings) }
	return vocabulary{
		surnames: slavic(",,,ič,ič,ar,ar,ec,ak,nik,šek,an,ovič,ović,ić,elj,ko,in,ski,a"),
		foreignSurnames: newTongue("b,br,ch,d,f,g,h,k,l,m,p,r,s,sch,sh,st,t,th,w,w", "a,a,e,e,i,o,u,ei,ou,ü,é,y",
			"ck,ff,ll,m,nd,ng,r,rd,s,tt,tz,x", ",,er,er,son,mann,ley,ini,ez,berg,ton,ier"),
		forenames:  slavic(",a,a,o,ka,ica,an,ina,mir,slav"),
		towns:      slavic("ica,je,ovo,ec,ci,nik"),
		nouns:      slavic("i,e,stvo,ost,anje,ika,ine"),
		adjectives: slavic("ni,ski,ne,ska,ovi"),
		commonForenames: strings.Fields(`Marija Janez Ana Franc Ivan Andrej Maja Marko Irena Jože Mojca Anton Peter Nina
			Matej Barbara Tomaž Nataša Milan Katja Aleš Tanja Luka Petra Boris Eva Miha Vesna Igor Urška Bojan Alenka Rok
			Špela Dušan Tina Gregor Sonja Primož Jelena Zoran Darja Žiga Metka Dragan Helena Uroš Lidija Nikola Polona`),
		bodies: strings.Split("Društvo,Zavod,Osnovna šola,Občina,Knjižnica,Galerija,Inštitut,Muzej,Zveza,Gasilsko društvo", ","),
		trades: strings.Split("Pesnik,Prevajalka,Zdravnik,Zgodovinarka,Inženir strojništva,Učiteljica,Slikar,Pravnica,Skladatelj,Ekonomistka", ","),
		toCyrillic: replacer("lj љ nj њ a а b б c ц č ч ć ћ d д e е f ф g г h х i и j ј k к l л m м n н " +
			"o о p п r р s с š ш t т u у v в z з ž ж"),
		toPlain: replacer("č c ć c š s ž z ü u é e"),
	}
}

func replacer(pairs string) *strings.Replacer { return strings.NewReplacer(strings.Fields(pairs)...) }

// word is the tongue's word of a rank. Rarer words tend to be longer.
func (t tongue) word(rank uint64) string {
	r := rand.New(rand.NewPCG(rank, uint64(len(t.endings))))
	word := pick(r, t.onsets) + pick(r, t.vowels)
	if r.Uint64N(rank+20_000) > 15_000 {
		word += pick(r, t.onsets) + pick(r, t.vowels)
	}
	return capital(word + pick(r, t.codas) + pick(r, t.endings))
}

func (v vocabulary) cyrillic(word string) string {
	return capital(v.toCyrillic.Replace(strings.ToLower(word)))
}

func capital(word string) string {
	first, size := utf8.DecodeRuneInString(word)
	return string(unicode.ToUpper(first)) + word[size:]
}

func pick[T any](r *rand.Rand, from []T) T { return from[r.IntN(len(from))] }

func chance(r *rand.Rand, percent int) bool { return r.IntN(100) < percent }
