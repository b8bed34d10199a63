package ingest

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"os"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/comarc/codec"
)

// RefusedFile gathers refused records in their own format, so that the file can
// be repaired and imported. Records of a second format go to a second file,
// which has that format added to its name.
type RefusedFile struct {
	parts []*refusedPart
	err   error
}

type refusedPart struct {
	file   *os.File
	out    *bufio.Writer
	format codec.Format
}

// CreateRefusedFile starts an empty file, so that last night's refusals cannot
// pass for tonight's.
func CreateRefusedFile(path string) (*RefusedFile, error) {
	f := new(RefusedFile)
	return f, f.create(path)
}

func (f *RefusedFile) create(path string) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o640)
	if err == nil {
		f.parts = append(f.parts, &refusedPart{file: file, out: bufio.NewWriter(file)})
	}
	return err
}

// Add writes a refused record. [RefusedFile.Close] reports any failure.
func (f *RefusedFile) Add(r Refusal) {
	if len(r.Source) == 0 || f.err != nil {
		return
	}
	for _, p := range f.parts {
		if p.format == "" || p.format == r.Format {
			p.add(r)
			return
		}
	}
	if f.err = f.create(f.parts[0].file.Name() + "." + string(r.Format)); f.err == nil {
		f.parts[len(f.parts)-1].add(r)
	}
}

func (p *refusedPart) add(r Refusal) {
	if p.format == "" && r.Format == codec.XML {
		fmt.Fprintln(p.out, "<collection>")
	}
	switch p.format = r.Format; r.Format {
	case codec.ISO2709:
		fmt.Fprintf(p.out, "%s", r.Source)
	case codec.Text:
		fmt.Fprintf(p.out, "%s\n\n", bytes.TrimRight(r.Source, "\r\n"))
	default:
		fmt.Fprintf(p.out, "%s\n", bytes.TrimRight(r.Source, "\r\n"))
	}
}

// Close returns the paths of the files that got records.
func (f *RefusedFile) Close() (paths []string, err error) {
	for _, p := range f.parts {
		if p.format == codec.XML {
			fmt.Fprintln(p.out, "</collection>")
		}
		if p.format != "" {
			paths = append(paths, p.file.Name())
		}
		f.err = errors.Join(f.err, p.out.Flush(), p.file.Close())
	}
	return paths, f.err
}

// spell writes one record in the format that it came in, or else in JSON, which
// can hold what the others cannot.
func spell(r *comarc.Record, format codec.Format) ([]byte, codec.Format) {
	if format == codec.XML {
		return codec.AppendXML(nil, r, ""), format
	}
	if format == codec.Aleph {
		format = codec.Text // written one by one, they would all get one system number
	}
	for _, format := range []codec.Format{format, codec.JSON} {
		var out bytes.Buffer
		if w, err := codec.NewWriter(&out, format); err == nil && w.Write(r) == nil && w.Close() == nil {
			return out.Bytes(), format
		}
	}
	return nil, format
}
