package main

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

const database = "national"

// engine is a search engine as its command lines.
type engine struct {
	name string
	// data is the folder that it keeps its index in.
	data string
	// Each command lacks its last argument: a file, an address, a database.
	importCommand, serveCommand, scanCommand []string
	// whole marks an engine that also browses and takes changes.
	whole bool
}

func newSearchd(ctx context.Context, dir, binary string) (engine, error) {
	if binary == "" {
		binary = filepath.Join(dir, "searchd")
		if err := execute(ctx, "go", "build", "-o", binary, "github.com/kazalka/kazalka/cmd/searchd"); err != nil {
			return engine{}, err
		}
	}
	data := filepath.Join(dir, "searchd-data")
	return engine{
		name: "Kazalka", data: data, whole: true,
		importCommand: []string{binary, "import", "--data", data, "--db", database},
		serveCommand:  []string{binary, "serve", "--data", data, "--addr"},
		scanCommand:   []string{binary, "duplicates", "--data", data, "--db"},
	}, nil
}

//go:embed Peer.java
var peerSource []byte

var errNoLucene = errors.New("the comparison needs a JDK and Lucene 8 (on Debian, default-jdk-headless and liblucene8-java)")

func newLucene(ctx context.Context, dir, jarFolder string) (engine, error) {
	if _, err := exec.LookPath("javac"); err != nil || jarFolder == "" {
		return engine{}, errNoLucene
	}
	classes := []string{dir}
	for _, pattern := range []string{"lucene-core-8*.jar", "lucene-analyzers-common-8*.jar"} {
		jars, _ := filepath.Glob(filepath.Join(jarFolder, pattern))
		if len(jars) == 0 {
			return engine{}, errNoLucene
		}
		classes = append(classes, jars[0])
	}
	classPath := strings.Join(classes, string(os.PathListSeparator))
	source := filepath.Join(dir, "Peer.java")
	if err := os.WriteFile(source, peerSource, 0o600); err != nil {
		return engine{}, err
	}
	data := filepath.Join(dir, "lucene-data")
	java := []string{"java", "-Xmx1g", "-cp", classPath, "Peer", data}
	return engine{
		name: "Lucene", data: data,
		importCommand: append(slices.Clone(java), "import"), serveCommand: append(slices.Clone(java), "serve"),
	}, execute(ctx, "javac", "-encoding", "UTF-8", "-cp", classPath, "-d", dir, source)
}

func execute(ctx context.Context, program string, args ...string) error {
	if output, err := exec.CommandContext(ctx, program, args...).CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w\n%s", program, err, output)
	}
	return nil
}
