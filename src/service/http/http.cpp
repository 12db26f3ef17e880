#include "service/http/http.hpp"

#include <fmt/core.h>
#include <httplib.h>

#include <charconv>
#include <utility>

#include "core/diagnostics.hpp"
#include "core/text.hpp"

namespace gridwright::service {
namespace {

/// A client that is still sending does not see a refusal, so this much of an unwanted body is read and dropped.
constexpr std::size_t most_dropped = 200'000'000;

using Answer = std::function<Reply(const Request&)>;

void write(Reply reply, bool ends_connection, httplib::Response& response) {
  response.status = reply.status;
  for (const auto& [name, value] : reply.headers) response.set_header(name, value);
  if (reply.stream) {
    response.set_chunked_content_provider(reply.type,
                                          [next = std::move(reply.stream)](std::size_t, httplib::DataSink& sink) {
                                            const std::string piece = next();
                                            if (!piece.empty()) return sink.write(piece.data(), piece.size());
                                            sink.done();
                                            return true;
                                          });
  } else if (ends_connection && !reply.body.empty()) {
    // The library closes a connection only if a content provider fails, so this one does after writing.
    const std::size_t length = reply.body.size();
    response.set_header("Connection", "close");
    response.set_content_provider(length, reply.type,
                                  [body = std::move(reply.body)](std::size_t, std::size_t, httplib::DataSink& sink) {
                                    sink.write(body.data(), body.size());
                                    return false;
                                  });
  } else if (!reply.type.empty()) {
    response.set_header("Content-Type", reply.type);
    response.body = std::move(reply.body);
  }
}

void serve(const Answer& answer, const httplib::Request& given, httplib::Response& response,
           const httplib::ContentReader* reader) {
  Request request{given.method, given.target.substr(0, given.target.find('?')), given.params, {}, given.remote_addr};
  for (const auto& [name, value] : given.headers) request.headers[lower(name)] = value;
  bool is_unread = given.has_header("Transfer-Encoding") ||
                   (given.has_header("Content-Length") && given.get_header_value("Content-Length") != "0");
  bool is_broken = is_unread && reader == nullptr;
  request.read = [&](std::size_t most_bytes) {
    std::string body;
    std::size_t length = 0;
    if (std::exchange(is_unread, false) && !is_broken) {
      is_broken = !(*reader)([&](const char* data, std::size_t size) {
        length += size;
        if (length <= most_bytes) body.append(data, size);
        return length <= most_bytes + most_dropped;
      });
    }
    return is_broken || length > most_bytes ? std::nullopt : std::optional(std::move(body));
  };
  Reply reply = answer(request);
  request.read(0);
  write(std::move(reply), is_broken, response);
}

}  // namespace

std::string percent_encoded(std::string_view text) {
  std::string encoded;
  for (const char letter : text) {
    const bool is_plain = is_letter(letter) || is_digit(letter) || contains("-._~", {&letter, 1});
    encoded += is_plain ? std::string(1, letter) : fmt::format("%{:02X}", static_cast<unsigned char>(letter));
  }
  return encoded;
}

std::string percent_decoded(std::string_view text) {
  std::string decoded;
  for (std::size_t index = 0; index < text.size(); ++index) {
    unsigned char byte = 0;
    const char* digits = text.data() + index + 1;
    const bool is_escape = text[index] == '%' && index + 2 < text.size() &&
                           std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
    decoded += is_escape ? static_cast<char>(byte) : text[index];
    if (is_escape) index += 2;
  }
  return decoded;
}

class HttpServer::Engine : public httplib::Server {
 public:
  /// The library's backlog of 5 connections is too short for bursts of requests.
  void widen_backlog() { ::listen(svr_sock_, 1024); }
};

HttpServer::HttpServer(const std::string& host, int port, const Answer& answer)
    : engine_(std::make_unique<Engine>()), port_(port) {
  Engine& engine = *engine_;
  engine.new_task_queue = [] { return new httplib::ThreadPool(most_connections); };
  engine.set_tcp_nodelay(true).set_keep_alive_max_count(10'000).set_read_timeout(30).set_write_timeout(30);
  // The library's default options would let a second server bind to the same port.
  engine.set_socket_options([](socket_t socket) {
    const int yes = 1;
    ::setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
  });
  engine.set_pre_routing_handler([answer](const httplib::Request& given, httplib::Response& response) {
    // Rewriting the request turns off the library's routing, ranges and forms. It also turns off compression, which can
    // take seconds.
    auto& request = const_cast<httplib::Request&>(given);
    request.path = "/";
    request.ranges.clear();
    request.headers.erase("Accept-Encoding");
    if (request.is_multipart_form_data()) {
      request.headers.erase("Content-Type");
      request.set_header("Content-Type", "form");
    }
    if (given.method == "POST" || given.method == "PUT") return Engine::HandlerResponse::Unhandled;
    serve(answer, given, response, nullptr);
    return Engine::HandlerResponse::Handled;
  });
  const auto with_body = [answer](const httplib::Request& given, httplib::Response& response,
                                  const httplib::ContentReader& reader) { serve(answer, given, response, &reader); };
  // A request that the library refuses may leave its body unread. The connection is closed, so that the body is not
  // read as the next request.
  engine.set_error_handler(Engine::HandlerWithResponse([](const httplib::Request& given, httplib::Response& response) {
    if (response.has_header("Content-Type")) return Engine::HandlerResponse::Unhandled;
    const_cast<httplib::Request&>(given).ranges.clear();
    const_cast<httplib::Request&>(given).headers.erase("Accept-Encoding");
    write({response.status, "application/json",
           R"({"errors":[{"code":"malformed","message":"The request's method, path or headers cannot be read."}]})"},
          true, response);
    return Engine::HandlerResponse::Handled;
  }));
  engine.Post("/", with_body).Put("/", with_body);
  if (port == 0) port_ = engine.bind_to_any_port(host);
  if (port == 0 ? port_ < 0 : !engine.bind_to_port(host, port)) {
    refuse({}, {"cannot-listen", fmt::format("Cannot listen on {}, port {}.", quote(host), port),
                "Another program may use it. Choose another --port, or check --host."});
  }
  engine.widen_backlog();
}

HttpServer::~HttpServer() = default;

void HttpServer::run() { engine_->listen_after_bind(); }

class HttpClient::Engine : public httplib::Client {
 public:
  using Client::Client;
};

HttpClient::HttpClient(const std::string& url, const std::string& token) {
  std::smatch parts;
  if (url.size() > 2000 ||
      !std::regex_match(url, parts,
                        std::regex(R"((https?://(?:[\w.-]+|\[[\da-fA-F:]+\])(?::\d{1,5})?)((?:/[^/#?]+)*)/?)")))
    refuse({}, {"bad-address", fmt::format("{} is not a server's address.", quote(url)),
                "Write it as http://127.0.0.1:8080."});
  prefix_ = parts[2].str() + "/api/v1/";
  origin_ = parts[1];
  engine_ = std::make_unique<Engine>(origin_);
  engine_->set_bearer_token_auth(token);
  engine_->set_keep_alive(true);
  engine_->set_tcp_nodelay(true);
  engine_->set_url_encode(false);
  engine_->set_connection_timeout(5);
  engine_->set_read_timeout(60);
  engine_->set_write_timeout(60);
}

HttpClient::~HttpClient() = default;

Reply HttpClient::send(const std::string& method, const std::string& path, const std::string& body,
                       const std::string& idempotency_key) {
  httplib::Request request;
  request.method = method;
  request.path = prefix_ + path;
  request.body = body;
  if (!idempotency_key.empty()) request.set_header("Idempotency-Key", idempotency_key);
  if (!body.empty())
    request.set_header("Content-Type", body.starts_with('{') ? "application/json" : "application/octet-stream");
  httplib::Result result = engine_->send(request);
  if (!result) return {0, "", fmt::format("{} ({})", origin_, httplib::to_string(result.error()))};
  return {result->status, result->get_header_value("Content-Type"), std::move(result->body)};
}

}  // namespace gridwright::service
