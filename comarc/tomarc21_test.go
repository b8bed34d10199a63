package comarc_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/internal/demo"
	"github.com/kazalka/kazalka/internal/testenv"
)

func toMARC21(t *testing.T, r *comarc.Record) *comarc.Record {
	t.Helper()
	converted, err := comarc.ToMARC21(r)
	if err != nil {
		t.Fatal(err)
	}
	return converted
}

func TestFieldsInMARC21(t *testing.T) {
	const person = "200 #1 $aBor | "
	for _, c := range []struct{ from, want string }{
		{"200 #1 $7ba$aBor$bMatej$f1913-1993", "100 1# $aBor, Matej,$d1913-1993"},
		{"200 #0 $aJanez Pavel$dII$cpapež$f1920-2005", "100 0# $aJanez Pavel$bII,$cpapež,$d1920-2005"},
		{"200 #1 $aEliot,$bT. S.$gThomas Stearns", "100 1# $aEliot, T. S.$q(Thomas Stearns)"},
		{"210 02 $aPomorski muzej$cKotor$bKnjižnica", "110 2# $aPomorski muzej (Kotor).$bKnjižnica"},
		{"210 01 $aSlovenija$bSlovenska vojska", "110 1# $aSlovenija.$bSlovenska vojska"},
		{"210 12 $aOrtopedski dnevi$d19$f2001$eLjubljana", "111 2# $aOrtopedski dnevi$n(19 :$d2001 :$cLjubljana)"},
		{"215 ## $aBled$xZgodovina$z20. st.", "151 ## $aBled$xZgodovina$y20. st."},
		{"220 ## $aHabsburžani$cvladarska rodbina$f1273-1918", "100 3# $aHabsburžani (vladarska rodbina :$d1273-1918)"},
		{"230 ## $a≠The ≠Bible$iGenesis$mslovensko", "130 #4 $aThe Bible.$pGenesis.$lslovensko"},
		{"240 ## $aPrešeren, France, 1800-1849$tPoezije", "100 1# $aPrešeren, France,$d1800-1849.$tPoezije"},
		{"240 ## $aHomer$tIliada", "100 0# $aHomer.$tIliada"},
		{"240 ## $aSlovenska matica$tLetopis", "110 2# $aSlovenska matica.$tLetopis"},
		{"240 ## $1200 1$aBach$bJ. S.$1230  $aSuite$sBWV 1007", "100 1# $aBach, J. S.$tSuite,$nBWV 1007"},
		{"243 #1 $aFrancija$tUstava (1791)", "110 1# $aFrancija.$tUstava (1791)"},
		{"250 ## $nb$aGozdovi$ySlovenija$jAtlasi", "072 #7 $ab$2sgc | 150 ## $aGozdovi$zSlovenija$vAtlasi"},
		{"280 ## $aAtlasi", "155 ## $aAtlasi"},
		{"200 #1 $7ba$aNušić | 200 #1 $7ca$aНушић", "100 1# $aNušić | 700 14 $aНушић"},

		{person + "400 #1 $5f$aPavšič$bVladimir", "400 1# $wr$iReal identity:$aPavšič, Vladimir"},
		{person + "400 #1 $5k0$aKos", "400 1# $wrnna$iName before marriage:$aKos"},
		{person + "400 #1 $0Išči pod$aKos", "400 1# $wi$iIšči pod$aKos"},
		{person + "550 ## $39$5g$aPesniki", "550 ## $wg$aPesniki$09"},
		{person + "500 #1 $39$5z0$aKos | 801 #0 $bSI-MaIIZ", "500 1# $wnnna$aKos$0(SI-MaIIZ)9"},
		{person + "450 ## $2lc$3sh1$5n$aPoets", "450 ## $aPoets | 750 #0 $aPoets$0sh1"},
		{person + "750 ## $2sgce$8eng$aPoets", "750 #7 $aPoets$2sgce"},

		{person + "300 0# $aPesnik | 340 ## $aPartizan", "678 ## $aPartizan | 680 ## $iPesnik"},
		{person + "305 0# $aGlej tudi$bKos, Ana", "663 ## $aGlej tudi$bKos, Ana"},
		{person + "310 1# $aRabi$bKmetijstvo", "260 ## $iRabi$aKmetijstvo"},
		{person + "810 ## $aPesmi$bstr. 3 | 830 ## $aPrvo$aDrugo", "667 ## $aPrvo; Drugo | 670 ## $aPesmi$bstr. 3"},

		{person + "190 11 $a1913$b04$c14 | 191 01 $a199?", "046 ## $f1913-04-14$g199X?$2edtf"},
		{person + "190 10 $a0384", "046 ## $f-0383$2edtf"},
		{"210 02 $aIZUM | 190 11 $a1992", "046 ## $s1992$2edtf"},
		{person + "010 ## $a0000 0001 2103 2683", "024 7# $a0000000121032683$2isni"},
		{person + "035 ## $a(DE-588)118$z(X)1", "035 ## $a(DE-588)118 | 035 ## $z(X)1"},
		{"200 #1 $aBor$r02046", "024 7# $a02046$2researcher"},
		{person + "101 ## $aslv | 102 ## $asvn | 120 ## $ab", "043 ## $csi | 100 1# $aBor | 375 ## $amale | 377 ## $aslv"},
	} {
		got := written(toMARC21(t, record(t, inCOMARC+c.from)).Fields...)
		if !strings.Contains(got+" | ", c.want+" | ") {
			t.Errorf("%s\n got %s\nwant %s", c.from, got, c.want)
		}
	}
}

