#include <fmt/core.h>

#include "commands/request.hpp"
#include "service/accounts/secrets.hpp"
#include "service/routes/inputs.hpp"

namespace gridwright::service {
namespace {

const std::string select_job =
    "SELECT number, id, name, command, options, scenario_id, revision, state, created, seconds, brief, "
    "(julianday('now') - 2440587.5) * 86400 - started AS age FROM jobs WHERE user = ? ";

bool has_ended(const Json& job) {
  return job["state"] == "done" || job["state"] == "failed" || job["state"] == "cancelled";
}

/// Returns null if the user has no such job.
Json look_up(Server& server, Number user, const std::string& id) {
  return server.database.row(select_job + "AND id = ? AND parent IS NULL", {user, id});
}

Json own_job(const Call& call) {
  Json job = look_up(call.server, call.caller.id, call.text("id"));
  if (job.is_null()) not_found("job");
  return job;
}

Json progress_of(Server& server, const Json& job) {
  Json progress = server.queue.progress(job["id"]);
  const Json points = server.database.row(
      "SELECT count(*) AS points, sum(state IN ('done', 'failed')) AS points_done FROM jobs WHERE parent = ?",
      {job["number"]});
  if (points["points"] > 0) {
    progress = points;
    progress["phase"] = fmt::format("{} of {} points", points["points_done"].get<int>(), points["points"].get<int>());
  }
  progress["seconds"] = std::round(10 * job["age"].get<double>()) / 10;
  return progress;
}

/// Turns a row of the database into the API's `Job` object.
Json shown(Server& server, Json job, bool is_whole) {
  job["options"] = Json::parse(job["options"].get<std::string>());
  // A job that has started is shown as running, also between the rounds of a study and after losing its worker.
  if (!has_ended(job) && job.contains("age")) {
    job["state"] = "running";
    job["progress"] = progress_of(server, job);
  }
  if (job.contains("brief")) job["summary"] = Json::parse(job["brief"].get<std::string>());
  if (is_whole && has_ended(job)) {
    for (const Json& kept :
         server.database.rows("SELECT answer FROM jobs WHERE number = ? AND answer IS NOT NULL", {job["number"]}))
      job.update(Json::parse(kept["answer"].get<std::string>()));
    job["files"] = Json::array();
    for (const Json& file : server.database.rows(
             "SELECT name FROM job_files WHERE job = ? AND is_input = 0 AND part = 0 ORDER BY name", {job["number"]}))
      job["files"].push_back(file["name"]);
  }
  for (const char* inner : {"number", "brief", "age"}) job.erase(inner);
  return job;
}

Reply list_jobs(Call& call) {
  Json before = std::numeric_limits<Number>::max();
  if (call.parameters.contains("before")) {
    call.parameters["id"] = call.text("before");
    before = own_job(call)["number"];
  }
  Json jobs = call.database.rows(
      select_job + "AND rank = 1 AND number < ?2 AND (?3 IS NULL OR scenario_id = ?3) ORDER BY number DESC LIMIT ?4",
      {call.caller.id, before, call.parameters.value("scenario_id", Json()), call.parameters["limit"]});
  for (Json& job : jobs) job = shown(call.server, job, false);
  return json_reply(jobs);
}

Inputs gather(const Call& call, const Command& command, const Json& options) {
  const Json& body = call.body;
  Inputs inputs(call);
  const bool has_own = body.contains("scenario") || body.contains("scenario_id") || body.contains("scenario_file") ||
                       body.contains("revision");
  if (body.contains("scenarios") != (command.input == Command::Input::scenarios) ||
      (body.contains("scenarios") && has_own))
    refuse({.field = "scenarios"},
           {"not-applicable", "compare takes a list of scenarios, and any other command one scenario."});
  if (!body.contains("scenarios")) inputs.add_scenario(body);
  for (const Json& source : body.value("scenarios", Json::array()))
    inputs.add_scenario(source, fmt::format("scenario-{}.yaml", inputs.scenarios.size() + 1));
  inputs.add_named_in(to_line(options));
  return inputs;
}

void check_queue_length(const Call& call) {
  const int limit = call.server.settings.queue_length;
  if (call.database.row("SELECT count(*) AS count FROM jobs WHERE state IN ('queued', 'running', 'waiting') AND user = "
                        "? AND rank < 2",
                        {call.caller.id})["count"] >= limit)
    throw Refusal(429,
                  {"past-limit", fmt::format("This is past the limit of {} unfinished jobs.", limit),
                   "Wait for some to end, or cancel them."},
                  1);
}

Reply add_job(Call& call) {
  const Json& body = call.body;
  const Json options = body.value("options", Json::object());
  const CommandRequest request = CommandRequest::from_job(body["command"], options);
  const Json key = call.parameters.value("Idempotency-Key", Json());
  Json job;
  call.server.queue.change([&] {
    job = call.database.row(select_job + "AND key = ?", {call.caller.id, key});
    if (!job.is_null()) return;
    check_queue_length(call);
    Inputs inputs = gather(call, request.command(), options);
    Json stored = Json::object();
    if (body.contains("scenario_id"))
      stored = stored_scenario(call, body["scenario_id"], body.value("revision", Json()));
    const Json added = call.database.row(
        "INSERT INTO jobs (id, user, rank, name, command, options, scenarios, scenario_id, revision, key) "
        "VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?) RETURNING number, id",
        {random_text(12), call.caller.id, body.value("draft", false) ? 0 : 1,
         body.value("name", stored.value("name", Json())), body["command"], options, Json(inputs.scenarios),
         stored.value("id", Json()), stored.value("revision", Json()), key});
    for (const auto& file : inputs.files)
      call.database.run("INSERT INTO job_files VALUES (?, 1, ?, 0, ?)",
                        {added["number"], file.first, inputs.blob(file.first)});
    call.check_storage();
    job = look_up(call.server, call.caller.id, added["id"]);
  });
  return json_reply(shown(call.server, job, true), 202);
}

Reply get_job(Call& call) {
  if (const int seconds = call.parameters.value("wait", 0); seconds > 0 && !has_ended(own_job(call))) {
    const std::shared_ptr<void> turn = call.server.open_requests.admit(call.caller.id);
    call.server.queue.wait(in_seconds(seconds), [&] { return has_ended(own_job(call)); });
  }
  return json_reply(shown(call.server, own_job(call), true));
}

Reply delete_job(Call& call) {
  call.server.queue.change([&] { call.database.run("DELETE FROM jobs WHERE number = ?", {own_job(call)["number"]}); });
  return {};
}

Reply cancel_job(Call& call) {
  call.server.queue.cancel(own_job(call)["number"]);
  return get_job(call);
}

Reply follow_job(Call& call) {
  const auto next = [&server = call.server, user = call.caller.id, id = own_job(call)["id"].get<std::string>(),
                     turn = call.server.open_requests.admit(call.caller.id), sent = Json()]() mutable -> std::string {
    if (!sent.is_null() && has_ended(sent)) return "";
    Json job;
    try {
      // An unchanged job is sent again now and then. That keeps a proxy's connection open, and reveals a client that
      // has gone.
      server.queue.wait(in_seconds(sent.contains("progress") ? 0.25 : 10), [&] {
        job = look_up(server, user, id);
        return job.is_null() || sent.is_null() || has_ended(job) || job.contains("age") != sent.contains("progress");
      });
      if (job.is_null()) return "";
      sent = shown(server, job, true);
    } catch (const std::exception&) {
      return "";  // The client reconnects, and then gets the error.
    }
    return "data: " + to_line(sent) + "\n\n";
  };
  return {200, "text/event-stream", "", {{"X-Accel-Buffering", "no"}}, next};
}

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

}  // namespace

Handlers job_handlers() {
  return {{"list_jobs", list_jobs},   {"add_job", add_job},
          {"get_job", get_job},       {"delete_job", delete_job},
          {"cancel_job", cancel_job}, {"follow_job", follow_job},
          {"get_report", get_report}, {"get_result_file", get_result_file}};
}

}  // namespace gridwright::service
