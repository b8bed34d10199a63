package analyzer

// spellingRules say how letters sound. Each is written
//
//	[after<]letters[>before]=phones
//
// where after and before are sets of which the neighbouring letter must be one:
// V is any vowel, C any consonant, F a front vowel (e, i, y) and # the edge of
// the word. Phones are joined by +. The first rule that fits is taken, and a
// letter that starts no rule is replaced by its folding beforehand.
var spellingRules = []string{
	// Latin vowels
	"ae=ä ai>V=a+j ay>V=a+j ai=AI ay=AI aj>C#=AI aux>#=AU+S aul>dtx=AU+LL au=AU aa=a a=a",
	"eau=o ea=EA ee=EE ei>V=e+j ey>V=e+j ei=EI ey=EI ej>C#=EI eux>#=EU+S eu=EU C<e>#=E C<es>#=E+S gy<er>#=e+R e=e",
	"ier>#=IE+R iers>#=IE+R ie=IE ij>V#=i iy>V#=i ii=i V<i=j #<i>V=j i=i",
	"oe=ö oi>V=o+j oy>V=o+j oi=OI oy=OI oj>C#=OI oo=OO ová>#=Á+W+Á oux>#=OU+S ou=OU o=o",
	"ue=ü u=u",
	"yi>#=i yj>#=i yy>#=i V<y=j y>V=j y=y",
	"ä=ä æ=ä ö=ö ő=ö ø=ö œ=ö ü=ü ű=ü å=o ă=ə ŭ=ə ǎ=ə ı=ə ë=e ə=ä é=e è=e ě=j+e ï=i á=a ĭ=j ą=o+n ę=e+n",
	"â=j+a û=j+u", // as ISO 9 writes я and ю

	// Latin consonants
	"b=b",
	"cch=k cc>F=č chtch=š+č ch>rl=k ch=CH ck>aioyá=C+k ck=k c>q= cz=č cs=č c>F=CE c=C",
	"dsch=dž dzh=dž dž=dž dż=dž dź=dž dzs=dž dzi>V=dž dj=đ dg>F=dž dt=t dz=z d=d",
	"f=f",
	"gh=GH gli>V=l+j V<gn=GH+n gui=g+i guy=g+i gu>F=g gj=đ gy>aou#=đ ggi>V=dž gi>aou=GE gg>F=GE ge>ao=GE g>F=GE g=g",
	"h=H j=J kh=h #<kn=n k=k",
	"i<ll=LL ao<l>mk=LL l=l",
	"#<mc=m+a+k m=m ng>#=n+GH n=n",
	"ph=f p=p que>#=k+E ques>#=k+E+S qui=k+W+i qu=k+W q=k rz=R+ž r=r",
	"schtsch=š+č shch=š+č sch=š sh=š sz=SZ sci>V=š sc>F=s #<sj=š s=s",
	"tsch=č tch=č tzsch=č tsh=č th=TH tc=c ts=c tz=c tx=č t=t",
	"v=v #<wr=r w=W xh=dž x=X+s zh=ž zs=ž z=z",
	"č=č ć=č ç=CE ĉ=č š=š ś=š ş=š ș=š ŝ=š+щ ž=ž ż=ž ź=ž đ=đ ð=đ ǵ=đ ğ=GH ł=LL ñ=n+j ř=R+ž ţ=c ț=c þ=TH",

	// Cyrillic
	"ай>C#=AI ај>C#=AI ау=AU а=a б=b в=v г=g ґ=g дж=dž дз=z дт=t д=d ђ=đ ѓ=đ",
	"ей>C#=EI еј>C#=EI е=e #<є=j+e є=e #V<ё=j+o ё=ö эй>C#=EI э=ä ж=ž з=z ѕ=z",
	"ий=i иј>V#=i ия=i+a ию=i+u и=i ій=i ія=i+a і=i ї=i й=j ј=j ый=i ы=y",
	"к=k ќ=č л=l љ=l+j м=m н=n њ=n+j ой>C#=OI ој>C#=OI оу=OU о=o п=p р=r с=s тч=č тс=c тц=c т=t ћ=č",
	"#<у>V=W у=u ў=W ф=f х=h ц=c ч=č џ=dž ш=š щ=š+щ ъ>еёюя#= ъ=ə ь>еєиіоё=j ь= C<ю=ü ю=j+u я=j+a",
}
