#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>

#include <filesystem>
#include <list>
#include <thread>
#include <utility>

#include "core/text.hpp"
#include "core/threads.hpp"
#include "service/accounts/secrets.hpp"
#include "service/log.hpp"
#include "service/queue/jet_stream.hpp"
#include "service/routes/call.hpp"
#include "service/service.hpp"
#include "service/worker/process.hpp"

namespace gridwright::service {
namespace {

/// Locks the data folder. The lock is released when the process ends, even by a crash.
Settings with_folder_locked(Settings settings) {
  if (!std::filesystem::exists(std::filesystem::path(settings.data) / "gridwright.db")) {
    const Database made(settings.data, true);
  }
  if (::flock(::open(settings.data.c_str(), O_RDONLY | O_CLOEXEC), LOCK_EX | LOCK_NB) != 0)
    refuse({settings.data}, {"conflict", "Another server uses this folder.", "Stop it, or choose another --data."});
  // Removing the reserve lets a server start on a full disk. It is refilled afterwards.
  DiskSpace::remove_reserve(settings.data);
  return settings;
}

/// Keeps one message in the stream for each job on offer, and publishes it again if the NATS server loses it.
[[noreturn]] void publish_offers(Server& server, JetStream& stream) {
  std::map<Number, std::uint64_t> messages;  // The number of each ticket's message.
  for (Clock::time_point next_check;;) {
    try {
      Json offers;
      server.queue.wait(next_check, [&] {
        offers = server.queue.offers();
        return std::any_of(offers.begin(), offers.end(),
                           [&](const Json& offer) { return !messages.contains(offer["ticket"]); });
      });
      const bool checks = Clock::now() >= next_check;
      if (checks) stream.check();
      std::map<Number, std::uint64_t> current;
      for (const Json& offer : offers) {
        const auto known = messages.find(offer["ticket"]);
        const bool is_there = known != messages.end() && (!checks || stream.holds(known->second, offer["id"]));
        current[offer["ticket"]] = is_there ? known->second : stream.publish(offer["id"]);
      }
      messages = std::move(current);
      if (checks) next_check = in_seconds(1);
      if (!server.is_queue_healthy.exchange(true)) log("info", "queue is back");
    } catch (const std::runtime_error& error) {
      if (server.is_queue_healthy.exchange(false)) log("error", "queue failed", {{"cause", error.what()}});
      std::this_thread::sleep_for(std::chrono::milliseconds(200));
    }
  }
}

/// Starts the server's own worker processes, and replaces those that end.
class WorkerPool {
 public:
  WorkerPool(const Server& server, const std::string& url) : token_(server.worker_token) {
    const Settings& settings = server.settings;
    size_ = settings.workers < 0 ? core_count() : settings.workers;
    arguments_ = {
        "worker", "--server", url, "--scratch", server.scratch, "--threads", std::to_string(settings.threads)};
    if (!settings.queue.empty())
      arguments_.insert(arguments_.end(),
                        {"--queue", settings.queue, "--lease", std::to_string(settings.lease_seconds)});
  }

  void fill() {
    if (processes_.remove_if([](Process& process) { return process.wait(0).has_value(); }) > 0)
      log("warning", "worker ended");
    while (std::ssize(processes_) < size_) processes_.emplace_back(arguments_, token_);
  }

