#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace gridwright::service {

struct Request {
  std::string method;
  std::string path;  ///< Still percent-encoded.
  std::multimap<std::string, std::string> query;
  std::map<std::string, std::string> headers;  ///< By names in lower case.
  std::string address;
  /// Reads the body, once. Absent if it has more bytes than this, or breaks off.
  std::function<std::optional<std::string>(std::size_t most_bytes)> read;

  [[nodiscard]] std::string header(const std::string& name) const {
    const auto found = headers.find(name);
    return found == headers.end() ? "" : found->second;
  }
};

struct Reply {
  int status = 204;
  std::string type;
  std::string body;
  std::vector<std::pair<std::string, std::string>> headers;
  /// Instead of a body: gives the next piece, or an empty one at the end.
  std::function<std::string()> stream;
};

std::string percent_encoded(std::string_view text);
std::string percent_decoded(std::string_view text);

/// A connection has a thread to itself.
inline constexpr int most_connections = 256;

class HttpServer {
 public:
  /// Binds at once. Throws InputError.
  HttpServer(const std::string& host, int port, const std::function<Reply(const Request&)>& answer);
  HttpServer(const HttpServer&) = delete;
  HttpServer& operator=(const HttpServer&) = delete;
  ~HttpServer();

  [[nodiscard]] int port() const { return port_; }
  /// Serves for as long as the process lives.
  void run();

 private:
  class Engine;
  std::unique_ptr<Engine> engine_;
  int port_;
};

/// For one thread.
class HttpClient {
 public:
  /// Throws InputError for a malformed address.
  HttpClient(const std::string& url, const std::string& token);
  HttpClient(const HttpClient&) = delete;
  HttpClient& operator=(const HttpClient&) = delete;
  ~HttpClient();

  /// `path` follows /api/v1/. Without a reply the status is 0, and the body says where and why.
  Reply send(const std::string& method, const std::string& path, const std::string& body = "",
             const std::string& idempotency_key = "");

 private:
  class Engine;
  std::unique_ptr<Engine> engine_;
  std::string origin_;
  std::string prefix_;
};

}  // namespace gridwright::service
