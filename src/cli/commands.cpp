#include "cli/commands.hpp"

#include <fmt/core.h>

#include <chrono>
#include <filesystem>
#include <utility>

#include "api/access.hpp"
#include "cli/heap.hpp"
#include "cli/outputs.hpp"
#include "cli/terminal.hpp"
#include "core/diagnostics.hpp"
#include "core/format.hpp"
#include "core/io/embedded.hpp"
#include "core/io/files.hpp"
#include "core/text.hpp"
#include "gridwright/gridwright.hpp"
#include "output/reference/reference.hpp"
#include "studies/batch/runner.hpp"

namespace gridwright {
std::vector<EmbeddedFile> templates();
}

namespace gridwright::cli {
namespace {

class Stopwatch {
 public:
  /// The seconds since the last call, or since its start.
  double lap() {
    const Clock::time_point now = Clock::now();
    return std::chrono::duration<double>(now - std::exchange(start_, now)).count();
  }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

/// A result states only the time of solving, which misleads if the files took noticeably longer.
void tell_times(double reading, double solving, double writing) {
  constexpr double noticeable_seconds = 2;
  if (reading + writing < std::max(noticeable_seconds, solving / 4)) return;
  tell("note", fmt::format("The command took {:.1f} s: {:.1f} s to read, {:.1f} s to solve and {:.1f} s to write.",
                           reading + solving + writing, reading, solving, writing));
}

}  // namespace

Exit run_solve(const Arguments& arguments) {
  prepare_heap();
  if (!arguments.server.empty()) return run_on_server(arguments);
  Stopwatch watch;
  const Scenario scenario = arguments.load().front();
  const ResultFolder folder = checked_outputs(arguments, {scenario});
  const double reading = watch.lap();
  Options options = arguments.options;
  options.stop = &catch_interrupt();
  const Result result = [&] {
    ProgressLine line("Ctrl-C keeps the best answer so far", "no answer yet");
    options.progress = [&](const Progress& progress) { line.show(progress); };
    return arguments.solve(scenario, options);
  }();
  const double solving = watch.lap();
  tell("warning", result.warnings());
  tell(name_of(result.status()), result.causes());
  print(arguments.json ? result.json() : result.text());
  // A run that was stopped empty-handed leaves earlier results alone.
  if (result.status() == Status::stopped) return failure;
  if (!arguments.out.empty()) Access::write(result, folder);
  if (!arguments.next_state.empty() && result.is_usable()) write_file(arguments.next_state, result.state());
  tell_times(reading, solving, watch.lap());
  return result.is_usable() ? success : no_answer;
}

Exit run_study(const Arguments& arguments) {
  prepare_heap();
  if (!arguments.server.empty()) return run_on_server(arguments);
  const std::vector<Scenario> scenarios = arguments.load();
  const ResultFolder folder = checked_outputs(arguments, scenarios);
  StudyOptions options{arguments.options};
  if (!arguments.out.empty()) options.journal = std::filesystem::path(arguments.out) / journal_name;
  options.stop = &catch_interrupt();
  const Study study = [&] {
    ProgressLine line("Ctrl-C keeps the finished points", "--out would let it resume");
    options.progress = [&](const Progress& progress) { line.show(progress); };
    return Access::study(run_batch(*arguments.study(scenarios), options));
  }();
  if (study.resumed() > 0)
    tell("note", fmt::format("Resumed with {} from the earlier run.", format::count(study.resumed(), "point")));
  tell("warning", study.warnings());
  print(arguments.json ? study.json() : study.text());
  if (!study.is_complete()) {
    tell("stopped",
         arguments.out.empty() ? "With --out, a study can be resumed." : "Run the same command again to resume.");
    return failure;
  }
  if (!arguments.out.empty()) {
    Access::write(study, folder);
    std::filesystem::remove(options.journal);
  }
  return study.is_usable() ? success : no_answer;
}

Exit run_check(const Arguments& arguments) {
  const Scenario scenario = arguments.load().front();
  tell("warning", scenario.warnings());
  print(arguments.json ? scenario.json() : scenario.text());
  return success;
}

Exit run_export(const Arguments& arguments) {
  if (!lower(arguments.file).ends_with(".mps")) {
    refuse({arguments.file}, {"bad-path", "The program is written in MPS format.", "Name a file that ends in .mps."});
  }
  const Scenario scenario = arguments.load().front();
  tell("warning", scenario.warnings());
  for (const std::string& note : scenario.export_mps(arguments.file)) tell("note", note);
  print(arguments.json ? scenario.json() : fmt::format("Wrote {}.\n", printable(arguments.file)));
  return success;
}

Exit run_init(const Arguments& arguments) {
  std::vector<std::string> names;
  for (const EmbeddedFile& found : templates()) {
    names.emplace_back(found.name);
    if (found.name != arguments.template_name) continue;
    const std::string path = arguments.file.empty() ? arguments.template_name + ".yaml" : arguments.file;
    if (path == "-") {
      print(found.text);
      return success;
    }
    refuse_existing(path, "Name another file.");
    write_file(path, found.text);
    print(fmt::format("Wrote {0}. Run it with: gridwright optimize {0}\n", printable(path)));
    return success;
  }
  refuse({}, {"unknown-template", fmt::format("There is no template {}.", quote(arguments.template_name)),
              suggest(arguments.template_name, names)});
}

Exit run_schema(const Arguments& /*arguments*/) {
  print(schema_json());
  return success;
}

Exit run_reference(const Arguments& /*arguments*/) {
  print(reference_markdown());
  return success;
}

std::string template_list() {
  std::string list;
  for (const EmbeddedFile& found : templates()) {
    // A template's first line is a comment that says what it is.
    list += fmt::format("  {:<10}{}\n", found.name, split(found.text, '\n').front().substr(2));
  }
  return list;
}

}  // namespace gridwright::cli
