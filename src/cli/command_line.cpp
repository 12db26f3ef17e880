#include "cli/command_line.hpp"

#include <fmt/core.h>

#include <csignal>
#include <deque>
#include <system_error>

#include "cli/flags.hpp"
#include "cli/handlers.hpp"
#include "cli/table_flags.hpp"
#include "cli/terminal.hpp"
#include "commands/table.hpp"
#include "core/diagnostics.hpp"
#include "core/schema/quantity.hpp"
#include "core/text.hpp"
#include "gridwright/gridwright.hpp"
#include "physics/irradiance.hpp"

namespace gridwright::cli {
namespace {

/// Parses the words of one command line, and runs the command that they name.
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
    for (const Command& command : command_table()) add_from_table(command);
    add_export();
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
    add("describe-commands", "", run_describe, "").group("");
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
    if (action_) return action_();
    std::fputs(app_.help().c_str(), stderr);
    return bad_input;
  }

 private:
  using Handler = Exit (*)(const Arguments&);

  CLI::App& add_action(const std::string& name, const std::string& purpose, const std::string& examples,
                       const std::function<Exit()>& action) {
    return *app_.add_subcommand(name, purpose)->footer("Examples:\n" + examples)->callback([this, action] {
      action_ = action;
    });
  }

  CLI::App& add(const std::string& name, const std::string& purpose, Handler handler, const std::string& examples) {
    return add_action(name, purpose, examples, [this, handler] { return handler(arguments_); });
  }

  void add_from_table(const Command& command) {
    CommandRequest& request = requests_.emplace_back(command);
    add_table_flags(
        add_action(command.name, command.summary, command.examples, [&request] { return run_request(request); }),
        request);
  }

  void add_export() {
    CommandRequest& request = requests_.emplace_back(find_command("check"));
    CLI::App& command = add_action("export", "Write the program that optimize starts from, for other solvers",
                                   "  gridwright export site.yaml site.mps",
                                   [this, &request] { return run_export(request, arguments_.file); });
    add_table_flags(command, request);
    command.add_option("file", arguments_.file, "The MPS file to write")->required()->type_name("FILE.mps");
  }

  void add_import() {
    CLI::App& command = add("import", "Turn a PyPSA network or an MVS project into a scenario", run_import,
                            "  gridwright import pypsa network --out region\n"
                            "  gridwright import mvs inputs --out harbour\n"
                            "  gridwright import mvs mvs_config.json --exact --out harbour");
    command
        .add_option("program", arguments_.origin,
                    "The one that it is from: pypsa, or mvs for the Multi-Vector Simulator")
        ->required()
        ->type_name("NAME")
        ->check(CLI::IsMember({"mvs", "pypsa"}).description(""));
    command.add_option("project", arguments_.file, "PyPSA's CSV folder, or the input folder or JSON file of MVS")
        ->required()
        ->type_name("PATH");
    command.add_option("--out", arguments_.out, "Write scenario.yaml and series.csv here")
        ->required()
        ->type_name("DIR");
    command.add_flag("--exact", arguments_.is_exact, "Reproduce the linear program of MVS, slips included");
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
  std::deque<CommandRequest> requests_;  ///< The flags refer to these, so they must not move.
  std::function<Exit()> action_;         ///< Runs the command that was parsed.
};

}  // namespace

int run_command_line(int count, char** words) {
  // Without this signal, a write past a limit on file size fails like any other write, and is cleaned up.
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    return CommandLine().run(count, words);
  } catch (const gridwright::InputError& error) {
    tell("error", error.faults());
    return bad_input;
  } catch (const std::bad_alloc&) {
    tell("error", "There is not enough memory. Use representative periods, longer steps or a shorter horizon.");
  } catch (const std::logic_error& error) {
    tell("internal error", error.what());
  } catch (const std::exception& error) {
    tell("error", error.what());
  }
  return failure;
}

}  // namespace gridwright::cli
