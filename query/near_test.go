package query_test

import (
	"fmt"
	"testing"
)

func TestNearNames(t *testing.T) {
	f := newFile(t,
		"lord: 200 #1 $aЛорд$bМайкл", "ford: 200 #1 $aFord$bMichael",
		"hardy: 200 #1 $aHardy$bDick", "wagner: 200 #1 $aWagner$bRichard",
		"ivanov: 200 #1 $aIvanov$bI\ufe20U\ufe21riĭ", "lebedev: 200 #1 $aLebedev$bV. V.",
		"rakar: 200 #1 $aRakar$bKsenija", "dolar: 200 #1 $aDolar$bEdolphus",
		"martin: 200 #1 $aMartin$bViktor", "viktor: 200 #1 $aViktor$bMartin",
		"zorc: 200 #1 $aZorc$bAna", "zorec: 200 #1 $aZorič$bAna",
		"les: 200 #1 $aLeš$bBruno", "agnola: 200 #1 $aAgnola$bPia",
	)
	f.finds(map[string]string{
		"Michael Lord":      "lord …",  // another script explains more than a slip in the first letter
		"Харди, Ричард":     "hardy",   // a forename's short form, across scripts
		"Ivanov, Yu.":       "ivanov",  // an initial in another romanization
		"Lebedew, Wladimir": "lebedev", // the same, in the heading
		"Rakar, Ksen.":      "rakar",   // an abbreviation
		"Edo Dolar":         "dolar",   // a clipped forename
		"Wiktor Martin":     "martin viktor",
		"Martin, Wiktor":    "martin viktor",
		"Wiktor, Martin":    "viktor martin",
		"Ana Zoič":          "zorec …", // a dropped letter before a wrong one
		"Pia Dell'Agnola":   "agnola",
		"Bruno Parovel":     "", // Leš is no particle here
	})
}

func TestAWordAnswersOnlyOneOfTwoAlike(t *testing.T) {
	records := []string{"davis: 200 #1 $aDavis$bDavid", "twice: 200 #1 $aKlemen$bKlemen"}
	for n := range 100 {
		surname := "Z" + string(rune('a'+n/10)) + "x" + string(rune('a'+n%10))
		records = append(records, fmt.Sprintf("d%d: 200 #1 $a%s$bDavid", n, surname))
	}
	newFile(t, records...).finds(map[string]string{"Дэвид Дэвис": "davis", "Klemen Kleen": "twice"})
}

func TestRewordedSubjects(t *testing.T) {
	f := newFile(t,
		"law: 250 ## $aZakonodaja", "water-law: 250 ## $aZakonodaja o vodotokih",
		"crisis: 250 ## $aGospodarske krize", "midlife: 250 ## $aKrize srednjih let",
		"bees: 250 ## $aČebelarstvo", "butter: 250 ## $aMaslo | 750 ## $8eng$aButter",
		"heart: 250 ## $aBolezni srca | 750 ## $8eng$aCardiovascular diseases", "lungs: 250 ## $aBolezni pljuč",
		"birds: 250 ## $aVarstvo ptic", "wild-birds: 250 ## $aZaščita divjih ptic",
		"glass: 250 ## $aSteklarski obrati", "metal: 250 ## $aKovinska industrija", "wood: 250 ## $aLesna industrija",
		"paper: 250 ## $aPapirna industrija", "arms: 250 ## $aVojaška industrija", "shoes: 250 ## $aObutvena industrija",
	)
	f.finds(map[string]string{
		"vodotočna zakonodaja":     "water-law …", // the same root
		"čebelarjenje":             "bees",
		"ekonomska kriza":          "crisis …", // a borrowed word for the native one
		"varstvo/zaščita ptic":     "birds …",  // alternatives
		"steklarska industrija":    "glass …",  // the rarer word counts for more
		"kardiovaskularne bolezni": "heart …",  // the English equivalent of a borrowed word
		"baterija":                 "",         // subjects are not spelled by ear
	})
}
