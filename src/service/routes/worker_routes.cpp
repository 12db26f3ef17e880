#include <fmt/core.h>

#include "gridwright/gridwright.hpp"
#include "service/log.hpp"
#include "service/routes/call.hpp"

namespace gridwright::service {
namespace {

Reply claim(Call& call) {
  if (call.body["version"] != version())
    throw Refusal(409, {"conflict", fmt::format("The server has version {}, and this worker another.", version()),
                        "Install the same on both."});
  const std::string id = call.body.value("id", "");
  Json claimed;
  call.server.queue.wait(in_seconds(1), [&] {
    claimed = call.server.queue.claim(call.caller.id, id);
    return !id.empty() || claimed["verdict"] == "yours";
  });
  if (claimed.contains("task"))
    log("info", "job started",
        {{"job", claimed["task"]["id"]}, {"attempt", claimed["task"]["attempt"]}, {"worker", call.body["worker"]}});
  return json_reply(claimed);
}

Reply get_input(Call& call) {
  const Json job = call.server.queue.claimed_job(call.text("id"), call.parameters["attempt"]);
  const Json found = call.database.row(
      "SELECT content FROM job_files JOIN blobs ON blobs.id = blob WHERE job = ? AND is_input AND hash = ? LIMIT 1",
      {job.value("parent", job["number"]), call.text("name")});
  if (found.is_null()) not_found("input");
  return download(call.text("name"), found["content"]);
}

Reply put_progress(Call& call) {
  const bool is_cancelled = call.server.queue.renew(call.text("id"), call.parameters["attempt"], call.body);
  return is_cancelled ? json_reply({{"cancelled", true}}) : Reply();
}

Reply put_answer(Call& call) {
  Queue& queue = call.server.queue;
  queue.claimed_job(call.text("id"), call.parameters["attempt"]);
  const Json answer = Json::from_cbor(call.bytes, true, false);
  if (!answer.is_object()) throw Refusal(400, {"malformed", "The body is not an answer in CBOR."});
  // The server's own workers have no account, and share its disk.
  if (answer.contains("disk_full") && call.caller.id == 0) call.server.disk.note_failure();
  return json_reply({{"again", queue.record_answer(call.text("id"), call.parameters["attempt"], answer)}});
}

}  // namespace

Handlers worker_handlers() {
  return {{"claim", claim}, {"get_input", get_input}, {"put_progress", put_progress}, {"put_answer", put_answer}};
}

}  // namespace gridwright::service
