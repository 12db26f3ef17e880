#include <fmt/core.h>
#include <unistd.h>

#include <filesystem>
#include <future>
#include <set>
#include <thread>
#include <utility>

#include "core/diagnostics.hpp"
#include "gridwright/gridwright.hpp"
#include "jobs/task.hpp"
#include "service/http/http.hpp"
#include "service/log.hpp"
#include "service/queue/jet_stream.hpp"
#include "service/service.hpp"
#include "service/worker/job_process.hpp"
#include "service/worker/process.hpp"

namespace gridwright::service {
namespace {

namespace fs = std::filesystem;

/// Renews a claim on a thread of its own, so that neither a long transfer nor a slow server loses it.
class Heartbeat {
 public:
  Heartbeat(HttpClient& server, std::string path, JetStream* stream)
      : server_(server), path_(std::move(path)), stream_(stream) {}
  Heartbeat(const Heartbeat&) = delete;
  Heartbeat& operator=(const Heartbeat&) = delete;
  ~Heartbeat() { ended_.set_value(); }

  /// Returns what the server last asked for.
  Instruction tell(const Json& progress) {
    const std::scoped_lock lock(mutex_);
    progress_ = to_line(progress);
    return instruction_;
  }

 private:
  void beat() {
    for (const std::future<void> end = ended_.get_future();
         end.wait_for(std::chrono::milliseconds(250)) == std::future_status::timeout;) {
      if (stream_ != nullptr) stream_->keep();
      std::unique_lock lock(mutex_);
      const std::string progress = progress_;
      lock.unlock();
      const int status = server_.send("PUT", path_ + "progress", progress).status;
      if (status == 200) instruction_ = Instruction::cancel;
      if (status == 404) instruction_ = Instruction::kill;
    }
  }

  HttpClient& server_;
  std::string path_;
  JetStream* stream_;
  std::mutex mutex_;
  std::string progress_ = R"({"phase": "reading"})";
  std::atomic<Instruction> instruction_ = Instruction::proceed;
  std::promise<void> ended_;
  std::jthread thread_{[this] { beat(); }};
};

/// Claims jobs from a server one at a time, and runs each in a child process.
class Worker {
 public:
  Worker(const Settings& settings, const std::string& token)
      : settings_(settings),
        server_(settings.url, token),
        heartbeat_client_(settings.url, token),
        folder_(settings.data.empty() ? fs::temp_directory_path().string() : settings.data) {
    if (!settings.queue.empty()) stream_ = std::make_unique<JetStream>(settings.queue, settings.lease_seconds);
    std::array<char, 100> host{};
    ::gethostname(host.data(), host.size() - 1);
    name_ = fmt::format("{}:{}", host.data(), ::getpid());
  }

  void run() {
    // This claim reveals a wrong token or version at once, even if the queue is empty.
    if (stream_) claim("-");
    while (!stop_) {
      try {
        take_one();
        last_error_.clear();
      } catch (const InputError&) {
        throw;
      } catch (const std::runtime_error& error) {
        pause(error.what());
      }
    }
  }

 private:
  void pause(const std::string& cause) {
    if (std::exchange(last_error_, cause) != cause)
      log("warning", "worker waits", {{"worker", name_}, {"cause", cause}});
    std::this_thread::sleep_for(std::chrono::milliseconds(200));
  }

  void remove_inputs(const std::set<std::string>& kept = {}) const {
    for (const auto& entry : fs::directory_iterator(folder_.path)) {
      if (!kept.contains(entry.path().filename())) fs::remove_all(entry);
    }
  }

  /// Tries until the server answers. Throws InputError if it will never accept this worker.
  Reply send_with_retries(const std::string& method, const std::string& path, const std::string& body = "") {
    while (true) {
      Reply reply = server_.send(method, path, body);
      if (reply.status == 401 || reply.status == 403 || reply.status == 409) {
        if (const Json refusal = Json::parse(reply.body, nullptr, false); refusal.contains("errors"))
          throw InputError(diagnostics_in(refusal["errors"]));
      }
      // If the server's disk is full, this worker's files may be on the same disk.
      if (reply.status == 503 && method != "GET") remove_inputs();
      if ((reply.status != 0 && reply.status < 500) || stop_) return reply;
      pause(reply.status == 0 ? "Cannot reach " + reply.body : fmt::format("The server answers {}.", reply.status));
    }
  }

  Json claim(const std::string& id) {
    Json body{{"worker", name_}, {"version", version()}};
    if (!id.empty()) body["id"] = id.substr(0, 100);
    const Reply reply = send_with_retries("POST", "worker/claims", to_line(body));
    Json claimed = Json::parse(reply.body, nullptr, false);
    if (stop_ && reply.status != 200) return {{"verdict", "busy"}};
    if (!claimed.contains("verdict"))
      refuse({}, {"bad-address", fmt::format("No Gridwright answers at this address (status {}).", reply.status),
                  "Check --server."});
    return claimed;
  }

  void take_one() {
    const std::optional<std::string> id = stream_ ? stream_->fetch() : "";
    if (!id) return;
    const Json claimed = claim(*id);
    const bool is_open = claimed["verdict"] == "yours" ? run_task(claimed["task"]) : claimed["verdict"] == "busy";
    if (!stream_) return;
    if (is_open) {
      stream_->put_back(500);
    } else {
      stream_->acknowledge();
    }
  }

  /// Downloads a task's files. Those of the previous task are reused, so the points of a study share one download.
  bool fetch_inputs(const Json& task, const std::string& path) {
    const std::set<std::string> hashes(task["files"].begin(), task["files"].end());
    std::set<std::string> kept = hashes;
    kept.insert(warm_start_name(task));
    remove_inputs(kept);
    return std::all_of(hashes.begin(), hashes.end(), [&](const std::string& hash) {
      const std::string file = folder_.path + "/" + percent_encoded(hash);
      if (fs::exists(file)) return true;
      const Reply reply = send_with_retries("GET", path + "inputs/" + percent_encoded(hash));
      if (reply.status != 200) return false;
      write_scratch(file + ".part", reply.body);
      fs::rename(file + ".part", file);
      return true;
    });
  }

  /// Returns whether the job still has to be run.
  bool run_task(const Json& task) {
    const std::string path =
        fmt::format("worker/jobs/{}/{}/", task["id"].get<std::string>(), task["attempt"].get<int>());
    Heartbeat heartbeat(heartbeat_client_, path, stream_.get());
    std::optional<std::string> answer;
    try {
      if (fetch_inputs(task, path))
        answer = run_in_subprocess(task, folder_.path, settings_.threads, [&](const Json& progress) {
          return stop_ ? Instruction::kill : heartbeat.tell(progress);
        });
    } catch (const std::system_error& error) {
      remove_inputs();
      pause(error.what());
      if (is_disk_full(error)) answer = to_cbor({{"disk_full", true}});
    }
    if (!answer) answer = to_cbor({{"lost", true}});
    const Reply reply = send_with_retries("PUT", path + "answer", *answer);
    return reply.status != 200 || Json::parse(reply.body)["again"] == true;
  }

  const Settings& settings_;
  const std::atomic<bool>& stop_ = catch_termination();
  HttpClient server_;
  HttpClient heartbeat_client_;
  TemporaryFolder folder_;
  std::unique_ptr<JetStream> stream_;
  std::string name_;
  std::string last_error_;
};

}  // namespace

void work(const Settings& settings, const std::string& token) {
  exit_with_parent();
  Worker(settings, token).run();
}

}  // namespace gridwright::service
