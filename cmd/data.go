package cmd

import (
	"fmt"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/urwort/urwort/cmd/internal/publicdata"
	"github.com/urwort/urwort/dataset"
)

func newDataCommand() *cobra.Command {
	var (
		cache publicdata.Cache
		all   bool
		names []string
	)
	for _, d := range publicdata.Catalogue() {
		names = append(names, d.Name)
	}
	command := &cobra.Command{
		Use:   "data [NAME...]",
		Short: "List and download the public datasets",
		Long: `List the public datasets that urwort's figures are measured on, or download the
ones named. Each is pinned to a commit and checked by SHA-256.

Files go under raw/ as their authors published them, and under bench/NAME/ divided
into cognates.tsv, prior.txt and gold.tsv, with tree.nwk where the family has a tree.
Credit their authors when you use them.`,
		Example: `  urwort data
  urwort data romance purus
  urwort data --all --dir data`,
		ValidArgs: names,
		RunE: func(command *cobra.Command, args []string) error {
			for _, name := range args {
				if !slices.Contains(names, name) {
					return &dataset.InputError{Cause: fmt.Sprintf("no dataset is called %q", name), Fix: "there are " + strings.Join(names, ", ")}
				}
			}
			if err := settleCache(&cache); err != nil {
				return err
			}
			out := command.OutOrStdout()
			for _, d := range publicdata.Catalogue() {
				switch {
				case all || slices.Contains(args, d.Name):
					if err := cache.Download(command.Context(), d); err != nil {
						return err
					}
					bench, err := cache.Prepare(d)
					if err != nil {
						return err
					}
					describeDataset(out, cache, d, bench)
				case len(args) == 0:
					describeDataset(out, cache, d, "")
				}
			}
			return nil
		},
	}
	flags := command.Flags()
	flags.BoolVar(&all, "all", false, "download every dataset")
	flags.StringVar(&cache.Dir, "dir", "", "the `folder` to keep them in (default urwort/data in the user's cache)")
	flags.StringVar(&cache.Mirror, "mirror", "", "the base `URL` of a copy of the raw folder, to download from instead")
	return command
}

// settleCache checks the flags and supplies the default folder.
func settleCache(cache *publicdata.Cache) error {
	u, err := url.Parse(cache.Mirror)
	if cache.Mirror != "" && (err != nil || u.Host == "" || u.Scheme != "http" && u.Scheme != "https") {
		return &dataset.InputError{Cause: fmt.Sprintf("--mirror %q is not a web address", cache.Mirror), Fix: "start it with http:// or https://"}
	}
	if cache.Dir == "" {
		base, err := os.UserCacheDir()
		if err != nil {
			return &dataset.InputError{Cause: "there is no cache folder: " + err.Error(), Fix: "name one with --dir"}
		}
		cache.Dir = filepath.Join(base, "urwort", "data")
	}
	return nil
}

func describeDataset(w io.Writer, cache publicdata.Cache, d publicdata.Dataset, bench string) {
	fmt.Fprintf(w, "%s: %s\n  credit     %s\n  licence    %s\n  source     %s\n", d.Name, d.About, d.Credit, d.Licence, d.Source())
	if cache.Has(d) {
		fmt.Fprintf(w, "  explore    urwort %s --gold %s\n", shellWord(cache.Path(d)), shellWord(d.Gold))
	} else {
		fmt.Fprintf(w, "  download   urwort data %s\n", d.Name)
	}
	if bench != "" {
		fmt.Fprintf(w, "  benchmark  %s\n", bench)
	}
	fmt.Fprintln(w)
}
