#include <set>

#include "core/text.hpp"
#include "service/routes/job_rows.hpp"
#include "service/routes/reading.hpp"
#include "service/routes/references.hpp"

/// The routes for what a job has read and what it has written.
namespace gridwright::service {
namespace {

Json file_parts(const Call& call, const Json& job, const std::string& name) {
  Json parts = call.database.rows(
      "SELECT content FROM job_files JOIN blobs ON blobs.id = blob WHERE job = ? AND is_input = 0 AND name = ? ORDER "
      "BY part",
      {job["number"], name});
  if (parts.empty()) not_found("file among the job's results");
  return parts;
}

Reply get_report(Call& call) {
  return {200, "application/json", file_parts(call, own_job(call), "report.html").at(1)["content"]};
}

std::string file_content(const Call& call, const Json& job, const std::string& name) {
  std::string content;
  for (const Json& part : file_parts(call, job, name)) content += part["content"].get_ref<const std::string&>();
  return content;
}

/// A job is named after its stored scenario or its scenario's file. For a job without a name, the summary has the
/// scenario's.
std::string scenario_name(const Call& call, const Json& job) {
  constexpr std::size_t longest = 200;  // With the file's own name, it has to fit into a file system's 255 bytes.
  Json found = job.value("name", Json());
  if (!found.is_string()) found = Json::parse(file_content(call, job, "summary.json")).value("name", Json());
  std::string name = found.is_string() ? found.get<std::string>() : "";
  for (const std::string_view ending : {".yaml", ".yml", ".json"}) {
    if (name.ends_with(ending)) name.resize(name.size() - ending.size());
  }
  return name.size() <= longest ? name : "";
}

Reply get_result_file(Call& call) {
  const Json job = own_job(call);
  std::string content = file_content(call, job, call.text("name"));
  const std::string scenario = scenario_name(call, job);
  return download((scenario.empty() ? "" : scenario + "-") + call.text("name"), std::move(content));
}

/// The hash of each of these inputs, by its path.
Json hashes_of(const Call& call, const Inputs& inputs, const std::set<std::string>& paths) {
  Json hashes = Json::object();
  for (const std::string& path : paths)
    hashes[path] = call.database.row("SELECT hash FROM blobs WHERE id = ?", {inputs.files.at(path).blob})["hash"];
  return hashes;
}

/// The files that the job's revision would read otherwise today, because uploads were replaced, deleted or added.
Json outdated_files(const Call& call, const Json& job, const Json& then) {
  Inputs inputs(call);
  inputs.add_scenario({{"scenario_id", job["scenario_id"]}, {"revision", job["revision"]}});
  const Json now = hashes_of(call, inputs, named_files(inputs));
  std::set<std::string> outdated;
  for (const Json* side : {&then, &now}) {
    for (const auto& file : side->items()) {
      if (then.value(file.key(), "") != now.value(file.key(), "")) outdated.insert(file.key());
    }
  }
  return outdated;
}

Reply get_job_inputs(Call& call) {
  const Json job = own_job(call);
  Json reply{{"outdated", Json::array()}};
  const Json outline = read_in_subprocess(call, "outline", Json::object(), [&](Inputs& inputs) {
    inputs.add_job(job["number"]);
    std::set<std::string> paths = named_files(inputs);
    if (job.contains("scenario_id")) reply["outdated"] = outdated_files(call, job, hashes_of(call, inputs, paths));
    for (const auto& file : inputs.files) {
      if (contains(job["options"].get<std::string>(), file.first)) paths.insert(file.first);
    }
    reply["files"] = hashes_of(call, inputs, paths);
  });
  if (outline.contains("scenario")) reply["scenario"] = outline["scenario"];
  return json_reply(reply);
}

}  // namespace

Handlers job_file_handlers() {
  return {{"get_report", get_report}, {"get_result_file", get_result_file}, {"get_job_inputs", get_job_inputs}};
}

}  // namespace gridwright::service
