package recon_test

import (
	"context"
	"fmt"
	"log"
	"testing/fstest"

	"github.com/urwort/urwort/dataset"
	"github.com/urwort/urwort/model"
	"github.com/urwort/urwort/recon"
)

// Read a table, train, reconstruct and align.
func Example() {
	files := fstest.MapFS{"cognates.tsv": {Data: []byte(`id	North	East	South
stone	patu	fatu	pat
eye	mata	mata	mat
five	lima	rima	lim
fire	api	afi	ap
two	lua	rua	lu
`)}}
	reading, err := dataset.ReadFS(files, "cognates.tsv", dataset.Options{})
	if err != nil {
		log.Fatal(err)
	}
	input := recon.Input{
		Table: reading.Table,
		Prior: []dataset.Form{{"p", "i", "t", "u"}, {"m", "a", "l", "u"}, {"t", "a", "p", "a"}, {"l", "u", "m", "i"}},
	}
	problem, err := recon.NewProblem(input, recon.DefaultSettings())
	if err != nil {
		log.Fatal(err)
	}
	snapshot, err := recon.Train(context.Background(), problem, recon.Options{})
	if err != nil {
		log.Fatal(err)
	}

	result := snapshot.Result()
	const stone, east = 0, 1
	form := result.Reconstruction(stone).Form
	fmt.Println("*" + form.String())
	alignment := result.Explain(stone, form).Alignments[east]
	for _, step := range alignment.Steps {
		if step.Op == model.Substitute {
			fmt.Println(form[step.Row-1], ">", alignment.Reflex[step.Col])
		}
	}
	// Output:
	// *p a t u
	// p > f
	// a > a
	// t > t
	// u > u
}
