#include <fmt/core.h>

#include <chrono>
#include <filesystem>
#include <utility>

#include "api/access.hpp"
#include "cli/handlers.hpp"
#include "cli/heap.hpp"
#include "cli/outputs.hpp"
#include "cli/terminal.hpp"
#include "core/diagnostics.hpp"
#include "core/format.hpp"
#include "core/io/files.hpp"
#include "core/text.hpp"
#include "gridwright/gridwright.hpp"
#include "studies/batch/runner.hpp"

namespace gridwright::cli {
namespace {

class Stopwatch {
 public:
  /// Returns the seconds since the last call, or since construction.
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

Exit run_solve(const CommandRequest& request, const TerminalOptions& terminal) {
  Stopwatch watch;
  const Scenario scenario = request.load().front();
  const ResultFolder folder = checked_outputs(request, {scenario});
  const double reading = watch.lap();
  auto options = request.get<Options>();
  options.stop = &catch_interrupt();
  const Result result = [&] {
    ProgressLine line("Ctrl-C keeps the best answer so far", "no answer yet");
    options.progress = [&](const Progress& progress) { line.show(progress); };
    return request.command().solve(scenario, request, options);
  }();
  const double solving = watch.lap();
  tell("warning", result.warnings());
  tell(name_of(result.status()), result.causes());
  print(terminal.json ? result.json() : result.text());
  // A run that was stopped without an answer leaves earlier results in place.
  if (result.status() == Status::stopped) return failure;
  if (!terminal.out.empty()) Access::write(result, folder);
  if (!terminal.next_state.empty() && result.is_usable()) write_file(terminal.next_state, result.state());
  tell_times(reading, solving, watch.lap());
  return result.is_usable() ? success : no_answer;
}

Exit run_study(const CommandRequest& request, const TerminalOptions& terminal) {
  const std::vector<Scenario> scenarios = request.load();
  const ResultFolder folder = checked_outputs(request, scenarios);
  StudyOptions options{request.get<Options>()};
  if (!terminal.out.empty()) options.journal = std::filesystem::path(terminal.out) / journal_name;
  options.stop = &catch_interrupt();
  const Study study = [&] {
    ProgressLine line("Ctrl-C keeps the finished points", "--out would let it resume");
    options.progress = [&](const Progress& progress) { line.show(progress); };
    return Access::study(run_batch(*request.study(scenarios), options));
  }();
  if (study.resumed() > 0)
    tell("note", fmt::format("Resumed with {} from the earlier run.", format::count(study.resumed(), "point")));
  tell("warning", study.warnings());
  print(terminal.json ? study.json() : study.text());
  if (!study.is_complete()) {
    tell("stopped",
         terminal.out.empty() ? "With --out, a study can be resumed." : "Run the same command again to resume.");
    return failure;
  }
  if (!terminal.out.empty()) {
    Access::write(study, folder);
    std::filesystem::remove(options.journal);
  }
  return study.is_usable() ? success : no_answer;
}

Exit run_check(const CommandRequest& request, const TerminalOptions& terminal) {
  const Scenario scenario = request.load().front();
  tell("warning", scenario.warnings());
  print(terminal.json ? scenario.json() : scenario.text());
  return success;
}

}  // namespace

Exit run_request(const CommandRequest& request) {
  const Command& command = request.command();
  const auto terminal = request.get<TerminalOptions>();
  if (!command.solve && !command.study) return run_check(request, terminal);
  prepare_heap();
  if (command.solve) share_heap_among_threads();
  if (!terminal.server.empty()) return run_on_server(request);
  return command.solve ? run_solve(request, terminal) : run_study(request, terminal);
}

Exit run_export(const CommandRequest& request, const std::string& file) {
  if (!lower(file).ends_with(".mps")) {
    refuse({file}, {"bad-path", "The program is written in MPS format.", "Name a file that ends in .mps."});
  }
  const Scenario scenario = request.load().front();
  tell("warning", scenario.warnings());
  for (const std::string& note : scenario.export_mps(file)) tell("note", note);
  print(request.get<TerminalOptions>().json ? scenario.json() : fmt::format("Wrote {}.\n", printable(file)));
  return success;
}

}  // namespace gridwright::cli
