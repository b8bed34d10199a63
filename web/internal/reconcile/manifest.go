package reconcile

import (
	"github.com/gin-gonic/gin"

	"github.com/kazalka/kazalka/comarc"
	"github.com/kazalka/kazalka/web/internal/site"
)

type manifest struct {
	Versions        []string `json:"versions"`
	Name            string   `json:"name"`
	IdentifierSpace string   `json:"identifierSpace"`
	SchemaSpace     string   `json:"schemaSpace"`
	DefaultTypes    []named  `json:"defaultTypes"`
	BatchSize       int      `json:"batchSize"`
	View            frame    `json:"view"`
	Preview         frame    `json:"preview"`
	Suggest         struct {
		Entity   location `json:"entity"`
		Type     location `json:"type"`
		Property location `json:"property"`
	} `json:"suggest"`
	Extend struct {
		Propose location `json:"propose_properties"`
	} `json:"extend"`
}

type frame struct {
	URL    string `json:"url"`
	Width  int    `json:"width,omitempty"`
	Height int    `json:"height,omitempty"`
}

type location struct {
	URL  string `json:"service_url"`
	Path string `json:"service_path"`
}

// named is a type, a property or an entity.
type named struct {
	ID          string `json:"id"`
	Name        string `json:"name"`
	Description string `json:"description,omitempty"`
}

func (s service) manifest(c *gin.Context) manifest {
	root := s.BaseURL(c) + endpoint
	m := manifest{
		Versions:        []string{"0.2"},
		Name:            "Kazalka",
		IdentifierSpace: s.identifierSpace(c),
		SchemaSpace:     "http://www.w3.org/2004/02/skos/core#Concept",
		DefaultTypes:    entityTypes(),
		BatchSize:       maxQueries,
		View:            frame{URL: root + viewPath + "?id={{id}}"},
		Preview:         frame{root + previewPath + "?id={{id}}", 430, 180},
	}
	m.Suggest.Entity = location{root, suggestEntityPath}
	m.Suggest.Type = location{root, suggestTypePath}
	m.Suggest.Property = location{root, suggestPropertyPath}
	m.Extend.Propose = location{root, proposePath}
	if db := site.Param(c, "db"); db != "" {
		m.Name += ": " + db
		m.Suggest.Entity.URL += "/" + db
	}
	return m
}

func entityTypes() (all []named) {
	for _, e := range comarc.Entities() {
		all = append(all, typeOf(e))
	}
	return all
}

func typeOf(e comarc.Entity) named {
	name := string(e)
	switch e {
	case comarc.Person:
		name = "Person"
	case comarc.Corporate:
		name = "Corporate body or meeting"
	case comarc.Place:
		name = "Place"
	case comarc.Family:
		name = "Family"
	case comarc.Title:
		name = "Title"
	case comarc.NameTitle:
		name = "Name and title"
	case comarc.ConventionalTitle:
		name = "Conventional title"
	case comarc.Topic:
		name = "Topic"
	case comarc.Form:
		name = "Form or genre"
	}
	return named{ID: string(e), Name: name}
}
