#include "cli/command_line.hpp"

#include <fmt/core.h>

#include <csignal>
#include <system_error>

#include "cli/commands.hpp"
#include "cli/flags.hpp"
#include "cli/terminal.hpp"
#include "core/diagnostics.hpp"
#include "core/schema/quantity.hpp"
#include "core/text.hpp"
#include "gridwright/gridwright.hpp"
#include "physics/irradiance.hpp"

namespace gridwright::cli {
namespace {

class CommandLine {
 public:
  CommandLine() {
    app_.set_version_flag("--version", fmt::format("gridwright {}", version()));
    app_.require_subcommand(0, 1);
    app_.footer(
        "Examples:\n"
        "  gridwright init site\n"
        "  gridwright optimize site.yaml --out results\n\n"
        "Exit status: 0 a usable result, 2 bad input, 3 infeasible or unbounded, 1 anything else.");
    add_optimize();
    add_simulate();
    add_foresight();
    add_search();
    add_plan();
    add_solve("trade", "Run the auctions of a market in order", "  gridwright trade plant.yaml --compare --out results")
        .add_flag("--compare", arguments_.trade.compare,
                  "Also trade without coordination, and price each demand profile");
    add_sweep();
    add_sensitivity();
    add_study("compare", "Optimise several scenarios, and set them side by side",
              "  gridwright compare today.yaml with-battery.yaml --out results");
    add_pareto();
    add_lcoe();
    add_scenario(
        add("check", "Read and validate a scenario without solving it", run_check, "  gridwright check site.yaml"),
        arguments_);
    CLI::App& exporter = add("export", "Write the program that optimize starts from, for other solvers", run_export,
                             "  gridwright export site.yaml site.mps");
    add_scenario(exporter, arguments_);
    exporter.add_option("file", arguments_.file, "The MPS file to write")->required()->type_name("FILE.mps");
    CLI::App& init =
        add("init", "Write a commented scenario to start from", run_init,
            "  gridwright init site\n  gridwright init island my-island.yaml\n\nTemplates:\n" + template_list());
    init.add_option("template", arguments_.template_name, "One of the templates below")->required()->type_name("NAME");
    init.add_option("file", arguments_.file, "Where to write it: TEMPLATE.yaml by default, - for standard output")
        ->type_name("FILE");
    add_import();
    add_series();
    add_weather();
    add_service();
    add("schema", "Print the JSON Schema of scenario files, for editors", run_schema,
        "  gridwright schema > scenario.schema.json");
    add("reference", "Print every key of a scenario, as Markdown", run_reference, "  gridwright reference | less");
  }

  int run(int count, char** words) {
    try {
      app_.parse(count, words);
    } catch (const CLI::Success& request) {
      return app_.exit(request);
    } catch (const CLI::ParseError& error) {
      explain(error, count > 1 ? words[1] : "");
      return bad_input;
    }
    if (command_ != nullptr) return command_(arguments_);
    std::fputs(app_.help().c_str(), stderr);
    return bad_input;
  }

 private:
  using Command = Exit (*)(const Arguments&);

  CLI::App& add(const std::string& name, const std::string& purpose, Command command, const std::string& examples) {
    return *app_.add_subcommand(name, purpose)->footer("Examples:\n" + examples)->callback([this, name, command] {
      arguments_.command = name;
      command_ = command;
    });
  }

  CLI::App& add_solve(const std::string& name, const std::string& purpose, const std::string& examples) {
    CLI::App& command = add(name, purpose, run_solve, examples);
    add_scenario(command, arguments_);
    add_solving(command, arguments_, "dispatch.csv");
    return command;
  }

  void add_optimize() {
    add_solve("optimize", "Find the cheapest sizes and dispatch",
              "  gridwright optimize site.yaml --out results\n"
              "  gridwright optimize site.yaml --set assets.battery.size.capex=\"150 EUR/kWh\" --json\n"
              "  gridwright optimize island.yaml --gap 0.5% --time-limit 2min");
  }

  void add_simulate() {
    add_strategy(add_solve("simulate", "Run a design without full foresight: in a rolling window, or by a rule",
                           "  gridwright simulate site.yaml --sizes results/summary.json --window 24h --commit 1h\n"
                           "  gridwright simulate plant.yaml --rule peak-shaving=80kW --out results"),
                 arguments_.strategy);
  }

