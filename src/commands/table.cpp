#include "commands/table.hpp"

#include "commands/bindings.hpp"
#include "commands/request.hpp"
#include "core/bounds.hpp"
#include "core/diagnostics.hpp"
#include "core/text.hpp"
#include "gridwright/operation.hpp"
#include "output/result/dispatch_csv.hpp"
#include "output/result/views/trade_views.hpp"
#include "studies/batch/kinds/comparison.hpp"
#include "studies/batch/kinds/foresight.hpp"
#include "studies/batch/kinds/pareto.hpp"
#include "studies/batch/kinds/screening.hpp"
#include "studies/batch/kinds/sensitivity.hpp"
#include "studies/batch/sweep/sweep.hpp"

namespace gridwright {
namespace {

using namespace bindings;
using InPython = PythonParameter::Kind;
using OptionList = std::vector<Option>;
using Systems = std::vector<SharedSystem>;

constexpr int most_points = most::points;

OptionList joined(std::initializer_list<OptionList> lists) {
  OptionList all;
  for (const OptionList& list : lists) all.insert(all.end(), list.begin(), list.end());
  return all;
}

Option terminal_only(Option option) {
  option.is_for_jobs = false;
  option.python.kind = InPython::absent;
  return option;
}

// The options that several commands share.

OptionList reading_options() {
  return {{.name = "set",
           .value = texts(&ScenarioOptions::overrides),
           .placeholder = "PATH=VALUE",
           .help = "Override a field, or multiply it with PATH*=FACTOR",
           .python = {InPython::absent}},
          terminal_only({.name = "json",
                         .value = flag(&TerminalOptions::json),
                         .help = "Print the summary as JSON, and nothing else"})};
}

Option out_option(const std::string& table) {
  return terminal_only({.name = "out",
                        .value = text(&TerminalOptions::out),
                        .placeholder = "DIR",
                        .help = "Write report.html, results.xlsx, summary.json and " + table + " here"});
}

OptionList solver_options() {
  return {{.name = "sizes",
           .value = sizes(&ScenarioOptions::sizes_file, &ScenarioOptions::sizes),
           .placeholder = "FILE",
           .help = "Keep the design in the summary.json of an earlier run",
           .python = {InPython::absent}},
          {.name = "solver",
           .value = word(&Options::solver, {"auto", "staged", "highs"}),
           .placeholder = "NAME",
           .help = "{}",
           .python = {InPython::solver_option}},
          {.name = "gap",
           .value = quantity(&Options::gap, measures::share),
           .placeholder = "SHARE",
           .help = "Accept integer decisions proven this close to the optimum ({})",
           .python = {InPython::solver_option}},
          {.name = "time_limit",
           .value = quantity(&Options::time_limit, seconds_measure),
           .placeholder = "SECONDS",
           .help = "Stop a solve then, and keep its best answer so far",
           .python = {InPython::solver_option}},
          terminal_only({.name = "server",
                         .value = text(&TerminalOptions::server),
                         .placeholder = "URL",
                         .help = "Have this Gridwright server solve it, with the token in GRIDWRIGHT_TOKEN",
                         .excludes = "threads"}),
          {.name = "threads",
           .value = integer(&Options::threads, 0, most_threads, "threads"),
           .placeholder = "N",
           .help = "The most cores to use (all)",
           .is_for_jobs = false,
           .python = {InPython::solver_option}}};
}

/// The options of every command that gives one result, followed by `own`.
OptionList solve_options(const OptionList& own = {}) {
  return joined({reading_options(), {out_option("dispatch.csv")}, solver_options(), own});
}

/// The options of every study that solves points, followed by `own`.
OptionList study_options(const OptionList& own = {}) {
  return joined({reading_options(), {out_option("table.csv")}, solver_options(), own});
}

std::string study_examples(const std::string& examples) {
  return examples + "\n\nWith --out, the same command resumes a study that was interrupted.";
}

Option duration_option(const std::string& name, Binding value, const std::string& help) {
  return {.name = name, .value = std::move(value), .placeholder = "DURATION", .help = help};
}

OptionList strategy_options() {
  return {duration_option("window", quantity(&Strategy::window, measures::window), "Plan this far ahead"),
          duration_option("commit", quantity(&Strategy::commit, measures::duration),
                          "Carry out this much of each plan (one step, or a day of a window over a week)"),
          {.name = "rule",
           .value = text(&Strategy::rule),
           .placeholder = "NAME",
           .help = "Instead: proportional, self-consumption, peak-shaving[=POWER], load-following or "
                   "cycle-charging[=LEVEL]"}};
}

// The commands.

Command optimize_command() {
  return {.name = "optimize",
          .title = "Optimise",
          .summary = "Find the cheapest sizes and dispatch",
          .examples =
              "  gridwright optimize site.yaml --out results\n"
              "  gridwright optimize site.yaml --set assets.battery.size.capex=\"150 EUR/kWh\" --json\n"
              "  gridwright optimize island.yaml --gap 0.5% --time-limit 2min",
          .options = solve_options(),
          .solve = [](const Scenario& scenario, const CommandRequest& /*request*/,
                      const Options& options) { return optimize(scenario, options); },
          .extra_files = block_file_names};
}

Command alternatives_command() {
  const OptionList own{{.name = "slack",
                        .value = quantity(&AlternativesPlan::slack, measures::share),
                        .placeholder = "SHARE",
                        .help = "How much more than the optimum a design may cost ({})"},
                       {.name = "designs",
                        .value = integer(&AlternativesPlan::designs, 0, most::alternatives, "designs"),
                        .placeholder = "N",
                        .help = "The most designs to give besides the optimum ({})"}};
  return {
      .name = "alternatives",
      .title = "Alternatives",
      .summary = "Find each size's range, and different designs, at nearly the lowest cost",
      .examples = "  gridwright alternatives site.yaml --slack 2% --out results",
      .options = solve_options(own),
      .solve = [](const Scenario& scenario, const CommandRequest& request,
                  const Options& options) { return alternatives(scenario, request.get<AlternativesPlan>(), options); },
      .extra_files = block_file_names};
}

Command simulate_command() {
  return {.name = "simulate",
          .title = "Simulate",
          .summary = "Run a design without full foresight: in a rolling window, or by a rule",
          .examples =
              "  gridwright simulate site.yaml --sizes results/summary.json --window 24h --commit 1h\n"
              "  gridwright simulate plant.yaml --rule peak-shaving=80kW --out results",
          .options = solve_options(strategy_options()),
          .solve = [](const Scenario& scenario, const CommandRequest& request, const Options& options) {
            return simulate(scenario, request.get<Strategy>(), options);
          }};
}

Command foresight_command() {
  const OptionList own{{.name = "window",
                        .value = quantities(&ForesightPlan::windows, measures::window),
                        .placeholder = "DURATIONS",
                        .help = "With commas between (one step, 6h, 12h, 24h and 48h)",
                        .python = {.name = "windows"}},
                       duration_option("commit", quantity(&ForesightPlan::commit, measures::duration),
                                       "Carry out this much of each plan (one step, or a day of a window over a week)"),
                       {.name = "rule",
                        .value = texts(&ForesightPlan::rules),
                        .placeholder = "NAME",
                        .help = "As for simulate (all that suit)",
                        .python = {.name = "rules"}}};
  return {.name = "foresight",
          .title = "Value of foresight",
          .summary = "Set rules, windows and full foresight side by side",
          .examples =
              study_examples("  gridwright foresight site.yaml --sizes results/summary.json --out worth\n"
                             "  gridwright foresight plant.yaml --rule proportional --window 6h,24h,7d --commit 6h"),
          .options = study_options(own),
          .study = [](const Systems& systems, const CommandRequest& request) {
            return foresight_study(systems.front(), request.get<ForesightPlan>());
          }};
}

Command search_command() {
  const OptionList own{
      {.name = "designs",
       .value = integer(&SearchPlan::designs, 0, most_points, "designs"),
       .placeholder = "N",
       .help = "The most to judge (1000 under a rule, 60 or 100 in windows)"},
      {.name = "seed", .value = integer(&SearchPlan::seed), .placeholder = "N", .help = "Of the search ({})"}};
  return {.name = "search",
          .title = "Search",
          .summary = "Find cheap sizes that meet the limits under a rule or in a rolling window",
          .examples =
              "  gridwright search site.yaml --rule self-consumption --set limits.min_self_sufficient_hours=60%\n"
              "  gridwright search site.yaml --window 48h --commit 24h --designs 100",
          .options = solve_options(joined({strategy_options(), own})),
          .solve = [](const Scenario& scenario, const CommandRequest& request, const Options& options) {
            auto search_plan = request.get<SearchPlan>();
            search_plan.strategy = request.get<Strategy>();
            return search(scenario, search_plan, options);
          }};
}

Command plan_command() {
  const OptionList own{
      {.name = "state",
       .value = input_file(&LivePlan::state),
       .placeholder = "FILE",
       .help = "What was measured, and when (the scenario's start)",
       .python = {.kind = InPython::positional,
                  .hint = "Mapping[str, object] | str | os.PathLike[str] | None",
                  .converter = "mapping_or_path",
                  .note = "It is a file or a dict, such as the `summary[\"state\"]` of the plan before."}},
      terminal_only({.name = "next_state",
                     .value = text(&TerminalOptions::next_state),
                     .placeholder = "FILE",
                     .help = "Write the state after the committed steps here"}),
      duration_option("window", quantity(&LivePlan::window, measures::window),
                      "Plan this far ahead (to the horizon's end)"),
      duration_option("commit", quantity(&LivePlan::commit, measures::duration),
                      "When the next state holds (after one step)")};
  return {.name = "plan",
          .title = "Plan",
          .summary = "Plan the next hours from a measured state",
          .examples =
              "  gridwright plan plant.yaml --state now.yaml --window 24h --next-state next.json\n\nA state:\n"
              "  time: 2025-06-02 14:00\n  assets:\n    battery: {level: 40%}",
          .options = solve_options(own),
          .solve = [](const Scenario& scenario, const CommandRequest& request,
                      const Options& options) { return plan(scenario, request.get<LivePlan>(), options); },
          .extra_files = [](const System& /*system*/) { return std::vector<std::string>{"state.json"}; }};
}

std::vector<std::string> schedule_names(const System& system) {
  std::vector<std::string> names;
  if (!system.market) return names;
  for (const auto& auction : system.market->auctions) names.push_back(schedule_name(names.size(), auction.name));
  if (system.market->day_starts.size() > most::days_with_plans) return names;
  for (std::size_t index = 0; index < system.market->auctions.size(); ++index)
    names.push_back(plan_name("", names[index]));
  return names;
}

Command trade_command() {
  const OptionList own{{.name = "compare",
                        .value = flag(&TradePlan::compare),
                        .help = "Also trade without coordination, and price each demand profile"}};
  return {.name = "trade",
          .title = "Trade",
          .summary = "Run the auctions of a market in order",
          .examples = "  gridwright trade plant.yaml --compare --out results",
          .options = solve_options(own),
          .solve = [](const Scenario& scenario, const CommandRequest& request,
                      const Options& options) { return trade(scenario, request.get<TradePlan>(), options); },
          .extra_files = schedule_names};
}

Command sweep_command() {
  const OptionList own{{.name = "vary",
                        .value = texts(&SweepPlan::vary),
                        .placeholder = "PATH=VALUES",
                        .help = "A list, a range, or uniform(), normal() or triangular()",
                        .may_name_files = true,
                        .python = {.kind = InPython::positional,
                                   .hint = "Mapping[str, str | Iterable[object]] | None",
                                   .converter = "variations",
                                   .note = "It maps each path to a list, or to text as `--vary` takes it."}},
                       {.name = "table",
                        .value = input_file(&SweepPlan::table),
                        .placeholder = "FILE",
                        .help = "A table with a path atop each column and a point in each row",
                        .may_name_files = true},
                       {.name = "samples",
                        .value = integer(&SweepPlan::samples, 0, most_points, "points"),
                        .placeholder = "N",
                        .help = "How often to draw from the distributions"},
                       {.name = "seed",
                        .value = integer(&SweepPlan::seed),
                        .placeholder = "N",
                        .help = "Of the draws ({})",
                        .needs = "samples"}};
  return {.name = "sweep",
          .title = "Sweep",
          .summary = "Optimise for a grid, a list or random samples of values",
          .examples = study_examples(
              "  gridwright sweep site.yaml --vary \"assets.battery.size.capex=100..400 by 50 EUR/kWh\" --out results\n"
              "  gridwright sweep site.yaml --vary economics.discount_rate=3,5,7% --vary "
              "\"assets.utility.import.price*=1,1.5\"\n"
              "  gridwright sweep site.yaml --vary \"assets.roof.size.capex=normal(900, 100) EUR/kW\" --samples 200"),
          .options = study_options(own),
          .study = [](const Systems& systems, const CommandRequest& request) {
            return sweep_study(systems.front(), request.get<SweepPlan>());
          }};
}

Command sensitivity_command() {
  const OptionList own{
      {.name = "vary",
       .value = texts(&SensitivityPlan::vary),
       .placeholder = "PATH",
       .help = "A number or series (every price, and the discount rate)",
       .python = {InPython::positional}},
      {.name = "by",
       .value = quantities(&SensitivityPlan::by, measures::share),
       .placeholder = "SHARES",
       .help = "The changes, each up and down ({})"},
      {.name = "frozen", .value = flag(&SensitivityPlan::frozen), .help = "Keep the sizes of the unchanged scenario"}};
  return {.name = "sensitivity",
          .title = "Sensitivity",
          .summary = "Change one field at a time, and see what the cost depends on",
          .examples = study_examples(
              "  gridwright sensitivity site.yaml --out results\n"
              "  gridwright sensitivity site.yaml --vary assets.utility.import.price --by 10%,30% --frozen"),
          .options = study_options(own),
          .study = [](const Systems& systems, const CommandRequest& request) {
            return sensitivity_study(systems.front(), request.get<SensitivityPlan>());
          }};
}

Command compare_command() {
  return {.name = "compare",
          .title = "Comparison",
          .summary = "Optimise several scenarios, and set them side by side",
          .examples = study_examples("  gridwright compare today.yaml with-battery.yaml --out results"),
          .input = Command::Input::scenarios,
          .options = study_options(),
          .study = [](const Systems& systems, const CommandRequest& /*request*/) { return comparison_study(systems); }};
}

Command pareto_command() {
  const OptionList own{{.name = "limit",
                        .value = text(&ParetoPlan::limit),
                        .placeholder = "NAME",
                        .help = "A key of limits, or the path of any number",
                        .is_required = true,
                        .python = {InPython::positional}},
                       {.name = "points",
                        .value = integer(&ParetoPlan::points, 2, most_points, "points"),
                        .placeholder = "N",
                        .help = "How many, evenly spaced ({})"},
                       {.name = "from",
                        .value = text(&ParetoPlan::from),
                        .placeholder = "VALUE",
                        .help = "The loose end (where the cheapest system lies)",
                        .python = {.name = "start", .hint = "float | str", .converter = "str"}},
                       {.name = "to",
                        .value = text(&ParetoPlan::to),
                        .placeholder = "VALUE",
                        .help = "The tight end (the best that can be reached)",
                        .python = {.name = "end", .hint = "float | str", .converter = "str"}}};
  return {.name = "pareto",
          .title = "Front",
          .summary = "Find the lowest cost for each value of a limit",
          .examples = study_examples(
              "  gridwright pareto site.yaml --limit max_emissions --out results\n"
              "  gridwright pareto site.yaml --limit assets.utility.import.limit --from 150kW --to 50kW --points 5"),
          .options = study_options(own),
          .study = [](const Systems& systems, const CommandRequest& request) {
            return pareto_study(systems.front(), request.get<ParetoPlan>());
          }};
}

Command lcoe_command() {
  return {.name = "lcoe",
          .title = "Levelised costs",
          .summary = "Screen technologies by their lowest and highest levelised cost",
          .examples =
              "  gridwright lcoe technologies.yaml --out results\n\nThe file gives one value or a range for each key:\n"
              "  discount_rate: 5%\n  technologies:\n"
              "    turbine: {capex: [400, 700], life: 25, full_load_hours: [500, 2000], fuel: 30 EUR/MWh, "
              "efficiency: 38%}",
          .input = Command::Input::technologies,
          .options = joined({reading_options(), {out_option("table.csv")}}),
          .study = [](const Systems& /*systems*/, const CommandRequest& request) {
            return screening_study(request.paths.front(), request.get<ScenarioOptions>().overrides);
          }};
}

Command check_command() {
  return {.name = "check",
          .title = "Check",
          .summary = "Read and validate a scenario without solving it",
          .examples = "  gridwright check site.yaml",
          .options = reading_options()};
}

}  // namespace

const std::vector<Command>& command_table() {
  static const std::vector<Command> table{
      optimize_command(), alternatives_command(), simulate_command(), foresight_command(),   search_command(),
      plan_command(),     trade_command(),        sweep_command(),    sensitivity_command(), compare_command(),
      pareto_command(),   lcoe_command(),         check_command()};
  return table;
}

const Command& find_command(std::string_view name) {
  std::vector<std::string> names;
  for (const Command& command : command_table()) {
    if (command.name == name) return command;
    names.push_back(command.name);
  }
  refuse({.field = "command"}, {"unknown-word", quote(name) + " is not a command.", suggest(name, names)});
}

}  // namespace gridwright
