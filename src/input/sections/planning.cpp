#include "input/sections/planning.hpp"

#include "components/money.hpp"

namespace gridwright {
namespace {

Field paths_field(std::string_view name, std::string_view meaning) {
  return {.name = name, .kind = Kind::open_map, .role = FieldRole::path_keys, .meaning = meaning};
}

}  // namespace

const Section& pathway_section() {
  static const Section section{
      "pathway",
      "Investment in stages. Each stage runs the horizon with its own values, and stands for the years up to the next.",
      {
          {.name = "end",
           .kind = Kind::whole,
           .range = calendar_years,
           .required = true,
           .meaning = "The first year that is not counted."},
          {.name = "stages",
           .kind = Kind::open_map,
           .role = FieldRole::path_keys_by_name,
           .required = true,
           .meaning = "For each investment year, the paths that change from then on, as for `--set`."},
          paths_field("growth", "For each path, its growth a year or its index by calendar year."),
          {.name = "foresight",
           .kind = Kind::word,
           .fallback = "perfect",
           .words = {"perfect", "myopic"},
           .meaning = "With `myopic`, each stage is optimised alone, with what earlier stages built."},
          {.name = "max_emissions",
           .measure = &measures::mass,
           .meaning = "The sum over all years, not discounted. It holds in each scenario."},
      },
      {},
      {"end", "stages"}};
  return section;
}

const Section& uncertainty_section() {
  static const Section scenario{
      "uncertain scenario",
      "One way in which things may turn out.",
      {
          {.name = "probability",
           .measure = &measures::share,
           .range = ranges::positive_share,
           .meaning = "They add up to 1. If no scenario has one, all are equally likely."},
          paths_field("updates", "The paths that differ in it, as for `--set`. They apply after those of a stage."),
      },
      {},
      {"probability", "updates"}};
  static const Section risk{"risk",
                            "How much the worst scenarios count.",
                            {
                                {.name = "weight",
                                 .measure = &measures::share,
                                 .range = ranges::share,
                                 .fallback = "0",
                                 .meaning = "The share of CVaR in the objective. The rest is the expected cost."},
                                {.name = "level",
                                 .measure = &measures::share,
                                 .range = ranges::share,
                                 .fallback = "90%",
                                 .meaning = "CVaR is the mean cost of the worst (1 - `level`) of the probability."},
                            },
                            {},
                            {"weight", "level"}};
  static const Section section = [] {
    Field draws = paths_field("draws", "For each path, a distribution: `uniform()`, `normal()` or `triangular()`.");
    draws.needs = {"samples"};
    return Section{
        "uncertainty",
        "One design for several scenarios. If more than one of `scenarios`, `files` and `draws` is given, all their "
        "combinations count.",
        {
            {.name = "scenarios", .kind = Kind::named, .section = &scenario, .meaning = "Scenarios by name."},
            paths_field("files",
                        "For each path, a list of files. Each position in the lists is an equally likely scenario."),
            draws,
            {.name = "samples",
             .kind = Kind::whole,
             .range = {1},
             .needs = {"draws"},
             .meaning = "How many scenarios are drawn."},
            {.name = "seed",
             .kind = Kind::whole,
             .range = ranges::not_negative,
             .fallback = "1",
             .needs = {"draws"},
             .meaning = "Of the draws."},
            {.name = "risk",
             .kind = Kind::map,
             .section = &risk,
             .meaning = "Without it, the expected cost is minimised."},
            {.name = "value_of_information",
             .kind = Kind::flag,
             .fallback = "false",
             .meaning = "Also reports what the design for the mean would lose, and what perfect information is worth."},
        },
        {"scenarios", "files", "draws"},
        {"scenarios"}};
  }();
  return section;
}

}  // namespace gridwright
