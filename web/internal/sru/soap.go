package sru

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"

	"github.com/gin-gonic/gin"
	"golang.org/x/text/encoding/htmlindex"
)

const (
	soap11 = "http://schemas.xmlsoap.org/soap/envelope/"
	soap12 = "http://www.w3.org/2003/05/soap-envelope"

	maxXMLDepth = 32
)

// A request in SOAP has its parameters as elements:
//
//	<Envelope><Header/><Body>
//	  <searchRetrieveRequest><version>1.2</version><query>…</query></searchRetrieveRequest>
//	</Body></Envelope>
type envelope struct {
	XMLName xml.Name `xml:"Envelope"`
	Body    struct {
		Calls []struct {
			XMLName xml.Name
			Params  []struct {
				XMLName xml.Name
				Value   string `xml:",chardata"`
			} `xml:",any"`
		} `xml:",any"`
	}
}

func readEnvelope(body []byte) (namespace string, params url.Values, err error) {
	var e envelope
	if err = checkXML(body); err == nil {
		err = newDecoder(body).Decode(&e)
	}
	namespace = e.XMLName.Space
	switch {
	case err != nil:
		return "", nil, soapFault{soap11, http.StatusBadRequest, fmt.Sprintf("this is no SOAP envelope: %.200s", err)}
	case namespace != soap11 && namespace != soap12:
		return "", nil, soapFault{soap11, http.StatusBadRequest, "the envelope is in neither SOAP 1.1's namespace nor 1.2's"}
	case len(e.Body.Calls) != 1:
		return "", nil, soapFault{namespace, http.StatusBadRequest, "the envelope's body must hold one request"}
	}
	call := e.Body.Calls[0]
	params = url.Values{"operation": {strings.TrimSuffix(call.XMLName.Local, "Request")}}
	for _, p := range call.Params {
		if p.XMLName.Local != "extraRequestData" {
			params.Add(p.XMLName.Local, strings.TrimSpace(p.Value))
		}
	}
	if !params.Has("version") && call.XMLName.Space != namespace1 {
		params.Set("version", string(version2))
	}
	return namespace, params, nil
}

// checkXML refuses deep nesting, and a DOCTYPE, where entities would be declared.
func checkXML(body []byte) error {
	for decoder, depth := newDecoder(body), 0; ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		switch token.(type) {
		case xml.Directive:
			return errors.New("SOAP allows no DOCTYPE")
		case xml.EndElement:
			depth--
		case xml.StartElement:
			if depth++; depth > maxXMLDepth {
				return fmt.Errorf("elements are nested more than %d deep", maxXMLDepth)
			}
		}
	}
}

func newDecoder(body []byte) *xml.Decoder {
	decoder := xml.NewDecoder(bytes.NewReader(body))
	decoder.CharsetReader = func(charset string, r io.Reader) (io.Reader, error) {
		encoding, err := htmlindex.Get(charset)
		if err != nil {
			return nil, err
		}
		return encoding.NewDecoder().Reader(r), nil
	}
	return decoder
}

func sendEnvelope(c *gin.Context, status int, namespace string, body []byte) {
	media := "text/xml"
	if namespace == soap12 {
		media = "application/soap+xml"
	}
	c.Data(status, media+"; charset=utf-8",
		fmt.Appendf(nil, `%s<soap:Envelope xmlns:soap="%s"><soap:Body>%s</soap:Body></soap:Envelope>`, xml.Header, namespace, body))
}

// A soapFault is a message too broken to be an SRU request at all.
type soapFault struct {
	namespace string
	status    int
	reason    string
}

func (f soapFault) Error() string { return f.reason }

func (f soapFault) send(c *gin.Context) {
	layout := `<soap:Fault><faultcode>soap:Client</faultcode><faultstring>%s</faultstring></soap:Fault>`
	if f.namespace == soap12 {
		layout = `<soap:Fault><soap:Code><soap:Value>soap:Sender</soap:Value></soap:Code>` +
			`<soap:Reason><soap:Text xml:lang="en">%s</soap:Text></soap:Reason></soap:Fault>`
	}
	sendEnvelope(c, f.status, f.namespace, fmt.Appendf(nil, layout, escapeXML([]byte(f.reason))))
}
