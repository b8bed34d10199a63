package archive

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func compressed(t *testing.T, c Compression, content string) string {
	t.Helper()
	var out strings.Builder
	must(t, c.compress(&out, func(w io.Writer) error { _, err := io.WriteString(w, content); return err }))
	return out.String()
}

// zipped and tarred take each name followed by its content.
func zipped(t *testing.T, files ...string) string {
	t.Helper()
	var out strings.Builder
	w := zip.NewWriter(&out)
	for file := range slices.Chunk(files, 2) {
		h := &zip.FileHeader{Name: file[0]}
		if len(file[1]) > 100 {
			h.Method = zip.Deflate
		}
		member, err := w.CreateHeader(h)
		must(t, err)
		_, err = io.WriteString(member, file[1])
		must(t, err)
	}
	must(t, w.Close())
	return out.String()
}

func tarred(t *testing.T, files ...string) string {
	t.Helper()
	var out strings.Builder
	w := tar.NewWriter(&out)
	for file := range slices.Chunk(files, 2) {
		must(t, w.WriteHeader(&tar.Header{Name: file[0], Size: int64(len(file[1]))}))
		_, err := io.WriteString(w, file[1])
		must(t, err)
	}
	must(t, w.Close())
	return out.String()
}

// list reads "name=content" of each member, up to the first error.
func list(r io.Reader) (members []string, err error) {
	for m, err := range Members(r) {
		var content strings.Builder
		if err == nil {
			_, err = io.CopyN(&content, m, 100)
		}
		if err == nil {
			_, err = io.Copy(io.Discard, m)
		}
		if err != nil && err != io.EOF { //nolint:errorlint // only a plain EOF is the end
			return members, err
		}
		members = append(members, m.Name+"="+content.String())
	}
	return members, nil
}

func TestEveryPackingIsReadAndWrittenAlike(t *testing.T) {
	files := []string{
		"export/", "", "export/a.xml", "one", "__MACOSX/export/._a.xml", "x", "export/.DS_Store", "x", `export\Thumbs.db`, "x",
		"export/b.mrc.gz", compressed(t, Gzip, "two"),
	}
	const members = "export/a.xml=one export/b.mrc.gz=two"
	for name, c := range map[string]struct{ file, want string }{
		"plain":   {"one", "=one"},
		"gzip":    {compressed(t, Gzip, "one"), "=one"},
		"bzip2":   {compressed(t, Bzip2, "o") + compressed(t, Bzip2, "ne"), "=one"},
		"zstd":    {compressed(t, Zstd, "o") + compressed(t, Zstd, "ne"), "=one"},
		"zip":     {zipped(t, files...), members},
		"tar":     {tarred(t, files...), members},
		"tar.bz2": {compressed(t, Bzip2, tarred(t, files...)), members},
		"tar.zst": {compressed(t, Zstd, tarred(t, files...)), members},
	} {
		t.Run(name, func(t *testing.T) {
			for _, r := range []io.Reader{strings.NewReader(c.file), io.MultiReader(strings.NewReader(c.file))} {
				if got, err := list(r); err != nil || strings.Join(got, " ") != c.want {
					t.Errorf("read %q, %v", got, err)
				}
			}
			var out bytes.Buffer
			must(t, Rewrite(&out, strings.NewReader(c.file), func(w io.Writer, m Member) error {
				_, err := io.Copy(w, io.MultiReader(strings.NewReader("new-"), m))
				return err
			}))
			if name != "plain" && out.String()[:2] != c.file[:2] {
				t.Errorf("it opened with %.2q, and now with %.2q", c.file, out.String())
			}
			if got, err := list(&out); err != nil || strings.Join(got, " ") != strings.ReplaceAll(c.want, "=", "=new-") {
				t.Errorf("wrote %q, %v", got, err)
			}
		})
	}
}

func TestAnArchivePastALimitYieldsNoMember(t *testing.T) {
	var crowd []string
	for i := range MaxMembers + 1 {
		crowd = append(crowd, fmt.Sprint(i), "")
	}
	large := []string{"small", "x", "large", strings.Repeat(" ", freeExpansion+1)}
	for name, file := range map[string]string{
		"a crowded zip": zipped(t, crowd...),
		"a crowded tar": tarred(t, crowd...),
		"a swollen zip": zipped(t, large...),
		"a swollen tar": compressed(t, Zstd, tarred(t, large...)),
	} {
		if got, err := list(strings.NewReader(file)); !errors.Is(err, ErrLimit) || len(got) > 0 {
			t.Errorf("%s: %d members, %v", name, len(got), err)
		}
	}
}

func TestCompressedMembersShareTheLimit(t *testing.T) {
	half := compressed(t, Zstd, strings.Repeat(" ", freeExpansion*2/3))
	if got, err := list(strings.NewReader(zipped(t, "a", half, "b", half))); !errors.Is(err, ErrLimit) || len(got) != 1 {
		t.Errorf("%d members, %v", len(got), err)
	}
}

func TestACutIsNoticed(t *testing.T) {
	whole := tarred(t, "a", "one", "b", "two")
	for _, file := range []string{whole[:514], whole[:600], whole[:1024], whole[:2048], zipped(t, "a", "one")[:40]} {
		if got, err := list(strings.NewReader(file)); !errors.Is(err, ErrTruncated) || len(got) > 0 {
			t.Errorf("cut at %d: %q, %v", len(file), got, err)
		}
	}
	for _, c := range []Compression{Gzip, Bzip2, Zstd} {
		file := compressed(t, c, whole[:200])
		if _, err := list(strings.NewReader(file[:len(file)-3])); err == nil {
			t.Errorf("a cut %s stream passed for whole", c)
		}
	}
}

func TestArchivesWithoutRecordsAreNamed(t *testing.T) {
	for file, want := range map[string]string{
		zipped(t):                   "no files",
		tarred(t, ".DS_Store", "x"): "no files",
		zipped(t, "[Content_Types].xml", "<Types>"): "office document",
	} {
		if _, err := list(strings.NewReader(file)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
