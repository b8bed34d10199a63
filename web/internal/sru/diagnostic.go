package sru

import (
	"encoding/xml"
	"fmt"
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/internal/retrieval"
	"github.com/kazalka/kazalka/web/internal/site"
)

const diagnosticSchema = "info:srw/schema/1/diagnostics-v1.1"

// diagnose puts any error in SRU's terms.
func diagnose(c *gin.Context, err error) retrieval.Diagnostic {
	if d, ok := retrieval.Diagnose(err); ok {
		return d
	}
	problem := site.Explain(c, err)
	switch problem.Status {
	case http.StatusRequestEntityTooLarge:
		return retrieval.QueryTooLong.With(problem.Detail)
	case http.StatusServiceUnavailable:
		return retrieval.Unavailable.With(problem.Detail)
	}
	return retrieval.SystemError.With(problem.Detail)
}

type diagnosticXML struct {
	XMLName xml.Name
	URI     string `xml:"uri"`
	Details string `xml:"details,omitempty"`
	Message string `xml:"message"`
}

func (v version) diagnostic(d retrieval.Diagnostic) diagnosticXML {
	const maxDetails = 200 // they often quote the request
	return diagnosticXML{
		XMLName: xml.Name{Space: v.pick(diagnosticNamespace1, diagnosticNamespace2), Local: "diagnostic"},
		URI:     fmt.Sprintf("info:srw/diagnostic/1/%d", d.Condition),
		Details: fmt.Sprintf("%.*s", maxDetails, d.Details),
		Message: d.Condition.Message(),
	}
}