  void add_foresight() {
    CLI::App& command =
        add_study("foresight", "Set rules, windows and full foresight side by side",
                  "  gridwright foresight site.yaml --sizes results/summary.json --out worth\n"
                  "  gridwright foresight plant.yaml --rule proportional --window 6h,24h,7d --commit 6h");
    ForesightPlan& plan = arguments_.foresight;
    add_text(command, "--window", "DURATIONS", "With commas between (one step, 6h, 12h, 24h and 48h)",
             [&plan](const std::string& text) {
               for (const std::string_view part : split(text, ','))
                 plan.windows.push_back(read_amount("--window", std::string(part), measures::duration));
             })
        ->trigger_on_parse();
    add_duration(command, "--commit", "Carry out this much of each plan (one step)", plan.commit);
    add_repeated(command, "--rule", "NAME", "As for simulate (all that suit)", plan.rules);
  }

  void add_search() {
    CLI::App& command =
        add_solve("search", "Find cheap sizes that meet the limits under a rule or in a rolling window",
                  "  gridwright search site.yaml --rule self-consumption --set limits.min_self_sufficient_hours=60%\n"
                  "  gridwright search site.yaml --window 48h --commit 24h --designs 100");
    add_strategy(command, arguments_.strategy);
    command.add_option("--designs", arguments_.search.designs, "The most to judge (1000 under a rule, 60 in windows)")
        ->type_name("N")
        ->check(CLI::PositiveNumber.description(""));
    command.add_option("--seed", arguments_.search.seed, "Of the search (1)")->type_name("N");
  }

  void add_plan() {
    CLI::App& command =
        add_solve("plan", "Plan the next hours from a measured state",
                  "  gridwright plan plant.yaml --state now.yaml --window 24h --next-state next.json\n\nA state:\n"
                  "  time: 2025-06-02 14:00\n  assets:\n    battery: {level: 40%}");
    command.add_option("--state", arguments_.state, "What was measured, and when (the scenario's start)")
        ->type_name("FILE");
    command.add_option("--next-state", arguments_.next_state, "Write the state after the committed steps here")
        ->type_name("FILE");
    add_duration(command, "--window", "Plan this far ahead (to the horizon's end)", arguments_.strategy.window);
    add_duration(command, "--commit", "When the next state holds (after one step)", arguments_.strategy.commit);
  }

  CLI::App& add_study(const std::string& name, const std::string& purpose, const std::string& examples) {
    CLI::App& command = add(name, purpose, run_study,
                            examples + "\n\nWith --out, the same command resumes a study that was interrupted.");
    if (name == "compare") {
      command.add_option("scenarios", arguments_.scenarios, "YAML or JSON files")->required()->type_name("FILE");
      add_overrides(command, arguments_);
    } else {
      add_scenario(command, arguments_);
    }
    add_solving(command, arguments_, "table.csv");
    return command;
  }

  void add_sweep() {
    CLI::App& command = add_study(
        "sweep", "Optimise for a grid, a list or random samples of values",
        "  gridwright sweep site.yaml --vary \"assets.battery.size.capex=100..400 by 50 EUR/kWh\" --out results\n"
        "  gridwright sweep site.yaml --vary economics.discount_rate=3,5,7% --vary "
        "\"assets.utility.import.price*=1,1.5\"\n"
        "  gridwright sweep site.yaml --vary \"assets.roof.size.capex=normal(900, 100) EUR/kW\" --samples 200");
    SweepPlan& plan = arguments_.sweep;
    add_repeated(command, "--vary", "PATH=VALUES", "A list, a range, or uniform(), normal() or triangular()",
                 plan.vary);
    command.add_option("--table", plan.table, "A table with a path atop each column and a point in each row")
        ->type_name("FILE");
    CLI::Option* samples =
        command.add_option("--samples", plan.samples, "How often to draw from the distributions")->type_name("N");
    command.add_option("--seed", plan.seed, "Of the draws (1)")->type_name("N")->needs(samples);
  }

  void add_sensitivity() {
    CLI::App& command =
        add_study("sensitivity", "Change one field at a time, and see what the cost depends on",
                  "  gridwright sensitivity site.yaml --out results\n"
                  "  gridwright sensitivity site.yaml --vary assets.utility.import.price --by 10%,30% --frozen");
    SensitivityPlan& plan = arguments_.sensitivity;
    add_repeated(command, "--vary", "PATH", "A number or series (every price, and the discount rate)", plan.vary);
    add_text(command, "--by", "SHARES", "The changes, each up and down (20%)", [&plan](const std::string& text) {
      plan.by.clear();
      for (const std::string_view part : split(text, ',')) {
        const bool lacks_sign = text.ends_with('%') && !trim(part).ends_with('%');
        plan.by.push_back(read_amount("--by", std::string(part) + (lacks_sign ? "%" : ""), measures::share));
      }
    });
    command.add_flag("--frozen", plan.frozen, "Keep the sizes of the unchanged scenario");
  }

