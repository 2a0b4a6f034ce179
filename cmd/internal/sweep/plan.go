package sweep

import (
	"context"

	"github.com/urwort/urwort/recon"
)

// A Plan is some grids and the runs that they need.
type Plan struct {
	Tables []Table // one for each grid
	Runs   []*Run  // each once, however many rows it is in
}

// A Table is a grid with a row for each combination of values.
type Table struct {
	Grid
	Rows []Row
}

// A Row is one combination of values.
type Row struct {
	Values []string // one for each of the grid's axes
	Runs   []*Run   // one for each seed
}

// Plan lays the grids over base, whose seed is the first, and inspects their
// runs. The last axis varies fastest. A run on other data, or with other settings,
// in the place of one of them is an error.
func (s *Study) Plan(ctx context.Context, grids []Grid, base recon.Settings) (Plan, error) {
	var plan Plan
	known := map[string]*Run{}
	for _, grid := range grids {
		cells, err := grid.cells(base)
		if err != nil {
			return Plan{}, err
		}
		table := Table{Grid: grid}
		for _, cell := range cells {
			row := Row{Values: cell.values}
			for settings := cell.settings; len(row.Runs) < grid.Seeds; settings.Seed++ {
				name := Folder(settings)
				if known[name] == nil {
					run, err := s.inspect(ctx, settings)
					if err != nil {
						return Plan{}, err
					}
					known[name], plan.Runs = &run, append(plan.Runs, &run)
				}
				row.Runs = append(row.Runs, known[name])
			}
			table.Rows = append(table.Rows, row)
		}
		plan.Tables = append(plan.Tables, table)
	}
	return plan, nil
}