func TestCodesInMARC21(t *testing.T) {
	r := toMARC21(t, record(t, inUNIMARC+"100 ## $a19890601cslvy0103    ba0 | 106 ## $a1 | 200 #1 $aBor"))
	expect(t, "leader", r.Leader, "00000nz  a2200000n  4500")
	expect(t, "fields", written(r.Fields...), "001 1 | 008 890601|||a||||ab|n          || aac     | | 040 ## $bslv | 100 1# $aBor")

	split := toMARC21(t, record(t, "000 ## $x1 | 001 ## $ar$bx$x2,3 | 200 #1 $aBor"))
	expect(t, "status", split.Leader[5], 's')
	expect(t, "successors", strings.Join(interpret(t, split).Successors, " "), "2 3")
}

func TestCataloguersNotesStayNonpublicInMARC21(t *testing.T) {
	fields := inCOMARC + "200 #1 $aBor"
	for _, tag := range strings.Fields("810 815 820 822 825 830 835 836 856 915 990") {
		fields += " | " + tag + " ## $aSkrivnost$bSkrivnost$xSkrivnost"
	}
	converted := toMARC21(t, record(t, fields))
	if all, public := written(converted.Fields...), written(converted.Public().Fields...); !strings.Contains(all, "Skrivnost") || strings.Contains(public, "Skrivnost") {
		t.Errorf("converted to %s\nof which is public %s", all, public)
	}
}

func TestTheDemoSaysTheSameInMARC21(t *testing.T) {
	for _, db := range demo.Databases() {
		for _, r := range testenv.Records(t, db.Text) {
			saysTheSameInMARC21(t, r)
		}
	}
}

// saysTheSameInMARC21 checks a sound record against the reader of MARC 21.
func saysTheSameInMARC21(t *testing.T, r *comarc.Record) {
	t.Helper()
	was, is := interpret(t, r), interpret(t, toMARC21(t, r))
	expect(t, "format", is.Format, comarc.MARC21)
	expect(t, "heading", is.Heading(), was.Heading())
	expect(t, was.ID+": status", is.Status, was.Status)
	expect(t, was.ID+": dates", [2]comarc.Date{is.Birth, is.Death}, [2]comarc.Date{was.Birth, was.Death})
	expect(t, was.ID+": notes", len(is.Notes), len(was.Notes))
	for _, p := range was.AccessPoints {
		if !slices.ContainsFunc(is.AccessPoints, func(q comarc.AccessPoint) bool {
			return q.Text == p.Text && (q.Role == p.Role || p.Role == comarc.Preferred) && (p.Role != comarc.Related || q.Link == p.Link)
		}) {
			t.Errorf("%s: the %s form %q is lost in %q", was.ID, p.Role, p.Text, is.Display(comarc.English))
		}
	}
	for _, id := range was.Identifiers {
		if !slices.ContainsFunc(is.Identifiers, func(other comarc.Identifier) bool { return other.Value == id.Value }) {
			t.Errorf("%s: the identifier %v is not among %v", was.ID, id, is.Identifiers)
		}
	}
}
