package linkeddata

import (
	"mime"
	"strconv"
	"strings"
)

// A format is a value of the parameter of that name.
type format string

const (
	html   format = "html"
	json   format = "json"
	jsonLD format = "jsonld"
	turtle format = "ttl"
)

// offers are in the order that settles ties.
var offers = [...]struct {
	format    format
	mediaType string
}{
	{html, "text/html"},
	{turtle, "text/turtle"},
	{jsonLD, "application/ld+json"},
	{json, "application/json"},
}

// preferred picks the offer with the highest quality in an Accept header, and
// then the one named most exactly. With nothing acceptable it is the page.
func preferred(accept string) format {
	best, bestQuality, bestExactness := html, 0.0, 0
	for _, offer := range offers {
		quality, exactness := qualityOf(offer.mediaType, accept)
		if quality > bestQuality || quality == bestQuality && quality > 0 && exactness > bestExactness {
			best, bestQuality, bestExactness = offer.format, quality, exactness
		}
	}
	return best
}

// qualityOf goes by the most exact range that covers the type, as RFC 9110 says.
func qualityOf(mediaType, accept string) (quality float64, exactness int) {
	family, _, _ := strings.Cut(mediaType, "/")
	for element := range strings.SplitSeq(accept, ",") {
		covers, options, _ := mime.ParseMediaType(element)
		for i, pattern := range []string{"*/*", family + "/*", mediaType} {
			if covers != pattern || i < exactness {
				continue
			}
			quality, exactness = 1, i+1
			if q, err := strconv.ParseFloat(options["q"], 64); err == nil {
				quality = q
			}
		}
	}
	return quality, exactness
}
