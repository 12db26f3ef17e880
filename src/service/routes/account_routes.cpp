#include <fmt/core.h>

#include <cmath>

#include "core/text.hpp"
#include "service/accounts/secrets.hpp"
#include "service/routes/call.hpp"

namespace gridwright::service {
namespace {

constexpr int most_tokens = 100;

void set_cookie(Reply& reply, const Call& call, const std::string& secret) {
  reply.headers.emplace_back("Set-Cookie",
                             fmt::format("gridwright_session={}; Path=/; Max-Age={}; HttpOnly; SameSite=Lax{}", secret,
                                         secret.empty() ? 0 : session_seconds,
                                         call.server.settings.url.starts_with("https:") ? "; Secure" : ""));
}

void slow_down(Throttle& throttle, const std::string& key) {
  if (const double wait = throttle.take(key); wait > 0)
    throw Refusal(
        429, {"past-limit", "There were too many tries to sign in.", fmt::format("Wait {} s.", std::ceil(wait))}, wait);
}

/// Returns the user's id if the password is right.
std::optional<Number> check_password(const Call& call, const std::string& name, const std::string& password) {
  slow_down(call.server.sign_ins_by_name, lower(name));
  const Json user = call.database.row("SELECT id, password FROM users WHERE name = ? AND NOT is_worker", {name});
  if (!password_matches(user.is_null() ? "" : user.value("password", ""), password)) return std::nullopt;
  call.server.sign_ins_by_name.refill(lower(name));
  return user["id"].get<Number>();
}

void set_password(const Call& call, Number user, const std::string& hash) {
  call.database.run("UPDATE users SET password = ? WHERE id = ?", {hash, user});
  call.database.run("DELETE FROM secrets WHERE user = ? AND kind != 'token' AND id != ?",
                    {user, call.caller.secret_id});
}

Number follow_link(const Call& call) {
  const auto holder = [&] {
    const std::optional<Caller> found = holder_of(call.database, Secret::link, call.body["link"]);
    if (!found)
      throw Refusal(401, {"bad-link", "This link was used already, or has expired.",
                          "Sign in, or have a new one made with gridwright user link."});
    return *found;
  };
  holder();
  const std::string password = call.body["password"];
  if (character_count(password) < 10)
    refuse({.field = "password"}, {"out-of-range", "A password has at least 10 characters."});
  const std::string hash = password_hash(password);
  Number user = 0;
  call.database.transaction([&] {
    const Caller invited = holder();
    user = invited.id != 0 ? invited.id : add_user(call.database, call.body.value("name", ""), false);
    set_password(call, user, hash);
    // Once any account has a password, the link that makes the first account must stop working.
    call.database.run("DELETE FROM secrets WHERE user IS NULL");
    call.server.sign_ins_by_name.refill(lower(invited.name));
  });
  return user;
}

Reply show_session(Call& call) {
  Json shown{{"name", call.caller.name}};
  if (!call.session.empty()) shown["csrf"] = csrf_token(call.session);
  return json_reply(shown);
}

Reply start_session(Call& call, Number user) {
  call.session = add_secret(call.database, Secret::session, user)["token"];
  call.caller = holder_of(call.database, Secret::session, call.session).value();
  Reply reply = show_session(call);
  set_cookie(reply, call, call.session);
  return reply;
}

Reply sign_in(Call& call) {
  slow_down(call.server.sign_ins_by_address, call.request.address);
  const std::optional<Number> user = call.body.contains("link")
                                         ? follow_link(call)
                                         : check_password(call, call.body.value("name", ""), call.body["password"]);
  if (!user) throw Refusal(401, {"wrong-password", "The name or the password is wrong."});
  return start_session(call, *user);
}

bool is_sign_up_open(const Call& call) {
  return call.database.row("SELECT count(*) AS count FROM users WHERE has_signed_up")["count"] <
         call.server.settings.sign_ups;
}

Reply show_sign_up(Call& call) {
  if (!is_sign_up_open(call)) return json_reply({{"open", false}});
  const Quota quota = call.server.quotas.of_sign_ups();
  return json_reply({{"open", true},
                     {"stored_bytes", quota.storage_megabytes * megabyte},
                     {"seconds_a_day", json_number(quota.seconds_a_day)}});
}

Reply sign_up(Call& call) {
  const auto check_open = [&] {
    if (!is_sign_up_open(call))
      throw Refusal(403, {"not-allowed", "This server takes no new accounts.", "Ask whoever runs it for one."});
  };
  check_open();
  slow_down(call.server.sign_ups_by_address, call.request.address);
  // Hashing is slow, so it is kept out of the transaction, which holds up all other requests.
  const std::string hash = password_hash(call.body["password"]);
  Number user = 0;
  call.database.transaction([&] {
    check_open();
    user = add_user(call.database, call.body["name"], false);
    call.database.run("UPDATE users SET password = ?, has_signed_up = 1 WHERE id = ?", {hash, user});
  });
  return start_session(call, user);
}

Reply sign_out(Call& call) {
  call.database.run("DELETE FROM secrets WHERE id = ? AND kind = 'session'", {call.caller.secret_id});
  Reply reply;
  set_cookie(reply, call, "");
  return reply;
}

Reply change_password(Call& call) {
  if (!check_password(call, call.caller.name, call.body["current"]))
    throw Refusal(403, {"wrong-password", "The current password is wrong."});
  const std::string hash = password_hash(call.body["password"]);
  call.database.transaction([&] { set_password(call, call.caller.id, hash); });
  return {};
}

Json tokens_of(const Call& call) {
  return call.database.rows("SELECT id, name, created FROM secrets WHERE user = ? AND kind = 'token' ORDER BY rowid",
                            {call.caller.id});
}

Reply list_tokens(Call& call) { return json_reply(tokens_of(call)); }

Reply add_token(Call& call) {
  if (tokens_of(call).size() >= most_tokens)
    throw Refusal(413, {"past-limit", fmt::format("This is past the limit of {} tokens.", most_tokens), "Revoke one."});
  return json_reply(add_secret(call.database, Secret::token, call.caller.id, call.body["name"]), 201);
}

Reply revoke_token(Call& call) {
  if (call.database.run("DELETE FROM secrets WHERE id = ? AND user = ? AND kind = 'token'",
                        {call.text("id"), call.caller.id}) == 0)
    not_found("token");
  return {};
}

}  // namespace

Handlers account_handlers() {
  return {{"sign_in", sign_in},
          {"show_session", show_session},
          {"sign_out", sign_out},
          {"change_password", change_password},
          {"list_tokens", list_tokens},
          {"add_token", add_token},
          {"revoke_token", revoke_token},
          {"show_sign_up", show_sign_up},
          {"sign_up", sign_up}};
}

}  // namespace gridwright::service
