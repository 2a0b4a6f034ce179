package export_test

import (
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"html"
	"html/template"
	"regexp"
	"strings"
	"testing"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/recon"
	"github.com/urwort/urwort/recon/export"
)

func TestReportKeepsMarkupAsText(t *testing.T) {
	page := string(written(t, export.HTML, must(awkward())))
	for _, text := range []string{"<script>alert(1)", `<script>alert("2")`, "<b>West", "<i>words", "<u>", "<Gold>"} {
		if strings.Contains(page, text) || !strings.Contains(html.UnescapeString(page), text) {
			t.Errorf("%s is live or missing", text)
		}
	}
}

func TestReportIsSelfContained(t *testing.T) {
	page := string(written(t, export.HTML, must(romance())))
	if outside := regexp.MustCompile(`\bsrc=|href="[^#]|url\(|@import|https?:|ZgotmplZ`).FindString(page); outside != "" {
		t.Errorf("the page has %q", outside)
	}
	scripts := regexp.MustCompile(`(?s)<script[^>]*>(.*?)</script>`).FindAllStringSubmatch(page, -1)
	if len(scripts) != 2 {
		t.Fatalf("got %d scripts, want the data and the code", len(scripts))
	}
	var details struct{ Sets, Laws []json.RawMessage }
	if err := json.Unmarshal([]byte(scripts[0][1]), &details); err != nil || len(details.Sets) != 60 || len(details.Laws) == 0 {
		t.Errorf("%d sets and %d laws: %v", len(details.Sets), len(details.Laws), err)
	}
	hash := sha256.Sum256([]byte(scripts[1][1]))
	if !strings.Contains(html.UnescapeString(page), "'sha256-"+base64.StdEncoding.EncodeToString(hash[:])+"'") {
		t.Error("the page's policy would stop its own script")
	}
}

func TestReportSaysWhatItRestsOn(t *testing.T) {
	result := must(romance())
	says := func(text string, want bool) {
		t.Helper()
		if bytes.Contains(written(t, export.HTML, result), []byte(text)) != want {
			t.Errorf("says %q: want %v", text, want)
		}
	}
	says(result.Snapshot.Problem.PriorSummary().Label, true)
	says("Distance from gold", true)
	says("not the final result", false)
	says("only one language has a form", false)
	result.Gold, result.Iteration = dataset.Gold{}, result.Snapshot.Iterations[1]
	says("Distance from gold", false)
	says("not the final result", true)
	result = must(train(recon.Input{Table: &dataset.Table{
		Languages: []string{"A", "B"}, Sets: []dataset.Set{{ID: "1", Forms: forms("a", "e")}, {ID: "2", Forms: forms("o", "")}},
	}}, dataset.Gold{}))
	says("In 1 of the sets only one language has a form", true)
	says(template.HTMLEscapeString(result.Snapshot.Problem.PriorSummary().Caution), true)
}
