#include "service/accounts/accounts.hpp"

#include <fmt/core.h>

#include <ctime>

#include "core/text.hpp"
#include "service/accounts/secrets.hpp"
#include "service/http/refusal.hpp"

namespace gridwright::service {
namespace {

constexpr std::array<const char*, 3> kind_names{"token", "session", "link"};
constexpr int link_seconds = 7 * 24 * 3600;

Caller caller_in(const Json& row) {
  return {row.value("id", Number(0)), row.value("name", ""), row.value("is_worker", 0) != 0,
          row.value("secret_id", "")};
}

}  // namespace

Number add_user(Database& database, const std::string& name, bool is_worker) {
  if (name.empty() || name.size() > 200 || trim(name) != name || printable(name) != name)
    refuse({.field = "name"}, {"bad-name", "A name has 1 to 200 bytes on one line, and no space at either end."});
  const Json added = database.row("INSERT OR IGNORE INTO users (name, is_worker) VALUES (?, ?) RETURNING id",
                                  {name, is_worker ? 1 : 0});
  if (added.is_null())
    throw Refusal(409, {"conflict", fmt::format("There is a user {} already.", quote(name)), "Choose another name."});
  return added["id"];
}

Caller find_user(Database& database, const std::string& name) {
  const Json found = database.row("SELECT id, name, is_worker FROM users WHERE name = ?", {name});
  if (!found.is_null()) return caller_in(found);
  std::vector<std::string> names;
  for (const Json& user : database.rows("SELECT name FROM users")) names.push_back(user["name"]);
  refuse({}, {"not-found", fmt::format("There is no user {}.", quote(name)), suggest(name, names)});
}

Json add_secret(Database& database, Secret kind, std::optional<Number> user, const std::string& name) {
  const std::string secret = (kind == Secret::token ? "gw_" : "") + random_text(24);
  Json expires;
  if (kind != Secret::token) expires = std::time(nullptr) + (kind == Secret::link ? link_seconds : session_seconds);
  Json added = database.row(
      "INSERT INTO secrets (id, user, kind, hash, name, expires) VALUES (?, ?, ?, ?, ?, ?) RETURNING id, name, created",
      {random_text(12), user ? Json(*user) : Json(), kind_names[static_cast<int>(kind)], hash_of(secret), name,
       expires});
  added["token"] = secret;
  return added;
}

std::optional<Caller> holder_of(Database& database, Secret kind, const std::string& secret) {
  const Json found = database.row(
      "SELECT users.id, users.name, is_worker, secrets.id AS secret_id FROM secrets LEFT JOIN users ON users.id = user "
      "WHERE hash = ? AND kind = ? AND (expires IS NULL OR expires > unixepoch())",
      {hash_of(secret), kind_names[static_cast<int>(kind)]});
  return found.is_null() ? std::nullopt : std::optional(caller_in(found));
}

std::string sign_in_link(Database& database, std::optional<Number> user) {
  database.run("DELETE FROM secrets WHERE kind = 'link' AND user IS ?", {user ? Json(*user) : Json()});
  const Json address = database.row("SELECT value FROM facts WHERE name = 'url'");
  return fmt::format("{}/#/{}/{}", address.is_null() ? "http://127.0.0.1:8080" : address["value"].get<std::string>(),
                     user ? "password" : "welcome",
                     add_secret(database, Secret::link, user)["token"].get<std::string>());
}

}  // namespace gridwright::service
