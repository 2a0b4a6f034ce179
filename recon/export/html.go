package export

import (
	"cmp"
	"crypto/sha256"
	_ "embed" // for the page's parts
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/export/internal/chart"
	"github.com/urwort/urwort/recon/laws"
	"github.com/urwort/urwort/recon/score"
)

var (
	//go:embed report/page.html
	pageSource string
	//go:embed report/page.css
	pageStyle string
	//go:embed report/page.js
	pageScript string
)

var pageTemplate = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("page").Funcs(template.FuncMap{
		"word":      func(f dataset.Form) string { return strings.Join(f, "") },
		"percent":   percent,
		"count":     count,
		"languages": nameLanguages,
	}).Parse(pageSource))
})

// A page is what the report shows. It reads without its script, which adds the
// searching, sorting and paging, and unfolds a row from Details.
type page struct {
	Table     *dataset.Table
	Iteration *recon.Iteration
	Settings  recon.Settings
	Prior     recon.PriorSummary
	Gold      dataset.Gold
	Score     score.Summary

	Reflexes, Pinned int
	Lone             int // unpinned sets with a single reflex
	Glossed          bool
	Confidence       float64 // mean over the unpinned sets
	Progress, Spread []chart.Chart
	Entries          []alignedEntry
	Branches         []branch
	Details          details

	Style      template.CSS
	Script     template.JS
	ScriptHash string // the only script that the page lets run
}

type branch struct {
	Language string
	Laws     []citedLaw
}

type citedLaw struct {
	laws.Law
	Index int      // in [details.Laws]
	Cited []string // a few of its examples, written out
}

// details is the script's data. It has short keys, and segments joined by spaces,
// because it is most of the file.
type details struct {
	Languages []string     `json:"languages"`
	Sets      []setDetails `json:"sets"`
	Laws      []lawDetails `json:"laws"`
}

type setDetails struct {
	Proto        alignedDetails   `json:"p"` // with each segment's confidence
	Reflexes     []alignedDetails `json:"r"`
	Alternatives []alignedDetails `json:"a,omitempty"`
}

type alignedDetails struct {
	Language int    `json:"l,omitempty"`
	Segments string `json:"s"`
	Percents []int  `json:"p"`
}

type lawDetails struct {
	Language   int    `json:"language"`
	Text       string `json:"text"`
	Examples   []int  `json:"examples"`
	Exceptions []int  `json:"exceptions,omitempty"`
}

func (r *run) writeHTML(w io.Writer) error {
	entries, err := r.alignedEntries()
	if err != nil {
		return err
	}
	hash := sha256.Sum256([]byte(pageScript))
	p := page{
		Table: r.table, Iteration: r.iteration, Settings: r.problem.Settings, Prior: r.problem.PriorSummary(),
		Gold: r.gold, Score: r.score(), Entries: entries,
		Progress: r.progressCharts(), Spread: resultCharts(entries),
		Details: details{Languages: r.table.Languages, Laws: []lawDetails{}},
		Style:   template.CSS(pageStyle), Script: template.JS(pageScript), ScriptHash: base64.StdEncoding.EncodeToString(hash[:]),
	}
	for _, e := range entries {
		p.Details.Sets = append(p.Details.Sets, e.details())
		p.Reflexes += len(e.Alignment.Reflexes)
		p.Glossed = p.Glossed || e.Gloss != ""
		if e.Pinned {
			p.Pinned++
			continue
		}
		p.Confidence += e.Confidence
		if len(e.Alignment.Reflexes) == 1 {
			p.Lone++
		}
	}
	p.Confidence /= float64(max(len(entries)-p.Pinned, 1))
	for language, found := range r.iteration.Laws() {
		p.addBranch(language, found)
	}
	return pageTemplate().Execute(w, p)
}

func (e alignedEntry) details() setDetails {
	compact := func(language int, segments []string, shares ...float64) alignedDetails {
		d := alignedDetails{language, strings.Join(segments, " "), []int{}}
		for _, share := range shares {
			d.Percents = append(d.Percents, percent(share))
		}
		return d
	}
	d := setDetails{Proto: compact(0, e.Alignment.Proto, e.SegmentConfidence...)}
	for _, reflex := range e.Alignment.Reflexes {
		d.Reflexes = append(d.Reflexes, compact(reflex.index, reflex.Row, reflex.Posterior...))
	}
	for _, a := range e.Alternatives {
		d.Alternatives = append(d.Alternatives, compact(0, a.Form, a.Probability))
	}
	return d
}

func (p *page) addBranch(language int, found []laws.Law) {
	const mostCited = 2
	b := branch{Language: p.Table.Languages[language]}
	for _, law := range found {
		cited := citedLaw{Law: law, Index: len(p.Details.Laws)}
		for _, set := range p.surest(law.Examples, mostCited) {
			cited.Cited = append(cited.Cited,
				fmt.Sprintf("*%s > %s", strings.Join(p.Entries[set].Form, ""), strings.Join(p.Table.Sets[set].Forms[language], "")))
		}
		b.Laws = append(b.Laws, cited)
		p.Details.Laws = append(p.Details.Laws, lawDetails{language, law.String(), law.Examples, law.Exceptions})
	}
	p.Branches = append(p.Branches, b)
}

// surest returns the n sets whose reconstructions are the most confident.
func (p *page) surest(sets []int, n int) []int {
	sets = slices.Clone(sets)
	slices.SortStableFunc(sets, func(a, b int) int { return cmp.Compare(p.Entries[b].Confidence, p.Entries[a].Confidence) })
	return sets[:min(n, len(sets))]
}

// nameLanguages lists two or more languages, or counts them if they are many.
func nameLanguages(names []string) string {
	const most = 12
	if len(names) > most {
		return count(len(names)) + " languages"
	}
	return strings.Join(names[:len(names)-1], ", ") + " and " + names[len(names)-1]
}

func percent(share float64) int { return int(math.Round(100 * share)) }

// count writes a number with its thousands marked.
func count(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", count(n/1000), n%1000)
}
