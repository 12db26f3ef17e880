#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

namespace gridwright::service {

/// The work queue `gridwright` on a NATS server. Its messages are the ids of jobs. It connects on first use and after
/// any failure, and throws std::runtime_error if the server cannot be reached. Only one thread may use it at a time.
class JetStream {
 public:
  /// A fetched message goes to another worker if there is no `keep`, `acknowledge` or `put_back` for `lease_seconds`.
  JetStream(std::string url, double lease_seconds);
  JetStream(const JetStream&) = delete;
  JetStream& operator=(const JetStream&) = delete;
  ~JetStream();

  /// Throws if the stream cannot be reached.
  void check();
  /// Returns the message's number in the stream.
  std::uint64_t publish(const std::string& id);
  bool holds(std::uint64_t number, const std::string& id);

  /// Waits up to a second for a message.
  std::optional<std::string> fetch();
  /// These three apply to the message that was fetched last. If they fail, it is delivered again, which does no harm.
  void keep();
  void acknowledge();
  void put_back(int delay_milliseconds);

 private:
  struct Link;
  Link& link();
  void expect(int status, const char* action);

  std::string url_;
  double lease_seconds_;
  std::unique_ptr<Link> link_;
};

}  // namespace gridwright::service
