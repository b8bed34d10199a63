package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"

	"github.com/spf13/cobra"

	"github.com/kazalka/kazalka/index"
)

func newBackupCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "backup [FILE]",
		Short: "Save the records and cataloguers' decisions, also while serving",
		Long: `Save the records and cataloguers' decisions as they stand at one moment, to
FILE or standard output. FILE is replaced only by a whole backup.`,
		Example: "  searchd backup /var/backups/kazalka.zst",
		Args:    cobra.MaximumNArgs(1),
	}
	data := dataFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		path := append(args, stdio)[0]
		if path == stdio && isTerminal(cmd.OutOrStdout()) {
			return usagef("name the file to write the backup to")
		}
		ctx, stop := interruptible(cmd.Context())
		defer stop()
		client, err := data.server(ctx)
		if err != nil {
			return err
		}
		if client != nil {
			return writeOutput(cmd, path, func(w io.Writer) error { return client.Backup(ctx, w) })
		}
		ix, err := data.open(index.Options{ReadOnly: true, RecordsOnly: true})
		if err != nil {
			return err
		}
		defer ix.Close()
		return writeOutput(cmd, path, ix.Backup)
	}
	return cmd
}

func newRestoreCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "restore FILE",
		Short:   "Make a data directory from a backup",
		Long:    "Make a data directory from a backup; - is standard input. Records that a\ndirectory already has are never overwritten.",
		Example: "  searchd restore --data /var/lib/kazalka /var/backups/kazalka.zst",
		Args:    cobra.ExactArgs(1),
	}
	data := dataFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		backup, err := openInput(cmd, args[0])
		if err != nil {
			return err
		}
		defer backup.Close()
		switch err := index.Restore(backup, data.path); {
		case errors.Is(err, fs.ErrExist):
			return fmt.Errorf("%s already has a record store; restore into a new directory, or stop its server and move it aside", data.path)
		case errors.Is(err, index.ErrDamaged):
			return fmt.Errorf("%s: %s; try an earlier backup", args[0], err.Error())
		case err != nil:
			return fmt.Errorf("%s: %w", args[0], err)
		}
		return rebuild(data, "", "restored")
	}
	return cmd
}
