package main

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/remote"
	"github.com/kazalka/kazalka/internal/subjects"
)

func newTermsCommand() *cobra.Command {
	var (
		request = subjects.Request{Lang: comarc.Slovene}
		asJSON  bool
	)
	cmd := &cobra.Command{
		Use:   "terms TEXT",
		Short: "Suggest subject terms for a title, a blurb or a table of contents",
		Long: `Suggest subject terms for a text in Slovene or English, of up to 100 KB, best
first. With - for the text, it is read from standard input.`,
		Example: `  searchd terms 'Šolske in splošne knjižnice v Sloveniji'
  searchd terms --db sgc --json - < abstract.txt`,
		Args: cobra.MinimumNArgs(1),
	}
	data := dataFlag(cmd)
	cmd.Flags().StringVar(&request.DB, "db", "", "suggest from the database of this `name` (default: all that hold subject terms)")
	cmd.Flags().IntVar(&request.Limit, "limit", subjects.DefaultLimit, "show at most this `number` of terms")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print what the terms route returns")

	cmd.RunE = func(cmd *cobra.Command, words []string) error {
		if request.Text = strings.Join(words, " "); request.Text == stdio {
			// Twice the limit, for UTF-16, and a little more to show that it is passed.
			text, err := io.ReadAll(io.LimitReader(cmd.InOrStdin(), 2*subjects.MaxText+4))
			if err != nil {
				return err
			}
			request.Text = subjects.Decode(text)
		}
		result, err := data.terms(cmd.Context(), request)
		if err != nil {
			return asUsage(err)
		}
		if asJSON {
			return printJSON(cmd.OutOrStdout(), result)
		}
		printTerms(cmd, result)
		return nil
	}
	return cmd
}

// terms suggests here, or through the server that has the directory.
func (d *dataDir) terms(ctx context.Context, r subjects.Request) (subjects.Result, error) {
	if err := r.Validate(); err != nil {
		return subjects.Result{}, err
	}
	if s, running := remote.Find(d.path); running {
		client, err := remote.Dial(ctx, d.path, s)
		if err != nil {
			return subjects.Result{}, err
		}
		return client.Terms(ctx, r)
	}
	ix, err := d.open(index.Options{ReadOnly: true})
	if err != nil {
		return subjects.Result{}, err
	}
	defer ix.Close()
	return subjects.New(ix).Suggest(ctx, r)
}

func printTerms(cmd *cobra.Command, result subjects.Result) {
	if result.Total == 0 {
		warn(cmd, "No term was found in the text.")
	}
	w := cmd.OutOrStdout()
	for _, group := range subjects.Groups {
		for _, s := range result.Hits {
			if s.Group != group {
				continue
			}
			printLine(w, "%s  [%s %s; %s, %d]", s.Heading, s.DB, s.ID, s.Entity, s.Score)
			printDetail(w, "words", s.Words, func(w subjects.Wording) string { return fmt.Sprintf("%s (%d)", w.Text, w.Count) })
			if s.ScopeNote != "" {
				printLine(w, "    scope: %s", s.ScopeNote)
			}
			heading := func(l subjects.Link) string { return l.Heading }
			printDetail(w, "broader", s.Broader, heading)
			printDetail(w, "narrower", s.Narrower, heading)
		}
	}
}

func printDetail[T any](w io.Writer, name string, items []T, text func(T) string) {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = text(item)
	}
	if len(texts) > 0 {
		printLine(w, "    %s: %s", name, strings.Join(texts, "; "))
	}
}
