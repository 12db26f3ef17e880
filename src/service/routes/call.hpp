#pragma once

#include <map>
#include <semaphore>

#include "service/accounts/accounts.hpp"
#include "service/accounts/quotas.hpp"
#include "service/http/http.hpp"
#include "service/http/open_requests.hpp"
#include "service/http/refusal.hpp"
#include "service/queue/keep_alive.hpp"
#include "service/queue/queue.hpp"
#include "service/storage/disk_space.hpp"

namespace gridwright::service {

inline constexpr std::size_t most_request_bytes = 16'000'000;

/// The state that all requests share. It lives as long as the process.
struct Server {
  explicit Server(Settings given);

  Settings settings;
  Database database;
  DiskSpace disk;
  Queue queue;
  Quotas quotas{database, settings};
  KeepAlive keep_alive;
  std::string worker_token;  ///< The token of the server's own workers.
  std::string scratch;
  Throttle requests;
  Throttle sign_ins_by_name{1.0 / 60, 5};
  Throttle sign_ins_by_address{2, 100};
  Throttle sign_ups_by_address{1.0 / 60, 20};
  std::counting_semaphore<> readings{4};  ///< Limits the validations and previews that run at once.
  OpenRequests open_requests;
  std::array<std::atomic<Number>, 600> replies{};  ///< The number of replies with each status.
  std::atomic<bool> is_queue_healthy = true;
};

/// What a route's handler gets: an authorised request that fits the OpenAPI document.
struct Call {
  Server& server;
  Database& database;
  const Request& request;
  Caller caller;
  std::string session;  ///< The cookie's secret, if the caller came with one.
  Json parameters;      ///< From the path, the query and the headers.
  Json body;
  std::string bytes;  ///< A body that is not JSON.

  [[nodiscard]] std::string text(const char* parameter) const { return parameters.at(parameter); }
  /// Throws a Refusal if the caller's storage is past its limit.
  void check_storage() const;
  /// The same, and also if the caller has too many rows in this table.
  void check_count(const std::string& table) const;
};

/// Acquires a semaphore until the last copy of the pointer is destroyed. Throws a Refusal after `seconds` of waiting.
std::shared_ptr<void> take_turn(std::counting_semaphore<>& turns, int seconds);

inline Reply json_reply(const Json& json, int status = 200) { return {status, "application/json", to_line(json)}; }
/// A reply that browsers save as a file. A user's file must never be shown as a page of this server.
Reply download(const std::string& name, std::string content);
/// The token that a page sends back to prove that it can read this session's replies.
std::string csrf_token(const std::string& session);

/// The handler of each operationId in the OpenAPI document.
using Handlers = std::map<std::string, Reply (*)(Call&)>;
Handlers account_handlers();
Handlers job_handlers();
Handlers job_file_handlers();
Handlers project_handlers();
Handlers status_handlers();
Handlers upload_handlers();
Handlers worker_handlers();

/// Checks a request and calls its handler. Every exception becomes a reply.
Reply answer(Server& server, const Request& request);

}  // namespace gridwright::service
