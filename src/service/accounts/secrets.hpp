#pragma once

#include <string>
#include <string_view>

namespace gridwright::service {

/// Cryptographically random bytes, in hexadecimal.
std::string random_text(std::size_t bytes);
/// BLAKE2b-256, in hexadecimal.
std::string hash_of(std::string_view content);

/// Argon2id with 64 MiB and two passes. One runs at a time, which bounds the memory that sign-ins take.
std::string password_hash(const std::string& password);
/// An empty hash matches no password. The check still takes the usual time, so timing does not reveal an unknown user.
bool password_matches(const std::string& hash, const std::string& password);

}  // namespace gridwright::service
