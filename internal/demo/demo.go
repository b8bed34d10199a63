package demo

import _ "embed" // for the files

var (
	//go:embed conor.txt
	names string
	//go:embed sgc.txt
	subjects string

	// Catalogue is some bibliographic records as line text, most of them unlinked.
	//
	//go:embed books.txt
	Catalogue string
)

// Database is one sample authority file.
type Database struct {
	Name string
	// Text is the records as line text.
	Text string
}

// Databases returns a file of names like CONOR, which ends with some deliberate
// duplicates, and a thesaurus like SGC.
func Databases() []Database {
	return []Database{{"conor", names}, {"sgc", subjects}}
}
