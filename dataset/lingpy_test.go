package dataset_test

import (
	"strings"
	"testing"

	"github.com/urwort/urwort/dataset"
)

const lingPy = `# A wordlist
@author: nobody
ID	DOCULECT	CONCEPT	IPA	TOKENS	COGID
#
1	Ur	hand	*manu	m a n u	8
2	North	dog	kane	k á/a n e	7
3	South	dog	ʧɛn		7
4	Ur	hound	*kanem	k a n e m	7
5	South	dog	ʧan	tʃ a n	7
6	South	dog	pero	p e r o	0
7	North	dog	dog	d o g	-9
#
8	north	hand	mano	m a + n o	8.0
9	South	hand	-		8
10	Ur	foot	*pede	p e d e	11
`

func TestLingPy(t *testing.T) {
	const want = "North,South | 7:dog k a n e,tʃ ɛ n *k a n e m | 8:hand m a n o, *m a n u"
	r := read(t, lingPy, dataset.Options{Gold: "Ur"})
	wantOutline(t, r, want)
	wantReported(t, r, "LingPy wordlist in TSV", "comment lines, skipped: 4",
		"first form in the language: 1\n    line 9, South: tʃ a n → tʃ ɛ n",
		"without a cognate id, dropped: 1\n    line 10, South",
		"(negative cognate ids), dropped: 1\n    line 11, North",
		"without a form, dropped: 1\n    line 14, South",
		"in any daughter, dropped: 1\n    line 15: 11",
		`"north" on line 13 is taken to be "North"`)

	wantOutline(t, read(t, strings.ReplaceAll(lingPy, "\t", ","), dataset.Options{Gold: "Ur"}), want)
	wantOutline(t, read(t, workbook(t, "Words", lingPy), dataset.Options{Gold: "Ur"}), want)
	wantOutline(t, read(t, lingPy+"#@sorted_taxa=South|North\n", dataset.Options{Gold: "Ur", FormColumn: "ipa", Complete: true}),
		"South,North | 7:dog tʃ ɛ n,k a n e *k a n e m")
}

func TestPartialCognates(t *testing.T) {
	r := read(t, `ID	DOCULECT	CONCEPT	FORM	TOKENS	COGID	COGIDS
1	A	tear		m j a + r e	0	1 2
2	B	tear	mi-ri		0	1 2
3	A	water		r e	0	2
4	B	eyelid		m i _ k o	0	1 0
5	B	eyeball		m i + l u	0	1 3 4
`, dataset.Options{})
	wantOutline(t, r, "A,B | 1:tear m j a,m i | 2:tear r e,r i")
	wantReported(t, r, "counted once: 2", "line 5, B: k o", "do not fit their morphemes, dropped: 1, first on line 6")
}

func TestCognateIDsThatStartAgainInEachConcept(t *testing.T) {
	const words = "Language,Gloss,Form,Class\nA,dog,ka,1\nB,dog,ko,1\nA,cat,ta,1\nB,cat,to,1\n"
	_, err := tryRead(words, dataset.Options{})
	wantRefusal(t, err, "--cognate-column")
	r := read(t, words, dataset.Options{CognateColumn: "class"})
	wantOutline(t, r, "A,B | dog-1:dog k a,k o | cat-1:cat t a,t o")
	wantReported(t, r, "start again in each concept")
	wantOutline(t, read(t, words, dataset.Options{CognateColumn: "Gloss"}), "A,B | dog:dog k a,k o | cat:cat t a,t o")
}
