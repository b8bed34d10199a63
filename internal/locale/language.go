package locale

import (
	"cmp"
	"strings"

	"github.com/nicksnyder/go-i18n/v2/i18n"
	"github.com/nicksnyder/go-i18n/v2/i18n/template"
	"golang.org/x/text/language"
	"golang.org/x/text/message"
)

// Language is one language's messages.
type Language struct {
	// Tag is the BCP 47 tag, and Name the language's own name for itself.
	Tag, Name string
	// Script is the ISO 15924 code of its alphabet.
	Script string

	messages  messages
	localizer *i18n.Localizer
	printer   *message.Printer
}

func newLanguage(name string, ms messages) (*Language, error) {
	tag, err := language.Parse(name)
	if err != nil {
		return nil, err
	}
	catalogue := make([]*i18n.Message, 0, len(ms))
	for key, f := range ms {
		catalogue = append(catalogue, &i18n.Message{
			ID: key, Zero: f["zero"], One: f["one"], Two: f["two"], Few: f["few"], Many: f["many"], Other: cmp.Or(f["other"], f[""]),
		})
	}
	bundle := i18n.NewBundle(tag)
	if err := bundle.AddMessages(tag, catalogue...); err != nil {
		return nil, err
	}
	script, _ := tag.Script()
	l := &Language{
		Tag: name, Script: script.String(),
		messages: ms, localizer: i18n.NewLocalizer(bundle, name), printer: message.NewPrinter(tag),
	}
	l.Name = l.T("language.name")
	return l, nil
}

// T returns the message with the key, or the key when there is none.
func (l *Language) T(key string, args ...any) string {
	request := i18n.LocalizeConfig{MessageID: key, TemplateParser: template.IdentityParser{}}
	if len(args) > 0 && l.messages[key]["other"] != "" {
		if count, ok := args[0].(int); ok {
			request.PluralCount = count
		}
	}
	// A form that is missing is an error too, but comes with the form "other".
	format, _ := l.localizer.Localize(&request)
	if format == "" {
		return key
	}
	return l.printer.Sprintf(format, args...)
}

// Has reports whether there is a message with the key.
func (l *Language) Has(key string) bool { return l.messages[key] != nil }

// Number writes n with the language's separators.
func (l *Language) Number(n int) string { return l.printer.Sprintf("%d", n) }

// Under returns the messages whose keys have one of the prefixes, as they are
// written, for a script that formats them itself.
func (l *Language) Under(prefixes ...string) map[string]Forms {
	found := map[string]Forms{}
	for key, forms := range l.messages {
		for _, prefix := range prefixes {
			if strings.HasPrefix(key, prefix) {
				found[key] = forms
			}
		}
	}
	return found
}
