package api_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"net"
	"strings"
	"testing"

	"github.com/kazalka/kazalka/index"
	"github.com/kazalka/kazalka/internal/testenv"
	"github.com/kazalka/kazalka/web"
)

func TestPutAndDeleteShowAtOnce(t *testing.T) {
	c := serve(t, web.Config{}, nil)
	c.do(201, "PUT", "/records/conor/17", bor, c.Bearer()).has("id=17").hasHeader("Access-Control-Allow-Origin", "")
	c.get(200, "/search?q=pavsic").has("hits.*.id=[17]")

	const renamed = `<record><datafield tag="000"><subfield code="x">17</subfield></datafield>
		<datafield tag="001" ind1=" " ind2=" "><subfield code="a">c</subfield><subfield code="b">x</subfield><subfield code="c">a</subfield></datafield>
		<datafield tag="200" ind1="7" ind2="1"><subfield code="a">Kajuh</subfield></datafield></record>`
	c.do(200, "PUT", "/records/conor/17", renamed, c.Bearer()).mentions(`"tag":"200"`, true)
	c.get(200, "/search?q=pavsic").has("total=0")
	c.get(200, "/suggest?q=kaj").has("hits.*.id=[17]")

	c.do(204, "DELETE", "/records/conor/17", "", c.Bearer())
	c.do(204, "DELETE", "/records/conor/17", "", c.Bearer())
	c.get(200, "/search?q=kajuh").has("total=0")
	c.get(410, "/records/conor/17")
	c.do(404, "DELETE", "/records/conor/18", "", c.Bearer())
}

func TestPutSaysWhatItGuessed(t *testing.T) {
	c := serve(t, web.Config{}, nil)
	windows1250 := strings.NewReplacer("š", "\x9a", "č", "\xe8").Replace(bor)
	c.do(201, "PUT", "/records/conor/17", windows1250, c.Bearer()).mentions("1250", true)
	c.get(200, "/records/conor/17").has("accessPoints.1.text=Pavšič, Vladimir")
	c.do(200, "PUT", "/records/conor/17?format=text&encoding=windows-1250", windows1250, c.Bearer()).has("notices=<nil>")
	c.do(400, "PUT", "/records/conor/17?encoding=morse", bor, c.Bearer())
}

func TestPutReportsOnACataloguersVersion(t *testing.T) {
	c := serve(t, web.Config{}, map[string]string{"conor": bor})
	local := testenv.Records(t, bor+"830 ## $aLocal\n")[0]
	if err := c.Index.Update(t.Context(), func(tx *index.Tx) error { return tx.Amend("conor", local) }); err != nil {
		t.Fatal(err)
	}
	c.do(200, "PUT", "/records/conor/17", bor, c.Bearer()).has("amended=true", "conflict=<nil>")
	c.do(200, "PUT", "/records/conor/17", bor+"830 ## $aNewer\n", c.Bearer()).has("amended=<nil>", "conflict=true")
}

func TestFaultyPutChangesNothing(t *testing.T) {
	c := serve(t, web.Config{}, nil)
	for body, cause := range map[string]string{
		"":                                      "there is none",
		"<record><datafield":                    "cannot be read",
		bor + "\n" + bor:                        "more than one",
		strings.Replace(bor, "$x17", "$x18", 1): `id is \"18\"`,
		"000 ## $x17\n001 ## $an$bx$ca\n":       "heading",
		"001 ## $an$bx$ca\n200 #1 $aBor\n":      " id",
	} {
		c.do(400, "PUT", "/records/conor/17", body, c.Bearer()).mentions(cause, true)
	}
	c.do(400, "PUT", "/records/no%20name/17", bor, c.Bearer()).mentions("cannot name a database", true)
	c.do(413, "PUT", "/records/conor/17", strings.Repeat(" ", 16<<20+1), c.Bearer(), "Expect: 100-continue")
	c.get(200, "/databases").has("databases=[]")
}

// Line text that is cut between two lines looks whole, so only HTTP can tell.
func TestABodyThatBreaksOffIsNotTakenForWhole(t *testing.T) {
	c := serve(t, web.Config{}, map[string]string{"conor": names})
	cut, _, _ := strings.Cut(bor, "400")
	for _, target := range []string{"PUT /api/v1/records/conor/17", "POST /api/v1/import?db=conor&full=true"} {
		conn, err := net.Dial("tcp", strings.TrimPrefix(c.URL, "http://"))
		if err != nil {
			t.Fatal(err)
		}
		defer conn.Close()
		fmt.Fprintf(conn, "%s HTTP/1.1\r\nHost: test\r\n%s\r\nContent-Length: %d\r\n\r\n%s", target, c.Bearer(), len(bor), cut)
		if err := conn.(*net.TCPConn).CloseWrite(); err != nil {
			t.Fatal(err)
		}
		if reply, err := io.ReadAll(conn); err != nil || !bytes.HasPrefix(reply, []byte("HTTP/1.1 4")) {
			t.Errorf("%s: %s (%v)", target, reply, err)
		}
	}
	c.get(200, "/records/conor/17").mentions("Pavšič", true)
	c.get(200, "/records/conor/20")
}

