#pragma once

#include <map>
#include <semaphore>

#include "service/accounts/accounts.hpp"
#include "service/http/http.hpp"
#include "service/http/open_requests.hpp"
#include "service/http/refusal.hpp"
#include "service/queue/queue.hpp"
#include "service/storage/disk_space.hpp"

namespace gridwright::service {

inline constexpr std::size_t most_request_bytes = 16'000'000;

/// What all requests share.
struct Server {
  explicit Server(Settings given);

  Settings settings;
  Database database;
  DiskSpace disk;
  Queue queue;
  std::string worker_token;  ///< Of its own workers.
  std::string scratch;
  Throttle requests;
  Throttle sign_ins_by_name{1.0 / 60, 5};
  Throttle sign_ins_by_address{2, 100};
  std::counting_semaphore<> readings{4};  ///< Validations and previews that run at once.
  OpenRequests open_requests;
  std::array<std::atomic<Number>, 600> replies{};  ///< By status.
  std::atomic<bool> is_queue_healthy = true;
};

/// A request that has passed the checks of the contract.
struct Call {
  Server& server;
  Database& database;
  const Request& request;
  Caller caller;
  std::string session;  ///< The cookie's secret, if the caller came with one.
  Json parameters;      ///< Of the path, the query and the headers.
  Json body;
  std::string bytes;  ///< A body that is not JSON.

  [[nodiscard]] std::string text(const char* parameter) const { return parameters.at(parameter); }
  /// Throws a Refusal if the caller's storage is past its limit.
  void check_storage() const;
};

/// A turn at a semaphore. Throws a Refusal if none comes free in time.
std::shared_ptr<void> take_turn(std::counting_semaphore<>& turns, int seconds);

inline Reply json_reply(const Json& json, int status = 200) { return {status, "application/json", to_line(json)}; }
/// Users' files are always saved, and never shown as a page of this server.
Reply download(const std::string& name, std::string content);
/// What a page has to send back to show that it can read this session's replies.
std::string csrf_token(const std::string& session);

/// By the contract's operationId.
using Handlers = std::map<std::string, Reply (*)(Call&)>;
Handlers account_handlers();
Handlers job_handlers();
Handlers project_handlers();
Handlers status_handlers();
Handlers worker_handlers();

/// Checks a request, and hands it on. Throws nothing.
Reply answer(Server& server, const Request& request);

}  // namespace gridwright::service
