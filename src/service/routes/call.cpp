#include "service/routes/call.hpp"

#include <fmt/core.h>

#include <cmath>

#include "core/text.hpp"
#include "jobs/task.hpp"
#include "service/accounts/secrets.hpp"
#include "service/http/openapi.hpp"
#include "service/log.hpp"

namespace gridwright {
std::string_view web_application();
}

namespace gridwright::service {
namespace {

constexpr std::size_t most_worker_request_bytes = 1'000'000'000;
constexpr std::size_t most_public_bytes = 10'000;

std::string session_in(const std::string& cookies) {
  constexpr std::string_view name = "gridwright_session=";
  for (const std::string_view cookie : split(cookies, ';')) {
    if (trim(cookie).starts_with(name)) return std::string(trim(cookie).substr(name.size()));
  }
  return "";
}

void identify(Call& call, bool is_for_workers) {
  const std::string authorization = call.request.header("authorization");
  std::optional<Caller> caller;
  if (lower(authorization).starts_with("bearer ")) {
    const std::string token(trim(std::string_view(authorization).substr(7)));
    caller = hash_of(token) == hash_of(call.server.worker_token) ? Caller{.is_worker = true}
                                                                 : holder_of(call.database, Secret::token, token);
  } else {
    call.session = session_in(call.request.header("cookie"));
    caller = holder_of(call.database, Secret::session, call.session);
  }
  if (!caller)
    throw Refusal(401, {"not-signed-in", "The token or session is missing, wrong or revoked.",
                        "Sign in, or send Authorization: Bearer TOKEN."});
  call.caller = *caller;
  if (caller->is_worker != is_for_workers)
    throw Refusal(403,
                  {"not-allowed", is_for_workers ? "This needs a worker's token." : "A worker's token cannot do this.",
                   "Workers get theirs from gridwright user add NAME --worker."});
  const bool only_reads = call.request.method == "GET" || call.request.method == "HEAD";
  // A page sends its token when it reads too, and so learns that the browser's cookie is now another session's.
  if (!call.session.empty() && (!only_reads || call.request.headers.contains("x-csrf-token")) &&
      hash_of(call.request.header("x-csrf-token")) != hash_of(csrf_token(call.session)))
    throw Refusal(403, {"no-csrf-token", "The header X-CSRF-Token is missing or wrong.", "Load the page again."});
  if (const double wait = is_for_workers ? 0 : call.server.requests.take(caller->name); wait > 0)
    throw Refusal(
        429,
        {"past-limit", fmt::format("This is past the limit of {} requests a second.", call.server.settings.rate),
         "Wait, and try again."},
        wait);
}

void read_parameters(Call& call, const Route& route) {
  call.parameters = Json::object();
  std::vector<std::string> known;
  for (const Json& parameter : route.operation->value("parameters", Json::array())) {
    const std::string name = parameter["name"];
    const Json& schema = parameter["schema"];
    std::optional<std::string> text;
    if (parameter["in"] == "path") text = route.parameters.at(name);
    if (parameter["in"] == "header" && call.request.headers.contains(lower(name)))
      text = call.request.header(lower(name));
    if (parameter["in"] == "query") {
      known.push_back(name);
      if (call.request.query.count(name) > 1) refuse({.field = name}, {"duplicate-key", "This is given twice."});
      if (call.request.query.contains(name)) text = call.request.query.find(name)->second;
    }
    if (schema.contains("default")) call.parameters[name] = schema["default"];
    if (!text) continue;
    call.parameters[name] = schema["type"] == "string" ? Json(*text) : Json::parse(*text, nullptr, false);
    check_shape(call.parameters[name], schema, name);
  }
  for (const auto& entry : call.request.query) {
    if (std::find(known.begin(), known.end(), entry.first) == known.end())
      refuse({.field = entry.first},
             {"unknown-key", "There is no such parameter.", known.empty() ? "" : suggest(entry.first, known)});
  }
}

void read_body(Call& call, const Json& operation, bool is_public) {
  if (!operation.contains("requestBody")) return;
  const Json& content = operation["requestBody"]["content"];
  const bool is_json = content.contains("application/json");
  std::size_t limit =
      call.caller.is_worker ? most_worker_request_bytes : call.server.settings.upload_megabytes * megabyte;
  if (is_json) limit = is_public ? most_public_bytes : most_request_bytes;
  std::optional<std::string> bytes = call.request.read(limit);
  if (!bytes)
    throw Refusal(
        413, {"past-limit",
              fmt::format("The body is past the limit of {} MB, or broke off.", static_cast<double>(limit) / megabyte),
              "Keep series in uploads, cut to the columns and years that you need."});
  const std::string type = lower(call.request.header("content-type"));
  // A form on another site cannot send this content type, so it cannot sign a visitor in.
  if (is_public && !type.starts_with("application/json"))
    throw Refusal(415, {"malformed", "This needs Content-Type: application/json."});
  if (type == "form")
    throw Refusal(415, {"malformed", "This takes no form.", "Send the bare content, as with curl --data-binary."});
  if (!is_json) {
    call.bytes = std::move(*bytes);
    return;
  }
  call.body = parse_request(*bytes);
  check_shape(call.body, content["application/json"]["schema"], "");
}

Reply refusal(int status, const std::vector<Diagnostic>& faults) {
  Reply reply = json_reply({{"errors", json_diagnostics(faults)}}, status);
  if (status == 401) reply.headers.emplace_back("WWW-Authenticate", "Bearer");
  return reply;
}

Refusal disk_full() {
  return {503,
          {"disk-full", "The server's disk is full.",
           "Delete old runs or uploads, or ask whoever runs the server to make room. Accepted jobs go on then."},
          5};
}

/// A full disk stops the requests that store something, but not those that a user needs to make room.
Reply handle(Call& call, const std::string& operation, Reply (*handler)(Call&)) {
  DiskSpace& disk = call.server.disk;
  const std::string& method = call.request.method;
  try {
    if (operation == "cancel_job") return handler(call);  // It takes the reserve itself, but not while it waits.
    if (method == "DELETE" || operation == "sign_in") {
      Reply reply;
      disk.with_reserve([&] { reply = handler(call); });
      return reply;
    }
    if (method != "GET" && method != "HEAD" && operation != "put_progress" && !disk.has_room()) throw disk_full();
    return handler(call);
  } catch (const std::system_error& error) {
    if (!is_disk_full(error)) throw;
    disk.note_failure();
    throw disk_full();
  }
}

Reply dispatch(Call& call, const Route& route) {
  static const Handlers handlers = [] {
    Handlers all;
    for (Handlers some : {account_handlers(), job_handlers(), job_file_handlers(), project_handlers(),
                          status_handlers(), upload_handlers(), worker_handlers()})
      all.merge(some);
    return all;
  }();
  if (call.request.path == "/" && (call.request.method == "GET" || call.request.method == "HEAD"))
    return {200, "text/html; charset=utf-8", std::string(web_application())};
  if (route.methods.empty()) throw Refusal(404, {"not-found", "There is no such route.", "See /api/v1/openapi.json."});
  if (route.operation == nullptr) {
    Reply reply = refusal(405, {locate({}, {"wrong-method", fmt::format("This route takes {}.", route.methods)})});
    reply.headers.emplace_back("Allow", route.methods);
    return reply;
  }
  const Json& operation = *route.operation;
  const Json& security = operation.contains("security") ? operation["security"] : openapi_document()["security"];
  if (!security.empty()) identify(call, security[0].contains("worker"));
  read_parameters(call, route);
  read_body(call, operation, security.empty());
  const std::string name = operation["operationId"];
  return handle(call, name, handlers.at(name));
}

}  // namespace

void Call::check_storage() const {
  const int limit = server.quotas.of(caller.id).storage_megabytes;
  if (database.row("SELECT stored FROM users WHERE id = ?", {caller.id}).at("stored") > limit * megabyte)
    throw Refusal(413, {"past-limit", fmt::format("This is past your limit of {} MB of stored files.", limit),
                        "Delete uploads or old runs."});
}

void Call::check_count(const std::string& table) const {
  constexpr int most_objects = 2000;
  if (database.row("SELECT count(*) AS count FROM " + table + " WHERE user = ?", {caller.id})["count"] > most_objects)
    throw Refusal(413,
                  {"past-limit", fmt::format("This is past the limit of {} {}.", most_objects, table), "Delete some."});
  check_storage();
}

std::shared_ptr<void> take_turn(std::counting_semaphore<>& turns, int seconds) {
  if (!turns.try_acquire_for(std::chrono::seconds(seconds)))
    throw Refusal(429, {"busy", "The server is busy with too many such requests.", "Try again."}, 1);
  return {&turns, [](std::counting_semaphore<>* taken) { taken->release(); }};
}

Reply download(const std::string& name, std::string content) {
  std::string type = "application/octet-stream";
  if (name.ends_with(".zip")) type = "application/zip";
  std::string plain = name;
  std::replace_if(
      plain.begin(), plain.end(), [](unsigned char letter) { return letter < ' ' || letter == '/' || letter == '\\'; },
      '-');
  return {200,
          type,
          std::move(content),
          {{"Content-Disposition", "attachment; filename*=UTF-8''" + percent_encoded(plain)}}};
}

std::string csrf_token(const std::string& session) { return hash_of("csrf " + session); }

Reply answer(Server& server, const Request& request) {
  const Clock::time_point start = Clock::now();
  Call call{server, server.database, request};
  Reply reply;
  try {
    reply = dispatch(call, find_route(request.method, request.path));
  } catch (const Refusal& error) {
    reply = refusal(error.status, error.faults());
    if (error.retry_seconds > 0)
      reply.headers.emplace_back("Retry-After", fmt::format("{}", std::ceil(error.retry_seconds)));
  } catch (const InputError& error) {
    reply = refusal(422, error.faults());
  } catch (const std::exception& error) {
    log("error", "request failed", {{"path", request.path}, {"cause", error.what()}});
    reply = refusal(500, {locate({}, {"internal", "The server could not do this.", "Its log has the cause."})});
  }
  // The page has its own policy for what it loads.
  reply.headers.insert(
      reply.headers.end(),
      {{"Content-Security-Policy", request.path == "/" ? "frame-ancestors 'none'" : "default-src 'none'; sandbox"},
       {"X-Content-Type-Options", "nosniff"},
       {"Referrer-Policy", "no-referrer"},
       {"Cache-Control", "no-store"}});
  ++server.replies.at(reply.status);
  // Workers' routine requests are not logged. A worker that waits for space asks several times a second, and the log
  // may be on the full disk.
  if (!call.caller.is_worker || (reply.status >= 400 && reply.status != 503)) {
    log("info", "request",
        {{"method", request.method},
         {"path", request.path},
         {"status", reply.status},
         {"user", call.caller.name},
         {"milliseconds", std::lround(1000 * seconds_since(start))}});
  }
  return reply;
}

}  // namespace gridwright::service
