package analyzer

// latinDigraphs are the sequences that some Latin alphabet counts as one letter.
const latinDigraphs = "aa ch cs dd dh dz dzs dž ff gj gy lj ll ly ng nj ny ph rh rr sh sz th ty xh zh zs"

// intoLatin says how a language writes Cyrillic, where that is not the Slovene
// way. The first entry for a letter wins.
var intoLatin = map[string]string{
	"sq": "ж=zh ч=ç ш=sh щ=shç џ=xh ђ=gj ѓ=gj ћ=q ќ=q ѕ=x ъ=ë",
	"en": "ж=zh х=kh ц=ts ч=ch ш=sh щ=shch й=i ы=y ю=iu я=ia",
	"de": "в=w ж=sch х=ch ц=z ч=tsch ш=sch щ=schtsch ы=y",
}

const intoAnyLatin = "ѓ=đ ќ=ć ð=đ ǆ=dž ǉ=lj ǌ=nj"

// intoCyrillic says how a language writes the Latin letters on which the
// Cyrillic alphabets differ. The first entry for a letter wins.
var intoCyrillic = map[string]string{
	"sr": southCyrillic + " ć=ћ đ=ђ ð=ђ",
	"bs": southCyrillic + " ć=ћ đ=ђ ð=ђ",
	"mk": southCyrillic + " ć=ќ đ=ѓ ð=ѓ kj=ќ gj=ѓ ǵ=ѓ dz=ѕ",
	"bg": eastCyrillic + " sht=щ št=щ ă=ъ ŭ=ъ",
	"ru": eastCyrillic + " shch=щ šč=щ je=е ye=е",
	"uk": eastCyrillic + " shch=щ šč=щ je=є ye=є ji=ї yi=ї i=і h=г",
}

const (
	southCyrillic = "j=ј lj=љ nj=њ dž=џ"
	eastCyrillic  = "ja=я ju=ю ya=я yu=ю yo=йо ch=ч kh=х sh=ш ts=ц zh=ж"

	intoAnyCyrillic = "a=а b=б c=ц d=д e=е f=ф g=г h=х i=и j=й k=к l=л m=м n=н o=о p=п q=к r=р s=с t=т u=у v=в w=в " +
		"x=кс y=и z=з č=ч ć=ч š=ш ž=ж đ=дж"
)
