package main

import (
	"fmt"
	"io"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"

	"github.com/kazalka/kazalka/comarc/codec"
	"github.com/kazalka/kazalka/internal/ingest"
)

// stdio is the file name that means standard input or output.
const stdio = "-"

// openInput opens a file, or standard input.
func openInput(cmd *cobra.Command, path string) (io.ReadCloser, error) {
	if path == stdio {
		return io.NopCloser(cmd.InOrStdin()), nil
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return nil, fmt.Errorf("%s is a directory; name the files in it", path)
	}
	return os.Open(path)
}

// checkInputs finds a mistyped name before any work is done. It opens only
// regular files, since a pipe can be opened but once.
func checkInputs(cmd *cobra.Command, paths []string) error {
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() && !info.IsDir() {
			continue
		}
		file, err := openInput(cmd, path)
		if err != nil {
			return err
		}
		file.Close()
	}
	return nil
}

// recordFiles opens each file in turn, and shows how much of it has been read.
func recordFiles(cmd *cobra.Command, paths []string) iter.Seq2[ingest.File, error] {
	return func(yield func(ingest.File, error) bool) {
		for _, path := range paths {
			file, size := describe(path)
			stream, err := openInput(cmd, path)
			if err != nil {
				yield(file, err)
				return
			}
			bar := newBar(cmd.ErrOrStderr(), filepath.Base(file.Name), size, progressbar.OptionShowBytes(true))
			file.Reader = io.TeeReader(stream, lenient{bar})
			if regular, ok := stream.(*os.File); ok && size >= 0 {
				file.Reader = io.NewSectionReader(shownFile{regular, bar}, 0, size)
			}
			more := yield(file, nil)
			_ = bar.Finish()
			if stream.Close(); !more {
				return
			}
		}
	}
}

// describe gives a stream no origin, and a size of -1.
func describe(path string) (ingest.File, int64) {
	if path == stdio {
		return ingest.File{Name: "stdin"}, -1
	}
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return ingest.File{Name: path}, -1
	}
	origin, _ := filepath.Abs(path)
	return ingest.File{Name: path, Origin: origin}, max(1, info.Size())
}

// shownFile shows how far into a file the reading is. Unlike a stream, it lets
// an archive be read without a copy.
type shownFile struct {
	file *os.File
	bar  *progressbar.ProgressBar
}

func (f shownFile) ReadAt(p []byte, offset int64) (int, error) {
	_ = f.bar.Set64(offset)
	return f.file.ReadAt(p, offset)
}

// lenient keeps a fault in drawing from failing a read.
type lenient struct{ io.Writer }

func (w lenient) Write(p []byte) (int, error) {
	_, _ = w.Writer.Write(p)
	return len(p), nil
}

// readingFlags gives a command the flags that override detection.
func readingFlags(cmd *cobra.Command, o *codec.Options) {
	choiceFlag(cmd, &o.Format, "format", "the files' format, if detection fails", codec.XML, codec.ISO2709, codec.Text, codec.JSON, codec.Aleph, codec.SKOS)
	cmd.Flags().StringVar(&o.Encoding, "encoding", "", "the files' `encoding`, such as windows-1250, if detection fails")
}

// languageFlag gives a command that reads thesauri the choice of their language.
func languageFlag(cmd *cobra.Command, o *codec.Options) {
	cmd.Flags().StringVar(&o.Language, "lang", "", "take a SKOS file's headings from this `language`, such as en (default: its commonest)")
}

// choiceFlag defines a flag that takes one of a few words.
func choiceFlag[T ~string](cmd *cobra.Command, value *T, name, usage string, choices ...T) {
	c := choice[T]{value: value}
	for _, word := range choices {
		c.words = append(c.words, string(word))
	}
	cmd.Flags().Var(c, name, usage+": "+strings.Join(c.words, ", "))
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(c.words, cobra.ShellCompDirectiveNoFileComp))
}

type choice[T ~string] struct {
	value *T
	words []string
}

func (c choice[T]) String() string { return string(*c.value) }
func (choice[T]) Type() string     { return "word" }

func (c choice[T]) Set(word string) error {
	if !slices.Contains(c.words, word) {
		return fmt.Errorf("choose from %s", strings.Join(c.words, ", "))
	}
	*c.value = T(word)
	return nil
}
