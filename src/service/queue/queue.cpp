#include "service/queue/queue.hpp"

#include <fmt/core.h>

#include "jobs/task.hpp"
#include "service/accounts/secrets.hpp"
#include "service/http/refusal.hpp"
#include "service/log.hpp"

namespace gridwright::service {
namespace {

/// A job that has lost this many workers is assumed to be the cause, and fails.
constexpr int most_losses = 10;

const std::string select_queued =
    "SELECT number, id, user, state, attempt, losses, parent, known, is_cancelled FROM jobs ";

double now() { return std::chrono::duration<double>(std::chrono::system_clock::now().time_since_epoch()).count(); }

Json brief_of(const Json& summary) {
  Json brief = Json::object();
  for (const char* key : {"status", "objective", "annual_cost", "currency", "gap"}) {
    if (summary.contains(key)) brief[key] = summary[key];
  }
  return brief;
}

}  // namespace

Queue::Queue(Database& database, const Settings& settings) : database_(database), settings_(settings) {
  change([&] {
    tickets_ = database_.row("SELECT max(ticket) AS last FROM jobs WHERE ticket IS NOT NULL").value("last", Number(0));
    restart_studies_of_release_0_1();
    // The clients of these jobs have lost their connection.
    for (const Json& job : database_.rows(
             "SELECT number FROM jobs WHERE state IN ('queued', 'running', 'waiting') AND keep_alive IS NOT NULL"))
      abandon(job["number"]);
    // The server's own workers ended when it did. Other workers get one lease's time to report again.
    database_.run("UPDATE jobs SET state = 'queued' WHERE state = 'running' AND worker = 0");
    for (const Json& job : database_.rows("SELECT id FROM jobs WHERE state = 'running'"))
      leases_[job["id"]] = {in_seconds(settings_.lease_seconds), Json::object()};
  });
}

void Queue::restart_studies_of_release_0_1() {
  const std::string undescribed = "FROM jobs WHERE parent IS NOT NULL AND options IS NULL";
  database_.run("UPDATE jobs SET state = 'queued', ticket = NULL, known = NULL WHERE number IN (SELECT parent " +
                undescribed + ")");
  database_.run("DELETE " + undescribed);
}

void Queue::change(const std::function<void()>& work) {
  database_.transaction([&] {
    work();
    end_cancelled_solves();
    make_offers();
  });
  wake();
}

void Queue::wake() {
  const std::scoped_lock lock(mutex_);
  ++changes_;
  changed_.notify_all();
}

bool Queue::wait(Clock::time_point deadline, const std::function<bool()>& is_ready) {
  std::unique_lock lock(mutex_);
  while (true) {
    const Number seen = changes_;
    lock.unlock();
    if (is_ready()) return true;
    lock.lock();
    if (Clock::now() >= deadline || !changed_.wait_until(lock, deadline, [&] { return changes_ != seen; }))
      return false;
  }
}

/// A cancelled solve that no worker holds has nothing to keep. A study with points (`known`) still needs its table.
void Queue::end_cancelled_solves() {
  database_.run(
      "UPDATE jobs INDEXED BY jobs_being_cancelled SET state = 'cancelled', ticket = NULL "
      "WHERE is_cancelled AND state = 'queued' AND known IS NULL");
}

void Queue::make_offers() {
  const Json next = database_.rows(
      "SELECT (SELECT number FROM jobs WHERE state = 'queued' AND user = users.id ORDER BY rank, number LIMIT 1) AS "
      "job "
      "FROM users WHERE job IS NOT NULL AND id NOT IN "
      "(SELECT user FROM jobs INDEXED BY jobs_by_ticket WHERE ticket IS NOT NULL AND state = 'queued') ORDER BY job");
  for (const Json& offer : next)
    database_.run("UPDATE jobs SET ticket = ? WHERE number = ?", {++tickets_, offer["job"]});
}

Json Queue::offers() {
  return database_.rows(
      "SELECT id, ticket FROM jobs INDEXED BY jobs_by_ticket WHERE ticket IS NOT NULL AND state = 'queued' ORDER BY "
      "ticket");
}

Json Queue::task_of(const Json& job) {
  const Json& owner = job.contains("parent") ? job["parent"] : job["number"];
  const Json asked = database_.row("SELECT command, options, scenarios, rank FROM jobs WHERE number = ?", {owner});
  Json task{{"id", job["id"]},
            {"attempt", job["attempt"].get<Number>() + 1},
            {"command", asked["command"]},
            {"options", Json::parse(asked["options"].get<std::string>())},
            {"scenarios", Json::parse(asked["scenarios"].get<std::string>())},
            {"draft", asked["rank"] == 0},
            {"seconds", settings_.job_seconds},
            {"bytes", settings_.job_megabytes * megabyte},
            {"files", Json::object()}};
  for (const Json& file : database_.rows(
           "SELECT name, hash FROM job_files JOIN blobs ON blobs.id = blob WHERE job = ? AND is_input", {owner}))
    task["files"][file["name"].get<std::string>()] = file["hash"];
  const Json own = database_.row("SELECT options, answer FROM jobs WHERE number = ?", {job["number"]});
  if (job.contains("parent")) {
    task["point"] = own["options"];
  } else if (own.contains("answer")) {
    task["checkpoint"] = own["answer"];
    task["cancelled"] = job["is_cancelled"] != 0;
    for (const Json& point :
         database_.rows("SELECT options, answer FROM jobs WHERE parent = ? ORDER BY point", {owner}))
      task["solved"].push_back({{"point", point["options"]}, {"answer", Json::parse(point.value("answer", "{}"))}});
  }
  return task;
}

Json Queue::claim(Number worker, const std::string& id) {
  Json reply{{"verdict", "none"}};
  if (id.empty() && offers().empty()) return reply;
  change([&] {
    const Json offered = id.empty() ? offers() : Json::array({{{"id", id}}});
    const Json job = offered.empty() ? Json() : database_.row(select_queued + "WHERE id = ?", {offered[0]["id"]});
    if (job.is_null()) return;
    if (job["state"] == "running") reply["verdict"] = "busy";
    if (job["state"] != "queued") return;
    database_.run(
        "UPDATE jobs SET state = 'running', attempt = attempt + 1, worker = ?, started = coalesce(started, ?) WHERE "
        "number = ?",
        {worker, now(), job["number"]});
    reply = {{"verdict", "yours"}, {"task", task_of(job)}};
    ++attempts;
    const std::scoped_lock lock(mutex_);
    leases_[job["id"]] = {in_seconds(settings_.lease_seconds), {{"phase", "reading"}}};
  });
  return reply;
}

Json Queue::claimed_job(const std::string& id, Number attempt) {
  Json job = database_.row(select_queued + "WHERE id = ? AND attempt = ? AND state = 'running'", {id, attempt});
  if (job.is_null()) not_found("claim");
  return job;
}

bool Queue::renew(const std::string& id, Number attempt, const Json& progress) {
  const Json job = claimed_job(id, attempt);
  {
    const std::scoped_lock lock(mutex_);
    leases_[id] = {in_seconds(settings_.lease_seconds), progress};
  }
  wake();
  // The task of a cancelled study only writes its table, and must not be stopped.
  return job["is_cancelled"] != 0 && !job.contains("known");
}

Json Queue::progress(const std::string& id) {
  const std::scoped_lock lock(mutex_);
  const auto found = leases_.find(id);
  return found == leases_.end() ? Json::object() : found->second.progress;
}

bool Queue::record_answer(const std::string& id, Number attempt, const Json& answer) {
  bool is_run_again = false;
  change([&] {
    const Json job = claimed_job(id, attempt);
    if (answer.contains("lost")) {
      is_run_again = handle_lost_worker(job);
    } else if (answer.contains("disk_full")) {
      // A full disk is not the job's fault. The job is offered again behind those of other users, which may be smaller.
      database_.run("UPDATE jobs SET state = 'queued', ticket = NULL WHERE number = ?", {job["number"]});
    } else if (job["is_cancelled"] != 0 && !answer.contains("summary")) {
      abandon(job["number"]);
    } else if (answer.contains("points")) {
      add_points(job, answer);
    } else {
      finish(job, answer);
    }
  });
  return is_run_again;
}

bool Queue::handle_lost_worker(const Json& job) {
  log("warning", "job lost its worker", {{"job", job["id"]}, {"attempt", job["attempt"]}});
  if (job["losses"].get<int>() + 1 < most_losses) {
    database_.run(
        "UPDATE jobs SET state = 'queued', losses = losses + 1, ticket = coalesce(ticket, ?) WHERE number = ?",
        {++tickets_, job["number"]});
    return true;
  }
  finish(job, failed_answer({"worker-lost", fmt::format("The job lost its worker {} times.", most_losses),
                             "It may need more memory than the workers' machines have."}));
  return false;
}

void Queue::add_points(const Json& job, const Json& answer) {
  Number count = job.value("known", Number(0));
  for (const Json& point : answer.at("points")) {
    database_.run("INSERT INTO jobs (id, user, rank, parent, point, options) VALUES (?, ?, 2, ?, ?, ?)",
                  {random_text(12), job["user"], job["number"], count++, point.get<std::string>()});
  }
  database_.run("UPDATE jobs SET state = 'waiting', ticket = NULL, known = ?, answer = ? WHERE number = ?",
                {count, answer.at("checkpoint").get<std::string>(), job["number"]});
}

void Queue::finish(const Json& job, const Json& answer) {
  Json kept = Json::object();
  for (const auto& entry : answer.items()) {
    if (entry.key() != "files") kept[entry.key()] = entry.value();
  }
  if (answer.contains("files")) {
    for (const auto& file : answer["files"].items()) {
      int index = 0;
      for (const Json& part : file.value()) {
        const Json::binary_t& bytes = part.get_binary();
        const Number blob = database_.store(job["user"], {reinterpret_cast<const char*>(bytes.data()), bytes.size()});
        database_.run("INSERT INTO job_files VALUES (?, 0, ?, ?, ?)", {job["number"], file.key(), index++, blob});
      }
    }
  }
  const char* state = answer.contains("errors") ? "failed" : "done";
  if (job["is_cancelled"] != 0) state = "cancelled";
  database_.run(
      "UPDATE jobs SET state = ?, ticket = NULL, seconds = round(? - started, 3), brief = ?, answer = ? WHERE number = "
      "?",
      {state, now(), answer.contains("summary") ? brief_of(answer["summary"]) : Json(), kept, job["number"]});
  if (job.contains("parent")) {
    database_.run(
        "UPDATE jobs SET state = 'queued' WHERE number = ?1 AND state = 'waiting' AND "
        "NOT EXISTS (SELECT 1 FROM jobs WHERE parent = ?1 AND state IN ('queued', 'running'))",
        {job["parent"]});
    return;
  }
  database_.run("DELETE FROM jobs WHERE parent = ?", {job["number"]});
  ++results;
  log("info", "job ended", {{"job", job["id"]}, {"state", state}, {"attempt", job["attempt"]}});
}

void Queue::cancel(Number job) {
  change([&] {
    const Json marked = database_.row(
        "UPDATE jobs SET is_cancelled = 1 "
        "WHERE number = ? AND NOT is_cancelled AND state IN ('queued', 'running', 'waiting') RETURNING known",
        {job});
    if (!marked.contains("known")) return;
    if (database_.row("SELECT 1 FROM jobs WHERE parent = ? AND state = 'done'", {job}).is_null()) return abandon(job);
    database_.run(
        "UPDATE jobs SET state = 'cancelled', ticket = NULL WHERE parent = ? AND state IN ('queued', 'running')",
        {job});
    database_.run("UPDATE jobs SET state = 'queued', ticket = NULL WHERE number = ?", {job});
  });
}

void Queue::abandon(Number job) {
  change([&] {
    database_.run(
        "UPDATE jobs SET state = 'cancelled', ticket = NULL, answer = NULL "
        "WHERE number = ? AND state IN ('queued', 'running', 'waiting')",
        {job});
    database_.run("DELETE FROM jobs WHERE parent = ?", {job});
  });
}

void Queue::recover() {
  const auto is_lapsed = [](const auto& lease) { return lease.second.end < Clock::now(); };
  {
    const std::scoped_lock lock(mutex_);
    if (std::none_of(leases_.begin(), leases_.end(), is_lapsed)) return;
  }
  change([&] {
    for (const Json& job : database_.rows(select_queued + "WHERE state = 'running'")) {
      std::unique_lock lock(mutex_);
      const auto lease = leases_.find(job["id"]);
      const bool is_lost = lease == leases_.end() || is_lapsed(*lease);
      lock.unlock();
      if (is_lost) handle_lost_worker(job);
    }
  });
  // Expired leases are removed only now. If the transaction above fails, the next call finds them again.
  const Clock::time_point old = in_seconds(-settings_.lease_seconds);
  const std::scoped_lock lock(mutex_);
  std::erase_if(leases_, [&](const auto& lease) { return lease.second.end < old; });
}

}  // namespace gridwright::service
