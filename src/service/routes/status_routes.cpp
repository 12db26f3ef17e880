#include <fmt/core.h>

#include "gridwright/gridwright.hpp"
#include "output/reference/reference.hpp"
#include "service/http/openapi.hpp"
#include "service/routes/call.hpp"

namespace gridwright {
std::string_view place_list();
}

namespace gridwright::service {
namespace {

Reply health(Call& call) {
  bool is_database_healthy = true;
  try {
    call.database.row("SELECT 1 FROM users LIMIT 1");
  } catch (const std::runtime_error&) {
    is_database_healthy = false;
  }
  const bool is_queue_healthy = call.server.is_queue_healthy;
  const bool is_disk_healthy = call.server.disk.is_healthy();
  return json_reply({{"database", is_database_healthy},
                     {"disk", is_disk_healthy},
                     {"queue", is_queue_healthy},
                     {"version", version()}},
                    is_database_healthy && is_disk_healthy && is_queue_healthy ? 200 : 503);
}

Reply metrics(Call& call) {
  std::string text;
  const auto begin = [&](std::string_view name, std::string_view type, std::string_view help) {
    text += fmt::format("# HELP gridwright_{0} {2}\n# TYPE gridwright_{0} {1}\n", name, type, help);
  };
  begin("jobs", "gauge", "Stored jobs, with the points of studies that are on their way.");
  std::map<std::string, Number> counts{{"queued", 0}, {"running", 0}, {"done", 0}, {"failed", 0}, {"cancelled", 0}};
  for (const Json& row : call.database.rows("SELECT state, count(*) AS count FROM jobs GROUP BY state"))
    counts[row["state"] == "waiting" ? "running" : row["state"].get<std::string>()] += row["count"].get<Number>();
  for (const auto& [state, count] : counts) text += fmt::format("gridwright_jobs{{state=\"{}\"}} {}\n", state, count);
  begin("requests_total", "counter", "Replies by HTTP status.");
  for (std::size_t status = 0; status < call.server.replies.size(); ++status) {
    if (const Number count = call.server.replies[status]; count > 0)
      text += fmt::format("gridwright_requests_total{{status=\"{}\"}} {}\n", status, count);
  }
  begin("attempts_total", "counter", "Claims by workers.");
  text += fmt::format("gridwright_attempts_total {}\n", call.server.queue.attempts.load());
  begin("results_total", "counter", "Jobs that have ended as done or failed.");
  text += fmt::format("gridwright_results_total {}\n", call.server.queue.results.load());
  return {200, "text/plain; version=0.0.4", text};
}

Reply describe(Call& /*call*/) { return json_reply(openapi_document()); }

Reply schema(Call& /*call*/) { return {200, "application/json", schema_json()}; }

Reply limits(Call& call) {
  const Settings& settings = call.server.settings;
  const Quota quota = call.server.quotas.of(call.caller.id);
  Json shown{{"upload_bytes", settings.upload_megabytes * megabyte},
             {"request_bytes", most_request_bytes},
             {"stored_bytes", quota.storage_megabytes * megabyte},
             {"queued_jobs", quota.unfinished_jobs},
             {"requests_a_second", settings.rate},
             {"job_seconds", settings.job_seconds},
             {"job_bytes", settings.job_megabytes * megabyte}};
  if (quota.seconds_a_day) shown["seconds_a_day"] = *quota.seconds_a_day;
  return json_reply(shown);
}

Reply usage(Call& call) {
  Json shown = call.database.row("SELECT stored AS stored_bytes FROM users WHERE id = ?", {call.caller.id});
  if (call.server.quotas.of(call.caller.id).seconds_a_day)
    shown["seconds_today"] = json_number(call.server.quotas.seconds_used(call.caller.id));
  return json_reply(shown);
}

Reply places(Call& /*call*/) { return {200, "application/gzip", std::string(place_list())}; }

}  // namespace

Handlers status_handlers() {
  return {{"health", health}, {"metrics", metrics}, {"describe", describe}, {"schema", schema},
          {"limits", limits}, {"usage", usage},     {"places", places}};
}

}  // namespace gridwright::service
