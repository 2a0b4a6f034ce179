// Package publicdata downloads the public datasets that urwort's figures are
// measured on, and prepares them as benchmarks.
package publicdata

import "github.com/urwort/urwort/dataset"

// A Dataset is other people's data, pinned to one commit.
type Dataset struct {
	Name    string
	About   string
	Credit  string
	Licence string
	Gold    string // the proto-language
	Path    string // what to give urwort as DATA, within the raw folder

	repository, commit string
	files              []file
	benchmark          *benchmark
}

type file struct {
	source string // within the repository
	path   string // within the raw folder, or a mirror of it
	size   int64
	sha256 string
}

// Source returns the address of the repository, at the pinned commit.
func (d Dataset) Source() string { return "https://github.com/" + d.repository + "/tree/" + d.commit }

// parts returns the dataset, and any other that its benchmark is made with.
func (d Dataset) parts() []Dataset {
	if d.benchmark != nil && d.benchmark.family != nil && d.benchmark.family.newick == "" {
		return []Dataset{d, glottolog}
	}
	return []Dataset{d}
}

func (d Dataset) url(f file) string {
	return "https://raw.githubusercontent.com/" + d.repository + "/" + d.commit + "/" + f.source
}

const (
	meloni           = "Meloni, Ravfogel and Goldberg (2021), Ab Antiquo: Neural Proto-language Reconstruction"
	supervised       = "lingpy/supervised-reconstruction-paper"
	supervisedCommit = "aa1f1ed15ce9f23ad768464bb680309ae90b8867"
	supervisedCredit = ", as converted for A New Framework for Fast Automated Phonological Reconstruction " +
		"Using Trimmed Alignments and Sound Correspondence Patterns"
)

// Catalogue lists the datasets.
func Catalogue() []Dataset { return append(paperData(), fieldData()...) }

// paperData lists the datasets of earlier papers on reconstruction.
func paperData() []Dataset {
	return []Dataset{{
		Name: "romance", About: "5,419 Romance sets with Latin, as a wide table",
		Credit: meloni, Licence: "see the source", Gold: "LATIN-CORRECT", Path: "romance-ipa.txt",
		repository: "shauli-ravfogel/Latin-Reconstruction-NAACL", commit: "0459dfcd276b2997489bad578de959aa0b2e1fba",
		files: []file{
			{"romance-ipa.txt", "romance-ipa.txt", 256071, "1f2c1a949dd2962894718c63593618a0c1055fd2aa3c354b9bac70ac1bb9f267"},
		},
		benchmark: &benchmark{languages: []string{"French", "Italian", "Spanish", "Portuguese"}, segments: dataset.SegmentPaper, complete: true},
	}, {
		Name: "romance-cldf", About: "the same sets as a CLDF Wordlist",
		Credit: meloni + "; orthography profile by J.-M. List", Licence: "CC BY 4.0", Gold: "Latin", Path: "meloniromance-cldf",
		repository: "lexibank/meloniromance", commit: "accdf2b0e9e2264c689a21cf0635d55d8a6e6ed6",
		files: []file{
			{"cldf/cldf-metadata.json", "meloniromance-cldf/cldf-metadata.json", 13316, "d79385234103c68075c84556bd7375c5670e4ced0bca055781a07aa8699a89f3"},
			{"cldf/cognates.csv", "meloniromance-cldf/cognates.csv", 1711126, "d9f613c878fa5df690f926df40f2513ce516b980f71e0bee78cc84928522bfb0"},
			{"cldf/forms.csv", "meloniromance-cldf/forms.csv", 2784781, "56fb7373ab0614853d7804180dc4abd573df97ba5de9ef5f9229bab817af3ea2"},
			{"cldf/languages.csv", "meloniromance-cldf/languages.csv", 293, "9b6fa334b0f48223d68d9d62358dc990ce3c87a875eea61f57c3dc2d712d1475"},
			{"cldf/parameters.csv", "meloniromance-cldf/parameters.csv", 149559, "0214f539add8a4e071cffccece59fe9976275999271743a79fb0f04384fd0e71"},
			{"cldf/sources.bib", "meloniromance-cldf/sources.bib", 1537, "f2ddccea4ae1f040e876a6e2ee6d36d9db5ad332138647bdfec2048a1b02fdec"},
		},
	}, {
		Name: "sinitic", About: "5,165 Sinitic sets with Middle Chinese, as a wide table",
		Credit: "Chang, Cui, Kim and Mortensen (2022), WikiHan", Licence: "CC0", Gold: "Middle Chinese", Path: "wikihan-ipa-reconstruction.tsv",
		repository: "cmu-llab/wikihan", commit: "410623360489e057d13a25067559fc5964d4c20f",
		files: []file{
			{"wikihan-ipa-reconstruction.tsv", "wikihan-ipa-reconstruction.tsv", 419330, "6f92e1afcaeb61fd2fa6f34ab4ecc23e34bff7cc0ff593cefe10f5e185ddd49b"},
		},
		benchmark: &benchmark{
			languages: []string{"Cantonese", "Gan", "Hakka", "Jin", "Mandarin", "Hokkien", "Wu", "Xiang"},
			spelling:  map[string]string{"ɡ": "g"},
		},
	}, {
		Name: "burmish", About: "8 Burmish languages with their ancestor, as a LingPy wordlist",
		Credit: "Lexibank's hillburmish" + supervisedCredit, Licence: "CC BY 4.0", Gold: "ProtoBurmish", Path: "hillburmish.tsv",
		repository: supervised, commit: supervisedCommit,
		files: []file{
			{"data/hillburmish.tsv", "hillburmish.tsv", 329413, "7bd0bd3e8a06c80d4d61dee13ee2f0c4ba479fd21fe59ddf9149a217d4aacdc1"},
		},
		benchmark: &benchmark{languages: []string{"AchangLongchuan", "Atsi", "Bola", "Lashi", "Maru", "OldBurmese", "Rangoon", "Xiandao"}},
	}, {
		Name: "purus", About: "3 Purus languages with their ancestor, as a LingPy wordlist",
		Credit: "Lexibank's carvalhopurus" + supervisedCredit, Licence: "CC BY 4.0", Gold: "ProtoPurus", Path: "carvalhopurus.tsv",
		repository: supervised, commit: supervisedCommit,
		files: []file{
			{"data/carvalhopurus.tsv", "carvalhopurus.tsv", 42519, "37ad57f1d505a8eb5f4258a8ec9edc1733ab5d159acd7e36400995212598e4c0"},
		},
		benchmark: &benchmark{languages: []string{"Apurina", "Inapari", "Yine"}},
	}}
}
