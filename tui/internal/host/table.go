package host

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"
	"time"
	"unicode"
)

// WriteRuns writes a table of runs for people and for awk.
func WriteRuns(w io.Writer, runs []Listed) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "RUN\tSTATE\tITERATION\tSETS\tPRESET\tSEED\tSTARTED\tSIZE")
	for _, run := range runs {
		name := run.Path
		if strings.ContainsFunc(name, func(r rune) bool { return r == ' ' || !unicode.IsPrint(r) }) {
			name = strconv.Quote(name)
		}
		if run.Created.IsZero() {
			fmt.Fprintf(table, "%s\t%s\t-\t-\t-\t-\t-\t-\n", name, run.State)
			continue
		}
		fmt.Fprintf(table, "%s\t%s\t%d/%d\t%d\t%s\t%d\t%s\t%s\n", name, run.State, run.Iteration, run.Last, run.Sets,
			run.Settings.Preset, run.Settings.Seed, run.Created.Local().Format(time.DateTime), strings.ReplaceAll(size(run.Size), " ", ""))
	}
	return table.Flush()
}
