#include "service/client/remote.hpp"

#include <fmt/core.h>

#include <csignal>
#include <filesystem>
#include <set>
#include <thread>
#include <utility>

#include "core/bounds.hpp"
#include "core/io/files.hpp"
#include "core/io/reach.hpp"
#include "core/text.hpp"
#include "input/series/data_files.hpp"
#include "service/accounts/secrets.hpp"
#include "service/http/http.hpp"
#include "service/http/throttle.hpp"

namespace gridwright::service {
namespace {

/// The files that the job needs. Loading the scenarios to find them also reports their faults before anything is sent.
std::set<std::string> files_of(const CommandRequest& request) {
  std::vector<std::string> read = request.paths;
  reach::watch(&read);
  try {
    static_cast<void>(request.load());
  } catch (...) {
    reach::watch(nullptr);
    throw;
  }
  reach::watch(nullptr);
  std::set<std::string> paths(read.begin(), read.end());
  // The values of a sweep may be file names. Each value that names a file beside the scenario is sent too.
  std::string values;
  for (const Option& option : request.command().options) {
    const Json given = request.value(option);
    if (given.is_null() || given == option.value.default_value) continue;
    const bool is_file = option.value.type == ValueType::file;
    if (is_file) paths.insert(given.get<std::string>());
    if (!option.may_name_files) continue;
    for (const std::string text : given) values += "," + (is_file ? read_file(text, most::data_bytes) : text);
  }
  std::replace_if(
      values.begin(), values.end(),
      [](char letter) {
        return contains("=;\t\r\n\"", {&letter, 1});
      },
      ',');
  for (const std::string_view value : split(values, ',')) {
    std::error_code error;
    const std::string path = beside(request.paths.front(), std::string(trim(value)));
    if (std::filesystem::is_regular_file(path, error)) paths.insert(path);
  }
  return paths;
}

/// The requests of one run with `--server`. Its temporary uploads are deleted when it is destroyed.
class RemoteSession {
 public:
  RemoteSession(const std::string& url, const std::string& token, const std::atomic<bool>& stop)
      : server_(url, token), stop_(stop) {}
  RemoteSession(const RemoteSession&) = delete;
  RemoteSession& operator=(const RemoteSession&) = delete;
  ~RemoteSession() { delete_uploads(); }

  /// Returns the body of the reply. Once the server has been reached, failures are retried for two minutes, so that a
  /// run survives a restart.
  std::string send_with_retries(const std::string& method, const std::string& path, const std::string& body = "",
                                const std::string& key = "") {
    for (const Clock::time_point deadline = in_seconds(was_reached_ ? 120 : 0);;
         std::this_thread::sleep_for(std::chrono::milliseconds(500))) {
      Reply reply = server_.send(method, path, body, key);
      was_reached_ = was_reached_ || reply.status != 0;
      if (reply.status / 100 == 2) return std::move(reply.body);
      const bool may_pass = reply.status == 0 || reply.status == 429 || reply.status > 500;
      if (may_pass && Clock::now() < deadline && !stop_) continue;
      if (const Json refusal = Json::parse(reply.body, nullptr, false); refusal.contains("errors"))
        fail(refusal["errors"]);
      throw std::runtime_error(reply.status == 0
                                   ? fmt::format("Cannot reach {}. Check --server.", reply.body)
                                   : fmt::format("The server answers with status {}. Check --server.", reply.status));
    }
  }

  std::string upload(const std::string& path) {
    const std::string content = read_file(path, most::data_bytes);
    uploads_.push_back("sent-" + random_text(12));
    at({path}, [&] { send_with_retries("PUT", "uploads/" + uploads_.back(), content); });
    return uploads_.back();
  }

  /// This is safe once the job is accepted, because a job keeps its own references to its files.
  void delete_uploads() {
    for (const std::string& name : std::exchange(uploads_, {})) server_.send("DELETE", "uploads/" + name);
  }

  [[noreturn]] static void fail(const Json& errors) {
    const std::vector<Diagnostic> faults = diagnostics_in(errors);
    if (faults.at(0).code == "internal" || faults[0].code == "worker-lost" || faults[0].code == "disk-full")
      throw std::runtime_error(faults[0].text());
    throw InputError(faults);
  }

 private:
  HttpClient server_;
  const std::atomic<bool>& stop_;
  bool was_reached_ = false;
  std::vector<std::string> uploads_;
};

}  // namespace

RemoteResult run_remotely(const CommandRequest& request, const Options& running, const std::string& url,
                          const std::string& token, bool wants_files) {
  std::signal(SIGPIPE, SIG_IGN);
  RemoteSession session(url, token, *running.stop);
  const std::set<std::string> paths = files_of(request);
  session.send_with_retries("GET", "session");
  Json body{{"command", request.command().name},
            {"options", request.job_options()},
            {"name", std::filesystem::path(request.paths.front()).filename().string().substr(0, 200)}};
  for (const std::string& path : paths) body["files"][path] = session.upload(path);
  for (const std::string& path : request.paths)
    (request.command().input == Command::Input::scenarios ? body["scenarios"].emplace_back() : body)["scenario_file"] =
        path;
  Json job = Json::parse(session.send_with_retries("POST", "jobs", to_line(body), random_text(12)));
  session.delete_uploads();
  const std::string path = "jobs/" + percent_encoded(job["id"].get<std::string>());
  while (job["state"] == "queued" || job["state"] == "running" || job.contains("finishing")) {
    const Json progress = job.value("progress", Json::object());
    const auto number = [&](const char* key) {
      return progress.contains(key) ? std::optional<double>(progress[key]) : std::nullopt;
    };
    running.progress(
        {.phase = progress.value("phase", "queued"), .gap = number("gap"), .objective = number("objective")});
    job = Json::parse(*running.stop ? session.send_with_retries("POST", path + "/cancel")
                                    : session.send_with_retries("GET", path + "?wait=1"));
  }
  if (job["state"] == "cancelled" && !job.contains("summary")) return {.is_cancelled = true};
  if (job["state"] == "failed") RemoteSession::fail(job["errors"]);
  RemoteResult result{false,
                      job["usable"],
                      job["summary"].value("status", ""),
                      job["text"],
                      to_text(job["summary"]),
                      diagnostics_in(job["warnings"]),
                      diagnostics_in(job.value("causes", Json::array()))};
  for (const std::string name : wants_files ? job["files"] : Json::array())
    result.files[std::filesystem::path(name).filename()] =
        session.send_with_retries("GET", path + "/files/" + percent_encoded(name));
  return result;
}

}  // namespace gridwright::service
