package sweep

import (
	"slices"
	"strconv"
	"strings"

	"github.com/urwort/urwort/recon"
)

// A setting is a field of [recon.Settings] as its flag spells it.
type setting struct {
	flag string
	get  func(recon.Settings) string
	set  func(*recon.Settings, string) error
}

const (
	unlimited = "unlimited"
	none      = "none"
)

var settings = []setting{
	text("preset", func(s *recon.Settings) *recon.Preset { return &s.Preset }),
	text("model", func(s *recon.Settings) *recon.Model { return &s.Model }),
	text("proposals", func(s *recon.Settings) *recon.Proposals { return &s.Proposals }),
	number("iterations", func(s *recon.Settings) *int { return &s.Iterations }),
	number("epochs", func(s *recon.Settings) *int { return &s.Epochs }),
	number("prior-order", func(s *recon.Settings) *int { return &s.PriorOrder }),
	{
		"context",
		func(s recon.Settings) string { return strconv.Itoa(s.Context) },
		func(s *recon.Settings, value string) (err error) {
			s.Context = recon.UnlimitedContext
			if value != unlimited {
				s.Context, err = strconv.Atoi(value)
			}
			return err
		},
	},
	number("dim", func(s *recon.Settings) *int { return &s.Dim }),
	{
		"learning-rate",
		func(s recon.Settings) string { return strconv.FormatFloat(s.LearningRate, 'f', -1, 64) },
		func(s *recon.Settings, value string) (err error) {
			s.LearningRate, err = strconv.ParseFloat(value, 64)
			return err
		},
	},
	{
		"without",
		func(s recon.Settings) string {
			var names []string
			for _, ingredient := range s.Without {
				names = append(names, string(ingredient))
			}
			return strings.Join(names, ",")
		},
		func(s *recon.Settings, value string) error {
			if value != none { // on top of whatever is off in every run
				s.Without = append(slices.Clone(s.Without), recon.Ingredient(value))
			}
			return nil
		},
	},
}

func text[T ~string](flag string, field func(*recon.Settings) *T) setting {
	return setting{
		flag,
		func(s recon.Settings) string { return string(*field(&s)) },
		func(s *recon.Settings, value string) error { *field(s) = T(value); return nil },
	}
}

func number(flag string, field func(*recon.Settings) *int) setting {
	return setting{
		flag,
		func(s recon.Settings) string { return strconv.Itoa(*field(&s)) },
		func(s *recon.Settings, value string) (err error) { *field(s), err = strconv.Atoi(value); return err },
	}
}

// Variables lists the flags that an [Axis] can vary.
func Variables() []string {
	flags := make([]string, len(settings))
	for i, s := range settings {
		flags[i] = s.flag
	}
	return flags
}

// canonical gives settings that mean the same run the same value, so that
// sweeps find each other's runs.
func canonical(s recon.Settings) recon.Settings {
	s.Without = slices.Compact(slices.Sorted(slices.Values(s.Without)))
	if s.Preset == recon.PresetPaper { // the paper's standard system is the preset's default
		if s.Model == recon.ModelNeural {
			s.Model = ""
		}
		if s.Epochs == 5 {
			s.Epochs = 0
		}
	}
	return s
}

// Flags returns the flags of 'urwort run' that give these settings: the preset,
// whatever else is not the default, and the seed.
func Flags(s recon.Settings) []string {
	var flags []string
	for _, setting := range settings {
		if value := setting.get(s); setting.flag == "preset" || value != setting.get(recon.DefaultSettings()) {
			flags = append(flags, "--"+setting.flag+"="+value)
		}
	}
	return append(flags, "--seed="+strconv.FormatUint(s.Seed, 10))
}

// Folder names a run after its settings, as in "paper_context-0_seed-1".
func Folder(s recon.Settings) string {
	return strings.NewReplacer("--preset=", "", "--", "", "=", "-", ",", "+").Replace(strings.Join(Flags(s), "_"))
}