  void add_pareto() {
    CLI::App& command = add_study(
        "pareto", "Find the lowest cost for each value of a limit",
        "  gridwright pareto site.yaml --limit max_emissions --out results\n"
        "  gridwright pareto site.yaml --limit assets.utility.import.limit --from 150kW --to 50kW --points 5");
    ParetoPlan& plan = arguments_.pareto;
    command.add_option("--limit", plan.limit, "A key of limits, or the path of any number")
        ->required()
        ->type_name("NAME");
    command.add_option("--points", plan.points, "How many, evenly spaced (6)")->type_name("N");
    command.add_option("--from", plan.from, "The loose end (where the cheapest system lies)")->type_name("VALUE");
    command.add_option("--to", plan.to, "The tight end (the best that can be reached)")->type_name("VALUE");
  }

  void add_lcoe() {
    CLI::App& command = add(
        "lcoe", "Screen technologies by their lowest and highest levelised cost", run_study,
        "  gridwright lcoe technologies.yaml --out results\n\nThe file gives one value or a range for each key:\n"
        "  discount_rate: 5%\n  technologies:\n"
        "    turbine: {capex: [400, 700], life: 25, full_load_hours: [500, 2000], fuel: 30 EUR/MWh, efficiency: 38%}");
    add_text(command, "file", "FILE", "A YAML or JSON file of technologies", [this](const std::string& path) {
      arguments_.scenarios = {path};
    })->required();
    add_overrides(command, arguments_);
    add_out(command, arguments_, "table.csv");
  }

  void add_import() {
    CLI::App& command = add("import", "Turn a project of the Multi-Vector Simulator into a scenario", run_import,
                            "  gridwright import mvs inputs --out harbour\n"
                            "  gridwright import mvs mvs_config.json --exact --out harbour");
    command.add_option("program", "The one that it is from: mvs")
        ->required()
        ->type_name("NAME")
        ->check(CLI::IsMember({"mvs"}).description(""));
    command.add_option("project", arguments_.file, "Its input folder, or a JSON file")->required()->type_name("PATH");
    command.add_option("--out", arguments_.out, "Write scenario.yaml and series.csv here")
        ->required()
        ->type_name("DIR");
    command.add_flag("--exact", arguments_.is_exact, "Reproduce its linear program, slips included");
  }

  void add_reading(CLI::App& command) {
    ReadOptions& reading = arguments_.reading;
    command.add_option("file", arguments_.file, "The file, as it was downloaded or exported")
        ->required()
        ->type_name("FILE");
    command
        .add_option_function<std::string>(
            "--zone", [&](const std::string& name) { reading.zone = Zone(name); },
            "Of stamps, if the file names none (UTC)")
        ->type_name("ZONE");
    for (const std::string key : {"stamps", "date_order", "decimal", "separator"}) {
      const std::vector<std::string_view> words = option_words(key);
      command
          .add_option_function<std::string>(
              "--" + replace_all(key, "_", "-"), [&reading, key](const std::string& word) { reading.set(key, word); },
              "If the file is ambiguous: " + list_of({words.begin(), words.end()}, "or"))
          ->type_name("WORD");
    }
    command.add_option("--sheet", reading.sheet, "The sheet of a workbook")->type_name("NAME");
    add_repeated(command, "--missing", "TEXT", "A further mark of a missing value", reading.missing);
    command.add_flag("--json", arguments_.json, "Print it as JSON, and nothing else");
  }

  void add_series() {
    CLI::App& command = add("series", "Show how a column of a data file is read", run_series,
                            "  gridwright series meter.csv --zone Europe/Berlin\n  gridwright series prices.xlsx "
                            "--column Deutschland --zone Europe/Berlin --json");
    command
        .add_option("--column", arguments_.reading.column,
                    "A header or a label of rows, a unique part of one, or a field number from 1")
        ->type_name("NAME");
    command.add_option("--unit", arguments_.unit, "Of the values, in place of what the file says")->type_name("UNIT");
    add_reading(command);
    command.add_flag("--cumulative", arguments_.reading.cumulative, "The values are readings of a running total");
  }

