#include "service/accounts/secrets.hpp"

#include <sodium.h>

#include <array>
#include <mutex>
#include <stdexcept>
#include <vector>

namespace gridwright::service {
namespace {

std::mutex hashing;

void start() {
  static const int outcome = sodium_init();
  if (outcome < 0) throw std::runtime_error("There is no source of random numbers.");
}

std::string hexadecimal(const std::vector<unsigned char>& bytes) {
  std::string text(2 * bytes.size(), ' ');
  sodium_bin2hex(text.data(), text.size() + 1, bytes.data(), bytes.size());
  return text;
}

}  // namespace

std::string random_text(std::size_t bytes) {
  start();
  std::vector<unsigned char> drawn(bytes);
  randombytes_buf(drawn.data(), drawn.size());
  return hexadecimal(drawn);
}

std::string hash_of(std::string_view content) {
  start();
  std::vector<unsigned char> hash(crypto_generichash_BYTES);
  crypto_generichash(hash.data(), hash.size(), reinterpret_cast<const unsigned char*>(content.data()), content.size(),
                     nullptr, 0);
  return hexadecimal(hash);
}

std::string password_hash(const std::string& password) {
  start();
  const std::scoped_lock lock(hashing);
  std::array<char, crypto_pwhash_STRBYTES> hash{};
  if (crypto_pwhash_str_alg(hash.data(), password.data(), password.size(), crypto_pwhash_OPSLIMIT_INTERACTIVE,
                            crypto_pwhash_MEMLIMIT_INTERACTIVE, crypto_pwhash_ALG_ARGON2ID13) != 0)
    throw std::bad_alloc();
  return hash.data();
}

bool password_matches(const std::string& hash, const std::string& password) {
  if (hash.empty()) {
    password_hash(password);
    return false;
  }
  start();
  const std::scoped_lock lock(hashing);
  return crypto_pwhash_str_verify(hash.c_str(), password.data(), password.size()) == 0;
}

}  // namespace gridwright::service