func TestChangesNeedTheKeyAndAWritableServer(t *testing.T) {
	c := serve(t, web.Config{ReadOnly: true}, map[string]string{"conor": bor})
	for _, target := range []string{"PUT /records/conor/17", "DELETE /records/conor/17", "POST /import?db=conor"} {
		method, path, _ := strings.Cut(target, " ")
		c.do(401, method, path, "").hasHeader("Access-Control-Allow-Origin", "")
		c.do(401, method, path, "", "Authorization: Bearer mistyped")
		c.do(403, method, path, "", c.Bearer()).mentions("read-only", true)
	}
	c.get(401, "/backup")
	c.get(200, "/backup", c.Bearer())
	c.get(200, "/records/conor/17")
}

func TestPreflightAdmitsOnlyReading(t *testing.T) {
	c := serve(t, web.Config{}, nil)
	record := c.Do(t, "OPTIONS", "/api/v1/records/conor/17", "", "Origin: https://opac.example.org")
	allowed := record.Header.Get("Access-Control-Allow-Methods") + record.Header.Get("Access-Control-Allow-Headers")
	if record.Status != 204 || !strings.Contains(allowed, "GET") || strings.Contains(allowed, "PUT") || strings.Contains(allowed, "Authorization") {
		t.Errorf("a record: %+v", record)
	}
	for _, path := range []string{"/api/v1/import", "/api/v1/backup"} {
		if keyed := c.Do(t, "OPTIONS", path, ""); keyed.Status != 405 || keyed.Header.Get("Access-Control-Allow-Origin") != "" {
			t.Errorf("%s: %+v", path, keyed)
		}
	}
}

func TestImport(t *testing.T) {
	c := serve(t, web.Config{}, nil)
	var zipped bytes.Buffer
	w := gzip.NewWriter(&zipped)
	fmt.Fprint(w, names)
	w.Close()
	c.do(200, "POST", "/import?name=Conor.txt.gz", zipped.String(), c.Bearer()).has("db=conor", "complete=true", "added=10", "files.0.format=text")
	c.get(200, "/search?q=pavsic").has("hits.*.id=[17]")

	headless := "\n000 ## $x99\n001 ## $an$bx$ca\n"
	c.do(422, "POST", "/import?db=conor", bor+headless, c.Bearer()).has("complete=false", "unchanged=1", "refusals.*.id=[99]")
	c.do(422, "POST", "/import?db=conor&full=true&format=xml", "<collection><record>", c.Bearer()).has("dropped=0").mentions("notDropped", true)
	c.do(200, "POST", "/import?db=conor&full=true&maxDrop=9", bor, c.Bearer()).has("dropped=9")
	c.get(404, "/records/conor/20")

	for _, faulty := range []string{"full=true", "db=a/b", "db=conor&keepLast=perhaps"} {
		c.do(400, "POST", "/import?"+faulty, bor, c.Bearer())
	}
}

func TestImportOutgrowsTheUsualBodyLimit(t *testing.T) {
	c := serve(t, web.Config{}, nil)
	var file strings.Builder
	for id := range 300 {
		fmt.Fprintf(&file, "000 ## $x%d\n001 ## $an$bx$ca\n200 #1 $aNovak\n830 ## $a%s\n\n", id, strings.Repeat("x", 5000))
	}
	c.do(200, "POST", "/import?db=conor", file.String(), c.Bearer()).has("added=300")
}

func TestBackupRestores(t *testing.T) {
	c := serve(t, web.Config{}, map[string]string{"conor": bor})
	backup := c.get(200, "/backup", c.Bearer()).hasHeader("Cache-Control", "private, no-store")
	dir := t.TempDir()
	if err := index.Restore(strings.NewReader(backup.Body), dir); err != nil {
		t.Fatal(err)
	}
	ix, err := index.Open(dir, index.Options{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { ix.Close() })
	copied := serve(t, web.Config{Index: ix, ReadOnly: true}, nil)
	copied.get(200, "/search?q=pavsic").has("hits.*.id=[17]")
}
