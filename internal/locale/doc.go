// Package locale answers: how is this said in the reader's language?
//
// Each file in messages/ is one language, named after its BCP 47 tag, and holds
// the words of the pages, the widget and the generated references. A further
// language is one more file. go-i18n keeps the catalogues and the plural rules.
package locale
