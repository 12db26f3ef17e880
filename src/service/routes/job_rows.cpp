#include "service/routes/job_rows.hpp"

#include <fmt/core.h>

#include <cmath>

namespace gridwright::service {
namespace {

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

}  // namespace

bool has_ended(const Json& job) {
  return (job["state"] == "done" || job["state"] == "failed" || job["state"] == "cancelled") &&
         !job.contains("finishing");
}

Json look_up(Server& server, Number user, const std::string& id) {
  return server.database.row(select_job + "AND id = ? AND parent IS NULL", {user, id});
}

Json own_job(const Call& call) {
  Json job = look_up(call.server, call.caller.id, call.text("id"));
  if (job.is_null()) not_found("job");
  return job;
}

Json shown(Server& server, Json job, bool is_whole) {
  job["options"] = Json::parse(job["options"].get<std::string>());
  // A job that has started is shown as running, also between the rounds of a study and after losing its worker.
  if (!has_ended(job) && job.contains("age")) {
    job["state"] = "running";
    job["progress"] = progress_of(server, job);
  }
  if (!has_ended(job) && job["is_cancelled"] != 0) job.update({{"state", "cancelled"}, {"finishing", true}});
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
  for (const char* inner : {"number", "brief", "age", "is_cancelled", "keep_alive"}) job.erase(inner);
  return job;
}

}  // namespace gridwright::service
