#include "jobs/task.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <fstream>
#include <sstream>

#include "api/access.hpp"
#include "commands/request.hpp"
#include "core/io/reach.hpp"
#include "core/random.hpp"
#include "jobs/study_task.hpp"
#include "jobs/what_if.hpp"
#include "studies/batch/serialization.hpp"

namespace gridwright {
namespace {

Json binary(std::string_view bytes) { return Json::binary({bytes.begin(), bytes.end()}); }

/// Splits a report before and after its data. The outer parts are the same in all reports, so they are stored once.
Json parts_of(const std::string& name, std::string_view content) {
  if (name != "report.html") return Json::array({binary(content)});
  constexpr std::string_view opening = R"(<script type="application/json" id="report-data">)";
  const std::size_t start = content.find(opening) + opening.size();
  const std::size_t end = content.find("</script>", start);
  return Json::array(
      {binary(content.substr(0, start)), binary(content.substr(start, end - start)), binary(content.substr(end))});
}

template <class Output>
Json answer_of(const Output& output, const Json& task, const TaskContext& context) {
  std::vector<Diagnostic> warnings = output.warnings();
  if (context.is_time_up->load()) warnings.push_back(locate({}, past_time(task)));
  Json answer{{"summary", Json::parse(output.json())},
              {"usable", output.is_usable()},
              {"text", output.text()},
              {"warnings", json_diagnostics(warnings)}};
  if (task.value("draft", false)) return answer;
  output.write(context.outputs);
  for (const auto& entry : std::filesystem::directory_iterator(context.outputs)) {
    std::ostringstream content;
    content << std::ifstream(entry.path(), std::ios::binary).rdbuf();
    answer["files"][entry.path().filename().string()] = parts_of(entry.path().filename(), content.view());
  }
  return answer;
}

Json perform_point(CommandRequest request, const Json& task, const Options& running) {
  const Point point = point_from_text(task["point"].get<std::string>());
  request.paths = {request.paths.at(point.scenario)};
  const std::optional<Json> answer = point_answer(point, Access::system(request.load().front()), running);
  return answer ? *answer : failed_answer(past_time(task));
}

Json perform_study(const CommandRequest& request, const Json& task, const TaskContext& context,
                   const Options& running) {
  const BatchStudyPointer study = request.study(request.load());
  Batch batch = restore_batch(*study, task);
  if (task.value("cancelled", false)) skip_remaining_points(*study, batch);
  const std::vector<Point> points = study->next_points(batch, running);
  // Points that were chosen from an interrupted solve could be the wrong ones.
  if (!points.empty()) return context.stop->load() ? failed_answer(past_time(task)) : round_answer(batch, points);
  finish_batch(*study, batch);
  return answer_of(Access::study(std::move(batch)), task, context);
}

Json perform_command(const Json& task, const TaskContext& context) {
  CommandRequest request = CommandRequest::from_job(task.at("command"), task.at("options"));
  task.at("scenarios").get_to(request.paths);
  const Command& command = request.command();
  auto running = request.get<Options>();
  running.threads = context.threads;
  running.stop = context.stop;
  running.progress = [&](const Progress& progress) {
    Json told{{"phase", progress.phase}};
    if (progress.gap && std::isfinite(*progress.gap)) told["gap"] = *progress.gap;
    if (progress.objective) told["objective"] = *progress.objective;
    context.progress(told);
  };
  if (task.contains("point")) return perform_point(request, task, running);
  if (command.study) return perform_study(request, task, context, running);
  const Scenario scenario = request.load().front();
  if (!command.solve) {
    return {{"summary", Json::parse(scenario.json())},
            {"usable", true},
            {"text", scenario.text()},
            {"warnings", json_diagnostics(scenario.warnings())}};
  }
  const bool is_what_if =
      task.value("draft", false) && command.name == "optimize" && !request.get<ScenarioOptions>().overrides.empty();
  const Result result = is_what_if ? what_if(request, scenario, running, context.inputs + "/" + warm_start_name(task))
                                   : command.solve(scenario, request, running);
  if (result.status() == Status::stopped && context.stop->load()) return failed_answer(past_time(task));
  Json answer = answer_of(result, task, context);
  answer["causes"] = json_diagnostics(result.causes());
  return answer;
}

}  // namespace

std::string warm_start_name(const Json& task) {
  const Json cause{task.at("scenarios"), task.at("files"), task.at("options").value("solver", Json())};
  return fmt::format("warm-start-{:016x}", Random::seed_of(cause.dump()));
}

bool is_disk_full(const std::system_error& error) {
  const int number = error.code().value();
  return number == ENOSPC || number == EDQUOT || number == EFBIG;
}

Json failed_answer(const Problem& problem) { return {{"errors", json_diagnostics({locate({}, problem)})}}; }

Problem past_time(const Json& task) {
  return {"past-limit",
          fmt::format("The job was stopped at this server's time limit of {} s.", task.at("seconds").get<double>()),
          "Use longer steps, a shorter horizon or a wider gap, or have --job-time raised."};
}

Problem past_memory(const Json& task) {
  return {"past-limit",
          fmt::format("The job is past this server's memory limit of {} MB.",
                      task.at("bytes").get<std::int64_t>() / 1'000'000),
          "Use representative periods, longer steps or a shorter horizon, or have --job-memory raised."};
}

Json perform(const Json& task, const TaskContext& context) {
  std::map<std::string, std::string> files;
  for (const auto& file : task.at("files").items())
    files[file.key()] = context.inputs + "/" + file.value().get<std::string>();
  reach::confine(files);
  try {
    if (task.at("command") == "preview") return preview(task.at("scenarios").at(0), task.at("options"));
    if (task.at("command") == "outline") return outline(task.at("scenarios").at(0));
    return perform_command(task, context);
  } catch (const InputError& error) {
    return {{"errors", json_diagnostics(error.faults())}};
  } catch (const std::bad_alloc&) {
    return failed_answer(past_memory(task));
  } catch (const std::system_error& error) {
    if (is_disk_full(error)) throw;
    return failed_answer({"internal", error.what()});
  } catch (const std::exception& error) {
    return failed_answer({"internal", error.what()});
  }
}

}  // namespace gridwright
