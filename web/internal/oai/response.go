package oai

import (
	"encoding/xml"
	"fmt"
	"time"
)

const (
	namespace         = "http://www.openarchives.org/OAI/2.0/"
	instanceNamespace = "http://www.w3.org/2001/XMLSchema-instance"
	granularity       = "YYYY-MM-DDThh:mm:ssZ"
)

// response has the elements of every verb, of which one is set.
type response struct {
	XMLName  xml.Name `xml:"http://www.openarchives.org/OAI/2.0/ OAI-PMH"`
	Instance string   `xml:"xmlns:xsi,attr"`
	Schema   string   `xml:"xsi:schemaLocation,attr"`
	Date     string   `xml:"responseDate"`
	Request  struct {
		Arguments []xml.Attr `xml:",any,attr"`
		Address   string     `xml:",chardata"`
	} `xml:"request"`

	Error               *protocolError `xml:"error"`
	Identify            *identity
	ListMetadataFormats *list
	ListSets            *list
	GetRecord           *list
	ListIdentifiers     *list
	ListRecords         *list
}

func newResponse(date time.Time) *response {
	return &response{Instance: instanceNamespace, Schema: namespace + " " + namespace + "OAI-PMH.xsd", Date: datestamp(date)}
}

type identity struct {
	Name        string `xml:"repositoryName"`
	Address     string `xml:"baseURL"`
	Version     string `xml:"protocolVersion"`
	AdminEmail  string `xml:"adminEmail"`
	Earliest    string `xml:"earliestDatestamp"`
	Deletions   string `xml:"deletedRecord"`
	Granularity string `xml:"granularity"`
}

// A list has one kind of element.
type list struct {
	Formats []format `xml:"metadataFormat"`
	Sets    []set    `xml:"set"`
	Headers []header `xml:"header"`
	Records []record `xml:"record"`
	// Token is empty on the last page of several, and nil on an only one.
	Token *string `xml:"resumptionToken"`
}

type set struct {
	Spec string `xml:"setSpec"`
	Name string `xml:"setName"`
}

type header struct {
	Status     string `xml:"status,attr,omitempty"`
	Identifier string `xml:"identifier"`
	Datestamp  string `xml:"datestamp"`
	Set        string `xml:"setSpec"`
}

type record struct {
	Header   header    `xml:"header"`
	Metadata *metadata `xml:"metadata"`
}

type metadata struct {
	XML []byte `xml:",innerxml"`
}

type errorCode string

const (
	badArgument             errorCode = "badArgument"
	badResumptionToken      errorCode = "badResumptionToken"
	badVerb                 errorCode = "badVerb"
	cannotDisseminateFormat errorCode = "cannotDisseminateFormat"
	idDoesNotExist          errorCode = "idDoesNotExist"
	noRecordsMatch          errorCode = "noRecordsMatch"
	noSetHierarchy          errorCode = "noSetHierarchy"
)

func (code errorCode) with(message string, args ...any) error {
	return &protocolError{code, fmt.Sprintf(message, args...)}
}

type protocolError struct {
	Code    errorCode `xml:"code,attr"`
	Message string    `xml:",chardata"`
}

func (e *protocolError) Error() string { return string(e.Code) + ": " + e.Message }