 private:
  std::string token_;
  int size_ = 0;
  std::vector<std::string> arguments_;
  std::list<Process> processes_;
};

/// Ends the jobs that nobody waits for, and those of users who have no solver time left.
void end_unwanted_jobs(Server& server) {
  for (const Number job : server.keep_alive.take_expired()) server.queue.abandon(job);
  for (const Number user : server.quotas.charge_running_jobs()) {
    for (const Json& job : server.database.rows(
             "SELECT number FROM jobs WHERE state IN ('queued', 'running', 'waiting') AND user = ? AND rank < 2 AND "
             "NOT is_cancelled",
             {user}))
      server.queue.cancel(job["number"]);
  }
}

void run_maintenance(Server& server, const std::string& own_url, const std::atomic<bool>& stop) {
  WorkerPool pool(server, own_url);
  bool was_disk_healthy = true;
  for (Clock::time_point next_cleanup; !stop; std::this_thread::sleep_for(std::chrono::milliseconds(100))) {
    try {
      server.disk.reclaim();
      if (const bool is_healthy = server.disk.is_healthy(); std::exchange(was_disk_healthy, is_healthy) != is_healthy)
        log(is_healthy ? "info" : "error", is_healthy ? "disk has room" : "disk is full");
      if (!server.disk.has_room()) continue;
      pool.fill();
      server.queue.recover();
      end_unwanted_jobs(server);
      if (Clock::now() < next_cleanup) continue;
      next_cleanup = in_seconds(60);
      server.queue.change([&] {
        server.database.run("DELETE FROM secrets WHERE expires < unixepoch()");
        server.database.run(
            "DELETE FROM jobs WHERE user IN (SELECT id FROM users) AND rank = 0 AND unixepoch(created) < unixepoch() - "
            "3600");
      });
    } catch (const std::runtime_error& error) {
      log("error", "upkeep failed", {{"cause", error.what()}});
      std::this_thread::sleep_for(std::chrono::seconds(1));
    }
  }
}

std::string url_of(const std::string& host, int port) {
  return contains(host, ":") ? fmt::format("http://[{}]:{}", host, port) : fmt::format("http://{}:{}", host, port);
}

}  // namespace

Server::Server(Settings given)
    : settings(with_folder_locked(std::move(given))),
      database(settings.data, false),
      disk(database, settings.data),
      queue(database, settings),
      worker_token(random_text(24)),
      scratch(std::filesystem::absolute(settings.data) / "gridwright.scratch"),
      requests(settings.rate, 10.0 * settings.rate) {
  std::error_code ignored;
  std::filesystem::remove_all(scratch, ignored);
}

void serve(Settings settings, const std::function<void(const std::string&)>& announce) {
  const std::atomic<bool>& stop = catch_termination();
  while (settings.url.ends_with('/')) settings.url.pop_back();
  if (!settings.url.empty()) const HttpClient checked(settings.url, "");
  Server server(settings);
  JetStream stream(settings.queue, settings.lease_seconds);
  try {
    if (!settings.queue.empty()) stream.check();
  } catch (const std::runtime_error& error) {
    // The NATS server may still be starting, so this is not fatal.
    server.is_queue_healthy = false;
    log("error", "queue failed", {{"cause", error.what()}});
  }
  HttpServer http(settings.host, settings.port, [&server](const Request& request) { return answer(server, request); });
  const std::string own_url =
      url_of(settings.host == "0.0.0.0" || settings.host == "::" ? "127.0.0.1" : settings.host, http.port());
  server.database.run("REPLACE INTO facts VALUES ('url', ?)", {settings.url.empty() ? own_url : settings.url});
  std::string lines = fmt::format("Listening on {}\n", url_of(settings.host, http.port()));
  if (server.database.row("SELECT 1 FROM users WHERE password IS NOT NULL AND NOT has_signed_up").is_null())
    lines += fmt::format("Make the first account at {}\n", sign_in_link(server.database, std::nullopt));
  announce(lines);
  std::thread([&] { http.run(); }).detach();
  if (!settings.queue.empty()) std::thread([&] { publish_offers(server, stream); }).detach();
  log("info", "started", {{"port", http.port()}});
  run_maintenance(server, own_url, stop);
  // The process exits without closing connections, which would take seconds. Everything that was accepted is already on
  // the disk.
  server.database.retire();
  std::error_code ignored;
  std::filesystem::remove_all(server.scratch, ignored);
  if (!server.disk.is_low()) DiskSpace::remove_reserve(settings.data);
  log("info", "stopped");
  std::_Exit(0);
}

}  // namespace gridwright::service
