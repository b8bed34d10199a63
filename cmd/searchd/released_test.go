package main

import (
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/kazalka/kazalka/internal/testenv"
)

func TestReleasedCommandsAndFlagsStay(t *testing.T) {
	var offered []string
	var list func(*cobra.Command)
	list = func(cmd *cobra.Command) {
		offered = append(offered, cmd.CommandPath())
		cmd.InitDefaultVersionFlag()
		cmd.InheritedFlags() // merges them into the command's own
		cmd.Flags().VisitAll(func(f *pflag.Flag) {
			value := " VALUE"
			if f.NoOptDefVal != "" {
				value = ""
			}
			offered = append(offered, cmd.CommandPath()+" --"+f.Name+value)
			if f.Shorthand != "" {
				offered = append(offered, cmd.CommandPath()+" -"+f.Shorthand+value)
			}
			if complete, ok := cmd.GetFlagCompletionFunc(f.Name); ok {
				words, _ := complete(cmd, nil, "")
				for _, word := range words {
					offered = append(offered, cmd.CommandPath()+" --"+f.Name+" "+word)
				}
			}
		})
		for _, sub := range cmd.Commands() {
			list(sub)
		}
	}
	list(newRoot())
	testenv.KeepsReleased(t, "commands.txt", offered)
}

func TestReleasedJSONOutputStays(t *testing.T) {
	dir := t.TempDir()
	records := poets() + lineRecord("19", "$aKovič$bKajetan$f1931-2014")
	offered := testenv.Members(t, "import", piped(t, records, "import", "--data", dir, "--db", "conor", "--json", "-").want(exitDone).stdout)
	for _, args := range [][]string{{"search", "--json", "Pavšič, Vladimir"}, {"export", "--format", "json"}, {"duplicates", "--format", "jsonl"}} {
		offered = append(offered, testenv.Members(t, args[0], searchd(t, append(args, "--data", dir)...).want(exitDone).stdout)...)
	}
	testenv.KeepsReleased(t, "command-output.txt", offered)
}
