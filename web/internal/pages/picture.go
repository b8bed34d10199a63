package pages

import (
	"strings"
	"unicode/utf8"

	"github.com/kazalka/kazalka/query"
)

// picture is a term's neighbourhood, drawn to fit a phone: broader terms branch
// off a trunk above it, narrower ones below, and related ones stand beside it.
//
//	broader ─┬─ broader
//	related ┄ TERM ┄ related
//	narrower ─┴─ narrower
type picture struct {
	Width, Height int
	Edges         []edge
	Boxes         []box
	// Omitted counts the neighbours that there was no room for.
	Omitted int
}

type edge struct {
	X1, Y1, X2, Y2 int
	Related        bool
}

type box struct {
	query.Link
	X, Y, Width, Height int
	Centre              bool
	Lines               []line
}

type line struct {
	X, Y int
	Text string
}

// The measures of a picture, in its own pixels.
const (
	pictureWidth = 336
	trunk        = pictureWidth / 2
	boxHeight    = 36
	rowHeight    = boxHeight + 8
	levelGap     = 18 // more, between the term and the rows above and below it
	branchWidth  = 154
	centreWidth  = 112
	relatedWidth = 96
	lineHeight   = 14
	letterWidth  = 6.4 // a generous mean

	maxBroader, maxRelated, maxNarrower = 4, 4, 8
)

// neighbourhood returns nil for a term that has no neighbours.
func neighbourhood(e *query.Entry) *picture {
	if len(e.Broader)+len(e.Related)+len(e.Narrower) == 0 {
		return nil
	}
	p := &picture{Width: pictureWidth}
	broader, related, narrower := p.fit(e.Broader, maxBroader), p.fit(e.Related, maxRelated), p.fit(e.Narrower, maxNarrower)

	middle := 1 + boxHeight/2
	if len(broader) > 0 {
		middle += (len(broader)+1)/2*rowHeight + levelGap
	}
	spread := 0 // by which two rows of related terms reach beyond the term
	if len(related) > 2 {
		spread = rowHeight / 2
	}
	middle += spread

	p.branches(broader, middle, -1, spread)
	p.branches(narrower, middle, +1, spread)
	for i, link := range related {
		side, y := 1-2*(i%2), middle
		if i >= 2 {
			y += spread
		} else if i+2 < len(related) {
			y -= spread
		}
		x := trunk + side*(trunk-1-relatedWidth/2)
		p.Edges = append(p.Edges, edge{trunk + side*centreWidth/2, middle, x - side*relatedWidth/2, y, true})
		p.add(link, x, y, relatedWidth)
	}
	width := centreWidth
	if len(related) == 0 {
		width = branchWidth
	}
	p.add(query.Link{Heading: e.Authority.Heading()}, trunk, middle, width)
	p.Boxes[len(p.Boxes)-1].Centre = true
	return p
}

func (p *picture) fit(links []query.Link, room int) []query.Link {
	p.Omitted += max(len(links)-room, 0)
	return links[:min(len(links), room)]
}

// branches draws links in pairs along the trunk, upwards or downwards from the
// middle. An odd one ends the trunk.
func (p *picture) branches(links []query.Link, middle, direction, spread int) {
	for i, link := range links {
		x, y := trunk, middle+direction*(spread+levelGap+(i/2+1)*rowHeight)
		if i%2 == 1 || i+1 < len(links) {
			x += (2*(i%2) - 1) * (trunk - 1 - branchWidth/2)
			p.Edges = append(p.Edges, edge{X1: trunk, Y1: y, X2: x, Y2: y})
		}
		if i == len(links)-1 {
			p.Edges = append(p.Edges, edge{X1: trunk, Y1: middle, X2: trunk, Y2: y})
		}
		p.add(link, x, y, branchWidth)
	}
}

// add centres a box on a point.
func (p *picture) add(link query.Link, x, y, width int) {
	b := box{Link: link, X: x - width/2, Y: y - boxHeight/2, Width: width, Height: boxHeight}
	lines := twoLines(link.Heading, int(float64(width-6)/letterWidth))
	for i, text := range lines {
		b.Lines = append(b.Lines, line{x, y + i*lineHeight - (len(lines)-1)*lineHeight/2, text})
	}
	p.Boxes = append(p.Boxes, b)
	p.Height = max(p.Height, b.Y+boxHeight+1)
}

// twoLines wraps a heading, and cuts what then does not fit.
func twoLines(heading string, letters int) []string {
	lines := []string{""}
	for word := range strings.FieldsSeq(heading) {
		last := &lines[len(lines)-1]
		joined := strings.TrimSpace(*last + " " + word)
		if *last != "" && len(lines) == 1 && utf8.RuneCountInString(joined) > letters {
			lines = append(lines, word)
		} else {
			*last = joined
		}
	}
	for i, l := range lines {
		if runes := []rune(l); len(runes) > letters {
			lines[i] = strings.TrimSpace(string(runes[:letters-1])) + "…"
		}
	}
	return lines
}
