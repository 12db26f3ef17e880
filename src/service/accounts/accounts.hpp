#pragma once

#include <optional>
#include <string>

#include "service/storage/database.hpp"

namespace gridwright::service {

/// The account behind a request, and the secret that it was identified by.
struct Caller {
  Number id = 0;  ///< 0 stands for the server's own workers, which have no account.
  std::string name;
  bool is_worker = false;
  std::string secret_id;
};

enum class Secret { token, session, link };

inline constexpr int session_seconds = 30 * 24 * 3600;

/// Returns the new user's id. Throws a Refusal if the name is taken or not allowed.
Number add_user(Database& database, const std::string& name, bool is_worker);
/// Throws InputError if there is no such user.
Caller find_user(Database& database, const std::string& name);

/// Stores the hash of a new secret. Returns its `id`, `name` and `created`, and the secret itself as `token`.
Json add_secret(Database& database, Secret kind, std::optional<Number> user, const std::string& name = "");
/// The account that a secret belongs to. It is absent if the secret is unknown or has expired.
std::optional<Caller> holder_of(Database& database, Secret kind, const std::string& secret);

/// Makes a link that sets a user's password, or that makes the first account if no user is given. An earlier link stops
/// working.
std::string sign_in_link(Database& database, std::optional<Number> user);

}  // namespace gridwright::service
