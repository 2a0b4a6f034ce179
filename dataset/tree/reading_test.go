package tree_test

import (
	"encoding/base64"
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/dataset/tree"
)

// withTree is a CLDF dataset whose tree is at the given URL.
func withTree(link string) fstest.MapFS {
	var tables []string
	for file, component := range map[string]string{"forms": "Form", "languages": "Language", "trees": "Tree", "media": "Media"} {
		tables = append(tables, fmt.Sprintf(`{"url": "%s.csv", "dc:conformsTo": "http://cldf.clld.org/v1.0/terms.rdf#%sTable"}`, file, component))
	}
	files := fstest.MapFS{}
	for name, text := range map[string]string{
		"cldf-metadata.json": `{"tables": [` + strings.Join(tables, ",") + `]}`,
		"forms.csv":          "ID,Language_ID,Parameter_ID,Form,Cognacy\n1,l_1,one,pa,1\n2,l2,one,fa,1\n3,l3,one,ha,1\n",
		"languages.csv":      "ID,Name,Path\nl_1,A,Top > East\nl2,B,Top > West/Far\nl3,C,Top > West/Far\n",
		"trees.csv":          "ID,Name,Tree_Type,Media_ID\ns,1,sample,m\nt,2,summary,m\n",
		"media.csv":          "ID,Download_URL\nm,\"" + link + "\"\n",
		"trees/all.nwk":      twoTrees,
	} {
		files["d/"+name] = &fstest.MapFile{Data: []byte(text)}
	}
	files["outside.nwk"] = files["d/trees/all.nwk"]
	return files
}

const twoTrees = "(l_1,l2,l3);\n((l_1,l3),l2);\n"

func TestTakesTheTreeOfACLDFDataset(t *testing.T) {
	const want = "((A,C)A-C,B)root;"
	for link, want := range map[string]string{
		"trees/all.nwk":         want,
		"file:///trees/all.nwk": want,
		"data:text/x-nh;base64," + base64.StdEncoding.EncodeToString([]byte(twoTrees)): want,
		"data:text/x-nh,(l2,l3);%0A((l_1,l3),l2);":                                     want,
		"data:;base64,%%":           "damaged",
		"https://example.org/t.nwk": "download it",
		"../outside.nwk":            "outside the dataset",
	} {
		reading, err := dataset.ReadFS(withTree(link), "d", dataset.Options{})
		if err != nil {
			t.Fatal(err)
		}
		fitted, err := tree.Choose(nil, tree.ChooseOwn, reading)
		if err != nil {
			t.Fatal(err)
		}
		got := fmt.Sprint(fitted.Notes)
		if fitted.Root != nil {
			got = fitted.Root.Newick()
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", link, got, want)
		}
	}
}

func TestBuildsATreeFromAColumn(t *testing.T) {
	const wordlist = "ID\tDOCULECT\tCONCEPT\tIPA\tCOGID\tSUBGROUP\n1\tA\tone\tpa\t1\tEast\n2\tB\tone\tfa\t1\t\n3\tC\tone\tha\t1\teast\n"
	files := withTree("")
	files["list.tsv"] = &fstest.MapFile{Data: []byte(wordlist)}
	for _, c := range []struct{ data, column, want string }{
		{"d", "path", "(A,(B,C)West/Far)Top;"},
		{"list.tsv", "subgroup", "((A,C)East,B)root;"},
	} {
		reading, err := dataset.ReadFS(files, c.data, dataset.Options{})
		if err != nil {
			t.Fatal(err)
		}
		fitted, err := tree.FromColumn(reading, c.column)
		if err != nil {
			t.Fatal(err)
		}
		if got := fitted.Root.Newick(); got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}