  void add_weather() {
    CLI::App& command =
        add("weather", "Show how a weather file is read", run_weather,
            "  gridwright weather aachen.epw\n  gridwright weather aachen.epw --tilt 31 --azimuth 180 --sky perez");
    const auto angle = [&](const std::string& flag, std::optional<double>& value, double lowest, double highest,
                           const std::string& help) {
      return command.add_option(flag, value, help)
          ->type_name("DEGREES")
          ->check(CLI::Range(lowest, highest).description(""));
    };
    CLI::Option* tilt = angle("--tilt", arguments_.tilt, 0, 90, "Also show the irradiation on a plane at this tilt");
    angle("--azimuth", arguments_.azimuth, 0, 360, "Of the plane, clockwise from north (towards the equator)")
        ->needs(tilt);
    command.add_option("--sky", arguments_.sky, "isotropic, haydavies or perez (the default)")
        ->type_name("NAME")
        ->needs(tilt)
        ->check(CLI::IsMember(std::vector<std::string>(sky_names.begin(), sky_names.end())).description(""));
    CLI::Option* latitude = angle("--latitude", arguments_.latitude, -90, 90, "North, if the file does not say");
    latitude->needs(
        angle("--longitude", arguments_.longitude, -180, 180, "East, if the file does not say")->needs(latitude));
    add_reading(command);
  }

  void add_service() {
    service::Settings& settings = arguments_.settings;
    add_serving(
        add("serve", "Run the web application and its API", run_serve,
            "  gridwright serve --data gridwright-data\n"
            "  gridwright serve --data /var/lib/gridwright --url https://energy.example --queue nats://127.0.0.1:4222"),
        settings);
    CLI::App& worker =
        add("worker", "Solve the jobs of a server, with the token in GRIDWRIGHT_TOKEN", run_worker,
            "  gridwright worker --server https://energy.example --queue nats://queue.example:4222 --threads 1");
    worker.add_option("--server", settings.url, "Its address")->required()->type_name("URL");
    worker.add_option("--scratch", settings.data, "The folder for temporary files (the system's)")->type_name("DIR");
    add_working(worker, settings);
    CLI::App& job = *add("job", "", run_job, "").group("");
    job.add_option("folder", arguments_.file)->required();
    job.add_option("--threads", settings.threads);
    add_user();
    CLI::App& backup = add("backup", "Copy all that a server stores into one file, also while it runs", run_backup,
                           "  gridwright backup --data gridwright-data monday.db\n\nTo restore it, put it in an empty "
                           "folder as gridwright.db.");
    add_data(backup, settings);
    backup.add_option("file", arguments_.file, "Where to write the copy")->required()->type_name("FILE");
  }

  void add_user() {
    CLI::App& command = add("user", "Add, list and remove the accounts of a server", run_user,
                            "  gridwright user add planner --data gridwright-data\n  gridwright user add pool --worker "
                            "--data gridwright-data");
    command.require_subcommand(1);
    const auto action = [&](const std::string& name, const std::string& purpose) -> CLI::App& {
      CLI::App& added =
          *command.add_subcommand(name, purpose)->callback([this, name] { arguments_.user_action = name; });
      if (name != "list") added.add_option("name", arguments_.user, "Of the user")->required()->type_name("NAME");
      add_data(added, arguments_.settings);
      return added;
    };
    action("add", "Make an account, and print a link for its password and a token")
        .add_flag("--worker", arguments_.is_worker, "An account for workers");
    action("list", "Print all users, and what they store");
    action("link", "Print a link that sets a new password");
    action("token", "Print a further token");
    action("remove", "Delete a user with all that they store");
  }

  void explain(const CLI::ParseError& error, const std::string& first_word) {
    const std::vector<CLI::App*> chosen = app_.get_subcommands();
    if (!chosen.empty() || first_word.starts_with('-')) {
      const std::string name = chosen.empty() ? "" : chosen.front()->get_name() + " ";
      tell("error", fmt::format("{} (see gridwright {}--help)", error.what(), name));
      return;
    }
    std::vector<std::string> names;
    for (const CLI::App* command :
         app_.get_subcommands([](const CLI::App* each) { return !each->get_group().empty(); }))
      names.push_back(command->get_name());
    tell("error", fmt::format("{} is not a command. {}", quote(first_word), suggest(first_word, names)));
  }

  CLI::App app_{"Gridwright finds what to build in a local energy system, how to run it and what it costs.",
                "gridwright"};
  Arguments arguments_;
  Command command_ = nullptr;
};

}  // namespace

int run_command_line(int count, char** words) {
  std::signal(SIGXFSZ, SIG_IGN);  // a write past a file size limit then fails like any other, and is cleaned up
  try {
    return CommandLine().run(count, words);
  } catch (const gridwright::InputError& error) {
    tell("error", error.faults());
    return bad_input;
  } catch (const std::bad_alloc&) {
    tell("error", "There is not enough memory. Use longer steps or a shorter horizon.");
  } catch (const std::logic_error& error) {
    tell("internal error", error.what());
  } catch (const std::exception& error) {
    tell("error", error.what());
  }
  return failure;
}

}  // namespace gridwright::cli
