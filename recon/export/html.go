package export

import (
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
		"reflexes":  distinctReflexes,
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

	Notes, Corrections []string
	Crowded            bool   // too many languages to have a column each
	ByBranch           bool   // the laws are of branches, not of languages
	Tree               *clade // nil if it is flat
	TreeGuessed        bool
	Findings           findingsSection

	Style      template.CSS
	Script     template.JS
	ScriptHash string // the only script that the page lets run
}

// details is the script's data. It has short keys, and segments joined by spaces,
// because it is most of the file.
type details struct {
	Languages []string     `json:"languages"` // and then their ancestors
	Sets      []setDetails `json:"sets"`
	Laws      []lawDetails `json:"laws"`
}

type setDetails struct {
	Proto        alignedDetails   `json:"p"` // with each segment's confidence
	Reflexes     []alignedDetails `json:"r"`
	Alternatives []alignedDetails `json:"a,omitempty"`
	Inner        []alignedDetails `json:"i,omitempty"`
	Prefix       int              `json:"b,omitempty"` // columns of affixes at each end
	Suffix       int              `json:"e,omitempty"`
}

type alignedDetails struct {
	Language int    `json:"l,omitempty"`
	Segments string `json:"s"`
	Percents []int  `json:"p,omitempty"`
	Doubt    int    `json:"d,omitempty"`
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
		Details: details{Laws: []lawDetails{}},
		Style:   template.CSS(pageStyle), Script: template.JS(pageScript), ScriptHash: base64.StdEncoding.EncodeToString(hash[:]),
	}
	p.Notes, p.Corrections, p.Crowded = r.notes(), r.corrections(), len(r.table.Languages) > mostColumns
	for _, node := range r.nodes {
		p.Details.Languages = append(p.Details.Languages, node.Name)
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
	if err := p.addLaws(r); err != nil {
		return err
	}
	if err := p.addTree(r); err != nil {
		return err
	}
	if err := p.addFindings(r); err != nil {
		return err
	}
	return pageTemplate().Execute(w, p)
}

func (e alignedEntry) details() setDetails {
	compact := func(language int, segments []string, shares ...float64) alignedDetails {
		d := alignedDetails{Language: language, Segments: strings.Join(segments, " ")}
		for _, share := range shares {
			d.Percents = append(d.Percents, percent(share))
		}
		return d
	}
	d := setDetails{Proto: compact(0, e.Alignment.Proto, e.SegmentConfidence...), Prefix: e.Alignment.PrefixColumns, Suffix: e.Alignment.SuffixColumns}
	d.Reflexes = []alignedDetails{}
	for _, reflex := range e.Alignment.Reflexes {
		aligned := compact(reflex.index, reflex.Row, reflex.Posterior...)
		aligned.Doubt = percent(reflex.Doubt)
		d.Reflexes = append(d.Reflexes, aligned)
	}
	for _, inner := range e.Inner {
		d.Inner = append(d.Inner, compact(inner.node, inner.Form))
	}
	for _, a := range e.Alternatives {
		d.Alternatives = append(d.Alternatives, compact(0, a.Form, a.Probability))
	}
	return d
}

// mostColumns is how many languages the table of forms has a column for.
const mostColumns = 40

// Words returns an entry's reflexes, by language.
func (p page) Words(e alignedEntry) []dataset.Form { return p.Table.Sets[e.set].Forms }

// distinctReflexes lists each of a set's words once.
func distinctReflexes(e alignedEntry) string {
	var words []string
	for _, reflex := range e.Alignment.Reflexes {
		word := strings.Join(reflex.Form, "")
		if !slices.Contains(words, word) {
			words = append(words, word)
		}
	}
	return strings.Join(words, ", ")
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
