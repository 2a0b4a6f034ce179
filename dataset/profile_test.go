package dataset_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/urwort/urwort/dataset"
)

func profiles(t *testing.T, f files, name string) dataset.Options {
	t.Helper()
	p, err := dataset.ReadProfilesFS(f.fs(), name)
	must(t, err)
	return dataset.Options{Profiles: p}
}

var hillProfile = tsv("Grapheme|IPA|Note", "^|NULL", "n|n", "ng|ŋ", "ngg|ŋ ɡ", "a|a", "á|á/a", "e|e", "e$|NULL", "^h|NULL", "h|x",
	"'|ʔ", "p|p", "t|t", "n|m|a repeat, which loses", "~|j")

func TestProfile(t *testing.T) {
	got, r := column(t, "nganggá;hehe;a'a-na;ane hane;a~a;*nana (rare), ta;naza;za;NULL", profiles(t, files{"p": hillProfile}, "p"))
	if want := "ŋ a ŋ ɡ a;e x;a ʔ a + n a;a n e + x a n;a j a;n a n a;n a z a;z a;"; got != want {
		t.Errorf("read %q, want %q", got, want)
	}
	wantReported(t, r, `unknown graphemes, kept as they are: "z" (line 8); add them to p`, "line 9, A: za → no z")

	for content, want := range map[string]string{"Letter\tIPA\na\ta\n": "p:1: the profile has no Grapheme column", "Grapheme\tIPA\n": "no graphemes"} {
		_, err := dataset.ReadProfilesFS(files{"p": content}.fs(), "p")
		wantRefusal(t, err, want)
	}
}

func TestAFolderOfProfiles(t *testing.T) {
	words := tsv("DOCULECT|FORM|TOKENS|COGIDS", "Hill|nga-ne|x|1 2", "Bay|nga|x|1", "Cape|nga|n a|1")
	folder := files{"etc/orthography/hill.tsv": hillProfile, "etc/orthography/Bay.tsv": "Grapheme\nn\nga\n", "etc/orthography/Isle.tsv": hillProfile}
	r := read(t, words, profiles(t, folder, "etc/orthography"))
	wantOutline(t, r, "Hill,Bay,Cape | 1: ŋ a,n ga,n a | 2: n,,")
	wantReported(t, r, "named after no language are not used: Isle.tsv", "without a profile are read as IPA: Cape")

	folder["etc/orthography.tsv"] = tsv("Grapheme|IPA", "nga|ɲ e")
	for _, name := range []string{"etc", "etc/orthography/"} {
		wantOutline(t, read(t, words, profiles(t, folder, filepath.Clean(name))), "Hill,Bay,Cape | 1: ŋ a,n ga,ɲ e | 2: n,,")
	}
}

func TestAnUneditedDraftChangesNothing(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "words.tsv")
	must(t, os.WriteFile(path, []byte(tsv("A|B/C", "ˈtʃa:ga|*ʻa-kʰɔ̃⁵⁵", "ka ne (old)|a\"pa, po", "[ta.ta]|NULL")), 0o666))
	plain, err := dataset.Read(path, dataset.Options{})
	must(t, err)
	for _, byLanguage := range []bool{false, true} {
		drafts, err := dataset.DraftProfiles(path, dataset.Options{}, byLanguage)
		must(t, err)
		folder := files{}
		for _, draft := range drafts {
			folder["p/"+draft.File] = string(draft.TSV)
		}
		r, err := dataset.Read(path, profiles(t, folder, "p"))
		must(t, err)
		wantOutline(t, r, outline(plain))
		if len(r.Report.Warnings) > 0 {
			t.Errorf("warned %q", r.Report.Warnings)
		}
	}
}
