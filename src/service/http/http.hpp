#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace gridwright::service {

/// An HTTP request whose body has not been read yet.
struct Request {
  std::string method;
  std::string path;  ///< Still percent-encoded.
  std::multimap<std::string, std::string> query;
  std::map<std::string, std::string> headers;  ///< The names are in lower case.
  std::string address;
  /// Reads the body, and may be called only once. The result is absent if the body is too long or incomplete.
  std::function<std::optional<std::string>(std::size_t most_bytes)> read;

  [[nodiscard]] std::string header(const std::string& name) const {
    const auto found = headers.find(name);
    return found == headers.end() ? "" : found->second;
  }
};

/// An HTTP response, with either a body or a stream.
struct Reply {
  int status = 204;
  std::string type;
  std::string body;
  std::vector<std::pair<std::string, std::string>> headers;
  /// If it is set, it replaces `body`. Each call returns the next piece, and an empty piece ends the stream.
  std::function<std::string()> stream;
};

std::string percent_encoded(std::string_view text);
std::string percent_decoded(std::string_view text);

/// Each connection occupies one thread.
inline constexpr int most_connections = 256;

/// Passes every request to one function, which is called on many threads at once.
class HttpServer {
 public:
  /// Binds to the port immediately. Throws InputError if that fails.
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

/// Sends requests to a server's API with a bearer token. Only one thread may use it at a time.
class HttpClient {
 public:
  /// Throws InputError for a malformed address.
  HttpClient(const std::string& url, const std::string& token);
  HttpClient(const HttpClient&) = delete;
  HttpClient& operator=(const HttpClient&) = delete;
  ~HttpClient();

  /// `path` is relative to /api/v1/. If the server cannot be reached, the status is 0 and the body gives the address
  /// and the cause.
  Reply send(const std::string& method, const std::string& path, const std::string& body = "",
             const std::string& idempotency_key = "");

 private:
  class Engine;
  std::unique_ptr<Engine> engine_;
  std::string origin_;
  std::string prefix_;
};

}  // namespace gridwright::service
