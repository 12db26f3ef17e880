#include <fmt/core.h>

#include "commands/request.hpp"
#include "service/accounts/secrets.hpp"
#include "service/routes/inputs.hpp"
#include "service/routes/job_rows.hpp"

namespace gridwright::service {
namespace {

/// Puts off the end of a job that has `keep_alive`, for a request that stays open this long.
void note_interest(Server& server, const Json& job, double open_seconds) {
  if (job.contains("keep_alive") && !has_ended(job))
    server.keep_alive.extend(job["number"], open_seconds + job["keep_alive"].get<double>());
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

void check_quota(const Call& call) {
  const Quota quota = call.server.quotas.of(call.caller.id);
  if (quota.seconds_a_day && call.server.quotas.seconds_used(call.caller.id) >= *quota.seconds_a_day)
    throw Refusal(403,
                  {"past-limit", fmt::format("You have used your {} s of solver time for today.", *quota.seconds_a_day),
                   "Try again after midnight in UTC, or run Gridwright on your own machine."});
  const int limit = quota.unfinished_jobs;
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
    check_quota(call);
    Inputs inputs = gather(call, request.command(), options);
    Json stored = Json::object();
    if (body.contains("scenario_id"))
      stored = stored_scenario(call, body["scenario_id"], body.value("revision", Json()));
    const Json added = call.database.row(
        "INSERT INTO jobs (id, user, rank, name, command, options, scenarios, scenario_id, revision, key, keep_alive) "
        "VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) RETURNING number, id",
        {random_text(12), call.caller.id, body.value("draft", false) ? 0 : 1,
         body.value("name", stored.value("name", Json())), body["command"], options, Json(inputs.scenarios),
         stored.value("id", Json()), stored.value("revision", Json()), key, body.value("keep_alive", Json())});
    for (const auto& file : inputs.files)
      call.database.run("INSERT INTO job_files VALUES (?, 1, ?, 0, ?)",
                        {added["number"], file.first, inputs.blob(file.first)});
    call.check_storage();
    job = look_up(call.server, call.caller.id, added["id"]);
  });
  note_interest(call.server, job, 0);
  return json_reply(shown(call.server, job, true), 202);
}

Reply get_job(Call& call) {
  const int seconds = call.parameters.value("wait", 0);
  Json job = own_job(call);
  note_interest(call.server, job, seconds);
  if (seconds > 0 && !has_ended(job)) {
    const std::shared_ptr<void> turn = call.server.open_requests.admit(call.caller.id);
    call.server.queue.wait(in_seconds(seconds), [&] { return has_ended(own_job(call)); });
    job = own_job(call);
  }
  return json_reply(shown(call.server, job, true));
}

Reply delete_job(Call& call) {
  call.server.queue.change([&] { call.database.run("DELETE FROM jobs WHERE number = ?", {own_job(call)["number"]}); });
  return {};
}

Reply cancel_job(Call& call) {
  const Number job = own_job(call)["number"];
  call.server.disk.with_reserve([&] { call.server.queue.cancel(job); });
  // A worker needs a moment to hand in what it has found. Waiting saves most callers a second request.
  call.parameters["wait"] = 10;
  try {
    return get_job(call);
  } catch (const Refusal& refusal) {
    if (refusal.status != 429) throw;
    return json_reply(shown(call.server, own_job(call), true));
  }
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
      note_interest(server, job, job.contains("age") ? 1 : 10);
      sent = shown(server, job, true);
    } catch (const std::exception&) {
      return "";  // The client reconnects, and then gets the error.
    }
    return "data: " + to_line(sent) + "\n\n";
  };
  return {200, "text/event-stream", "", {{"X-Accel-Buffering", "no"}}, next};
}

}  // namespace

Handlers job_handlers() {
  return {{"list_jobs", list_jobs},   {"add_job", add_job},       {"get_job", get_job},
          {"delete_job", delete_job}, {"cancel_job", cancel_job}, {"follow_job", follow_job}};
}

}  // namespace gridwright::service
