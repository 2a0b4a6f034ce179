package publicdata

import (
	"os"
	"path/filepath"
	"testing"
)

func TestFamilyIsDividedByItsRules(t *testing.T) {
	cache := Cache{Dir: t.TempDir()}
	for name, content := range map[string]string{
		"family/languages.csv": "ID,Glottocode\nhill,hill1234\nproto,\nbay,bayd1234\ncape,cape1234\n",
		"family/forms.csv": "ID,Language_ID,Segments\n1,hill,m a + t a\n2,hill,s y n\n3,bay,c/k a ∼\n4,proto,k a\n" +
			"5,cape,<<x>> a\n6,hill,l o n e\n7,proto,l i\n",
		"family/cognates.csv": "Form_ID,Cognateset_ID\n6,lone\n7,lone\n1,a\n2,a\n3,a\n4,a\n5,a\n2,b\n3,b\n6,c\n3,c\n7,c\n",
		glottolog.Path:        "#NEXUS\nBEGIN TREES;\ntree t = (hill1234,(bayy1234,else1234,cape1234)coas1234)fami1234;\nEND;\n",
	} {
		if err := save(cache.raw(name), []byte(content)); err != nil {
			t.Fatal(err)
		}
	}
	dir, err := cache.Prepare(Dataset{Name: "family", Path: "family", benchmark: &benchmark{family: &family{
		proto: "proto", inner: map[string]string{"Inner": "proto"}, dialects: map[string]string{"bayd1234": "bayy1234"},
	}}})
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{
		"cognates.tsv":   "id\thill\tbay\tcape\ns1\tm a t a\tk a\t\ns2\ts y n\tk a\t\ns3\tl o n e\tk a\t\n",
		"gold.tsv":       "id\tgold\ns1\tk a\n",
		"prior.txt":      "l i\n",
		"known.tsv":      "s3\tl i\n",
		"gold-Inner.tsv": "id\tgold\ns1\tk a\ns3\tl i\n",
		"tree.nwk":       "(hill,(bay,cape)coas1234)fami1234;\n",
	} {
		if got, err := os.ReadFile(filepath.Join(dir, name)); err != nil || string(got) != want {
			t.Errorf("%s is %q (%v), want %q", name, got, err, want)
		}
	}
}
