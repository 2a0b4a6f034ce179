package host

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/urwort/urwort/recon"
)

func TestStartTakesATreeFromInsideTheFolderOnly(t *testing.T) {
	h, dir := served(t)
	for _, name := range []string{"family.nwk", "../outside.nwk", "keys.txt"} {
		must(t, os.WriteFile(filepath.Join(dir, name), []byte("(Spanish,Italian,French)Latin;"), 0o666))
	}
	for tree, want := range map[string]string{
		"family.nwk":     "(Spanish,Italian)Latin;",
		"flat":           "(Italian,Spanish)root;",
		"../outside.nwk": "outside the served folder",
		"keys.txt":       "not served",
	} {
		r := request(1)
		r.Tree = tree
		var got string
		if problem, _, err := h.prepare(t.Context(), r); err != nil {
			got = err.Error()
		} else {
			got = problem.Tree.Newick()
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", tree, got, want)
		}
	}
}

func TestStartFindsTheCognatesOfARawList(t *testing.T) {
	h, dir := served(t)
	const raw = "DOCULECT\tCONCEPT\tIPA\nItalian\tmoon\tluna\nSpanish\tmoon\tluna\nItalian\tsea\tmare\nSpanish\tsea\tmar\n"
	must(t, os.WriteFile(filepath.Join(dir, "words.tsv"), []byte(raw), 0o666))
	run := start(t, h.Visit(User{}), 1)
	await(t, run, recon.Finished)
	if p := run.Source.Snapshot().Problem; !p.SetsGuessed || len(p.Table.Sets) < 2 || len(run.Wordlist.Words) != 4 {
		t.Errorf("started with %+v and %+v", p.Input, run.Wordlist)
	}
}
