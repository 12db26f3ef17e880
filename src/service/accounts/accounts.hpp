#pragma once

#include <optional>
#include <string>

#include "service/storage/database.hpp"

namespace gridwright::service {

struct Caller {
  Number id = 0;  ///< 0 is the server's own workers.
  std::string name;
  bool is_worker = false;
  std::string secret_id;
};

enum class Secret { token, session, link };

inline constexpr int session_seconds = 30 * 24 * 3600;

/// Throws a Refusal for a name that is taken or unfit.
Number add_user(Database& database, const std::string& name, bool is_worker);
/// Throws InputError if there is none.
Caller find_user(Database& database, const std::string& name);

/// Stores the hash of a new secret. Returns its `id`, `name` and `created`, and the secret itself as `token`.
Json add_secret(Database& database, Secret kind, std::optional<Number> user, const std::string& name = "");
/// Absent for a secret that is unknown or has expired.
std::optional<Caller> holder_of(Database& database, Secret kind, const std::string& secret);

/// A new link for setting a password, or without a user for making the first account. It replaces any earlier one.
std::string sign_in_link(Database& database, std::optional<Number> user);

}  // namespace gridwright::service
