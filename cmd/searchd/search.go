package main

import (
	"context"
	"errors"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/locale"
	"github.com/kazalka/kazalka/internal/remote"
	"github.com/kazalka/kazalka/query"
)

func newSearchCommand() *cobra.Command {
	var (
		request = query.Request{Lang: comarc.Slovene, Cataloguer: true} // whoever can read the directory
		asJSON  bool
	)
	cmd := &cobra.Command{
		Use:   "search QUERY",
		Short: "Find the authorized form of a name or term",
		Example: `  searchd search pavsic vladimir
  searchd search --db conor --json 'PN=Kovič, Kajetan'`,
		Args: cobra.MinimumNArgs(1),
	}
	data := dataFlag(cmd)
	filter := filterFlags(cmd)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print what the search route returns")
	cmd.Flags().IntVar(&request.Limit, "limit", 10, "show at most this `number` of hits")
	cmd.Flags().IntVar(&request.Offset, "offset", 0, "skip this `number` of hits")
	choiceFlag(cmd, &request.Lang, "lang", "the language of references", languages()...)

	cmd.RunE = func(cmd *cobra.Command, words []string) error {
		request.Text, request.Filter = strings.Join(words, " "), filter()
		return data.search(func(search searchFunc) error {
			result, err := search(cmd.Context(), request)
			if err != nil {
				return asUsage(err)
			}
			if asJSON {
				return printJSON(cmd.OutOrStdout(), result)
			}
			printResult(cmd, result)
			return nil
		})
	}
	return cmd
}

// asUsage blames the command line for a request that is refused as it stands.
func asUsage(err error) error {
	if fault, ok := errors.AsType[*query.Error](err); ok && fault.Cause != query.UnknownDatabase {
		return usageError{err}
	}
	return err
}

// searchFunc searches here or through a server.
type searchFunc = func(context.Context, query.Request) (query.Result, error)

// search calls fn with the means to search the directory.
func (d *dataDir) search(fn func(searchFunc) error) error {
	if s, running := remote.Find(d.path); running {
		client, err := remote.Dial(d.cmd.Context(), d.path, s)
		if err != nil {
			return err
		}
		return fn(client.Search)
	}
	ix, err := d.open(index.Options{ReadOnly: true})
	if err != nil {
		return err
	}
	defer ix.Close()
	return fn(query.New(ix).Search)
}

// filterFlags gives a command --db and --entity.
func filterFlags(cmd *cobra.Command) func() query.Filter {
	var (
		filter query.Filter
		entity comarc.Entity
	)
	cmd.Flags().StringVar(&filter.DB, "db", "", "search only the database of this `name`")
	choiceFlag(cmd, &entity, "entity", "find only this kind of heading", comarc.Entities()...)
	return func() query.Filter {
		if entity != "" {
			filter.Entities = []comarc.Entity{entity}
		}
		return filter
	}
}

func printResult(cmd *cobra.Command, result query.Result) {
	if result.DidYouMean != "" {
		warn(cmd, "Nothing matches as typed. Did you mean: %s", result.DidYouMean)
	}
	for _, term := range result.Withdrawn {
		warn(cmd, "%s (%s %s) was withdrawn, and no heading replaces it.", term.Heading, term.DB, term.ID)
	}
	for _, hit := range result.Hits {
		printHit(cmd.OutOrStdout(), hit)
	}
	switch {
	case result.Total == 0:
		warn(cmd, "Nothing found.")
	case result.Total > len(result.Hits):
		warn(cmd, "%d of %s shown.", len(result.Hits), count(result.Total, "hit"))
	}
}

func printHit(w io.Writer, hit query.Hit) {
	facts := []string{string(hit.Entity), string(hit.Match.How)}
	if hit.Match.Near {
		facts = append(facts, "near")
	}
	if hit.Confident {
		facts = append(facts, "confident")
	}
	printLine(w, "%s  [%s %s; %s]", hit.Heading, hit.DB, hit.ID, strings.Join(facts, ", "))
	switch {
	case hit.See != nil && hit.Match.Role == comarc.Related:
		printLine(w, "    %s  %s >> %s", hit.See.From, hit.See.Instruction, hit.See.To)
	case hit.See != nil:
		printLine(w, "    %s  %s > %s", hit.See.From, hit.See.Instruction, hit.See.To)
	case hit.Match.Text != hit.Heading:
		printLine(w, "    %s: %s", hit.Match.Role, hit.Match.Text)
	}
}

func languages() (all []comarc.Lang) {
	for _, tag := range locale.Tags() {
		all = append(all, comarc.Lang(tag))
	}
	return all
}
