package main

import (
	"context"
	"errors"
	"fmt"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/remote"
	"github.com/kazalka/kazalka/internal/staff"
)

// roster is the users of a data directory, whether or not a server holds it.
type roster interface {
	Add(ctx context.Context, name string, role staff.Role) (key string, err error)
	Remove(ctx context.Context, name string) error
	List(ctx context.Context) ([]staff.Person, error)
}

func (d *dataDir) withRoster(o index.Options, fn func(context.Context, roster) error) error {
	ctx := d.cmd.Context()
	client, err := d.server(ctx)
	if err != nil {
		return err
	}
	if client != nil {
		return fn(ctx, remote.Roster{Client: client})
	}
	o.RecordsOnly = true
	ix, err := d.open(o)
	if err != nil {
		return err
	}
	return errors.Join(fn(ctx, staff.Roster{Index: ix}), ix.Close())
}

func newUserCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "user",
		Short: "Add, list and remove cataloguers, also while a server runs",
		Args:  cobra.NoArgs,
		RunE:  func(*cobra.Command, []string) error { return usagef("name a command: add, list or remove") },
	}
	cmd.AddCommand(newUserAddCommand(), newUserListCommand(), newUserRemoveCommand())
	return cmd
}

func newUserAddCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "add NAME",
		Short: "Add a cataloguer, and print their key",
		Long: `Add a cataloguer, and print their key. Only its hash is stored, so it cannot be shown again.

A viewer reads cataloguers' notes, history and the duplicates queue. An editor also
changes, imports and merges records. An admin also manages users and the data directory.`,
		Args: cobra.ExactArgs(1),
	}
	data, role := dataFlag(cmd), staff.Editor
	choiceFlag(cmd, &role, "role", "what they may do", staff.Viewer, staff.Editor, staff.Admin)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := (staff.Person{Name: args[0], Role: role}).Check(); err != nil {
			return usageError{err}
		}
		return data.withRoster(index.Options{Create: true}, func(ctx context.Context, r roster) error {
			key, err := r.Add(ctx, args[0], role)
			if err == nil {
				_, err = fmt.Fprintln(cmd.OutOrStdout(), key)
			}
			return err
		})
	}
	return cmd
}

func newUserListCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "list", Short: "List the cataloguers, with their roles and when they were added", Args: cobra.NoArgs}
	data := dataFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		return data.withRoster(index.Options{ReadOnly: true}, func(ctx context.Context, r roster) error {
			people, err := r.List(ctx)
			table := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
			for _, p := range people {
				fmt.Fprintf(table, "%s\t%s\t%s\n", p.Name, p.Role, p.Added.Format(time.DateOnly))
			}
			return errors.Join(err, table.Flush())
		})
	}
	return cmd
}

func newUserRemoveCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "remove NAME", Short: "Remove a cataloguer, ending their key and sign-ins at once", Args: cobra.ExactArgs(1)}
	data := dataFlag(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		return data.withRoster(index.Options{}, func(ctx context.Context, r roster) error { return r.Remove(ctx, args[0]) })
	}
	return cmd
}
