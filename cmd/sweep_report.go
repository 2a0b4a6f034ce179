package cmd

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/urwort/urwort/cmd/internal/sweep"
	"github.com/urwort/urwort/internal/atomicfile"
)

// A sweepRow is a row of a sweep's table, ready to show.
type sweepRow struct {
	label string // such as "dim=10 context=2"
	sweep.Row
	summary sweep.Summary
}

func sweepRows(table sweep.Table) (rows []sweepRow) {
	for _, row := range table.Rows {
		var label []string
		for i, axis := range table.Axes {
			if len(axis.Values) > 1 {
				label = append(label, axis.Flag+"="+row.Values[i])
			}
		}
		rows = append(rows, sweepRow{cmp.Or(strings.Join(label, " "), "as given"), row, row.Summary()})
	}
	return rows
}

// reportSweep writes each table to standard output and into dir. It fails, having
// reported the rest, if some runs have not finished.
func reportSweep(command *cobra.Command, study *sweep.Study, plan sweep.Plan, format string) error {
	dir, target := study.Dir, "the gold forms"
	if study.Full != nil {
		target = "the hidden words"
	}
	finished := 0
	for _, run := range plan.Runs {
		if run.State == sweep.Finished {
			finished++
		}
	}
	if finished == 0 {
		return fmt.Errorf("none of the sweep's %d runs has finished in %s", len(plan.Runs), shellWord(dir))
	}
	const header = "sweep\tsetting\truns\tfinal_mean\tfinal_sd\tbest_mean\tbest_sd\tbest_iteration\texact_mean\texact_sd\n"
	var out strings.Builder
	if format == "tsv" {
		out.WriteString(header)
	}
	for _, table := range plan.Tables {
		rows := sweepRows(table)
		text, tsv := sweepText(table, rows, target), sweepTSV(table.Name, rows)
		for suffix, content := range map[string]string{".txt": text, ".tsv": header + tsv, "-iterations.tsv": iterationsTSV(rows)} {
			err := atomicfile.Write(filepath.Join(dir, table.Name+suffix), func(w io.Writer) error {
				_, err := io.WriteString(w, content)
				return err
			})
			if err != nil {
				return err
			}
		}
		if format == "tsv" {
			out.WriteString(tsv)
		} else {
			out.WriteString("\n" + text)
		}
	}
	if _, err := io.WriteString(command.OutOrStdout(), out.String()); err != nil {
		return err
	}
	fmt.Fprintf(command.ErrOrStderr(), "\nThe runs and reports are in %s\n", shellWord(dir))
	if finished < len(plan.Runs) {
		return fmt.Errorf("only %d of %d runs have finished; the report leaves out the others", finished, len(plan.Runs))
	}
	return nil
}

// figure is empty for a measure that too few runs leave undefined.
func figure(value float64, decimals int) string {
	if math.IsNaN(value) {
		return ""
	}
	return strconv.FormatFloat(value, 'f', decimals, 64)
}

func sweepTSV(name string, rows []sweepRow) string {
	var b strings.Builder
	for _, row := range rows {
		s := row.summary
		fmt.Fprintf(&b, "%s\t%s\t%d", name, row.label, s.Runs)
		for _, value := range []float64{s.Final.Mean, s.Final.SD, s.Best.Mean, s.Best.SD, s.BestAt.Mean, s.Exact.Mean, s.Exact.SD} {
			b.WriteString("\t" + figure(value, 4))
		}
		b.WriteString("\n")
	}
	return b.String()
}

func iterationsTSV(rows []sweepRow) string {
	var b strings.Builder
	b.WriteString("setting\tseed\trun\titeration\tdistance\tnormalised\texact\tbcubed\n")
	for _, row := range rows {
		for _, run := range row.Runs {
			for i, s := range run.Scores {
				fmt.Fprintf(&b, "%s\t%d\t%s\t%d\t%.4f\t%s\t%.4f\t%s\n", row.label, run.Settings.Seed, filepath.Base(run.Dir), i,
					s.Distance, figure(s.Normalised, 4), s.Exact, figure(s.BCubed, 4))
			}
		}
	}
	return b.String()
}

func sweepText(table sweep.Table, rows []sweepRow, target string) string {
	spread := func(s sweep.Spread) string {
		return strings.TrimSuffix(figure(s.Mean, 3)+" ± "+figure(s.SD, 3), " ± ")
	}
	var b strings.Builder
	fmt.Fprintf(&b, "%s: edit distance from %s, mean ± standard deviation over seeds\n\n", table.Name, target)
	columns := tabwriter.NewWriter(&b, 0, 0, 2, ' ', 0)
	fmt.Fprintln(columns, "\tsetting\truns\tfinal\tbest\tat iteration\t% exact")
	for i, row := range rows {
		s := row.summary
		fmt.Fprintf(columns, "%c\t%s\t%d/%d\t%s\t%s\t%s\t%s\n", rowKey(i), row.label, s.Runs, table.Seeds, spread(s.Final), spread(s.Best), figure(s.BestAt.Mean, 1), figure(100*s.Exact.Mean, 1))
	}
	columns.Flush()
	return b.String() + ranking(rows) + spreadChart(rows) + curveChart(rows)
}

// ranking names the few settings with the least final distance, in order.
func ranking(rows []sweepRow) string {
	const most = 3
	ranked := slices.DeleteFunc(slices.Clone(rows), func(row sweepRow) bool { return row.summary.Runs == 0 })
	if len(ranked) < 2 {
		return ""
	}
	slices.SortStableFunc(ranked, func(a, b sweepRow) int { return cmp.Compare(a.summary.Final.Mean, b.summary.Final.Mean) })
	var labels []string
	for _, row := range ranked[:min(most, len(ranked))] {
		labels = append(labels, row.label)
	}
	return "\nNearest first: " + strings.Join(labels, ", ") + "\n"
}
